// The keywords that begin a statement, and the names that may follow `/delete-…/`.
import type { DtNode } from '../../../devicetree/tree/tree';
import { textOf } from '../../../text/source-file';
import { cursorAt } from '../cursor';
import { bodyAt } from '../typed-place';
import { type Item, type Request, restOfLine } from './request';

const NODE_KEYWORDS = ['/delete-property/ ', '/delete-node/ ', '/omit-if-no-ref/ '];
const TOP_KEYWORDS = ['#include ', '#define ', '/dts-v1/;', '/plugin/;', '/delete-node/ &', '/memreserve/ '];

export function keywordItems(inNode: boolean): Item[] {
  return (inNode ? NODE_KEYWORDS : TOP_KEYWORDS).map((text) => ({
    label: text.replace(/[ ;&]+$/, ''),
    kind: 'keyword',
    text,
    continues: text.startsWith('/delete'),
  }));
}

export function deletionItems(request: Request, kind: 'property' | 'node'): Item[] {
  const { compilation, word } = request;
  const { deletion } = cursorAt(compilation, word.file, word.start);
  const node = bodyAt(compilation, word.file, word.start)?.node;
  if (!node) return [];
  const members = kind === 'node' ? node.children : [...node.properties.values()].filter(({ statement }) => statement);
  // Once the name is fully typed, the deletion has removed it from the tree, so add it back.
  const deleted = deletion && wasSet(node, deletion.name) ? [textOf(word)] : [];
  const names = [...members.map(({ name }) => name), ...deleted];
  const end = /^\s*;/.test(restOfLine(request)) ? '' : ';';
  return [...new Set(names)].map((name) => ({ label: name, kind, text: name + end }));
}

function wasSet({ blocks }: DtNode, name: string): boolean {
  return blocks.some(({ statements }) =>
    statements.some((each) => each.name === name && !each.kind.startsWith('delete')),
  );
}
