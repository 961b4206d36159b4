// Which properties the other sources in the board's folder set in nodes of the same kind.
// They are skimmed with a regular expression, not compiled.
import { basename, dirname, join } from 'node:path';
import { perObject } from '../../../base/remembered';
import type { ValueSyntax } from '../../../bindings/value-type';
import type { DtNode } from '../../../devicetree/tree/tree';
import { hasKind, KERNEL_SOURCES } from '../../../files/file-kinds';
import { scan } from '../../../preprocess/scanned-file';
import type { SourceFile } from '../../../text/source-file';
import { type Usage, kindOf, type SimilarNode, weighUsage } from './likely-members';
import type { Request } from './request';

interface SkimmedBlock {
  /** A node's name or `&label`, without its numbers. */
  kind: string;
  compatibles: string[];
  /** The type of each property, by the look of its value. */
  types: Map<string, ValueSyntax>;
}

/** The files with the most similar names are read. More would slow down the first completion. */
const MAX_NEIGHBOURS = 30;
const STATEMENT = /(?<![^\s;{}:])(?<!\/delete-\w+\/\s*)([&/\w,.+#@-]+)\s*(?:(\{)|;|=\s*((?:[^;"{}]|"[^"\n]*")*);)|\}/g;

export function usageInNeighbours(request: Request, node: DtNode, written: Set<string>): Map<string, Usage> {
  const kinds = new Set([node.name || '/', ...node.labels.map(({ name }) => `&${name}`)].map(kindOf));
  const compatibles = node.get('compatible')?.strings ?? [];
  const similarNodes: SimilarNode[] = [];
  for (const file of neighboursOf(request)) {
    for (const { kind, compatibles: own, types } of blocksOf(file)) {
      const isSameDevice = own.some((compatible) => compatibles.includes(compatible));
      const isOtherDevice = !isSameDevice && own.length > 0 && compatibles.length > 0;
      const similarity = 4 * Number(isSameDevice) + (kinds.has(kind) ? (isOtherDevice ? 0.3 : 1) : 0);
      if (similarity > 0) similarNodes.push({ similarity, types });
    }
  }
  return weighUsage(similarNodes, written);
}

function neighboursOf({ workspace: { files }, compilation: { entry, preprocessed } }: Request): SourceFile[] {
  const folder = dirname(entry.path);
  const own = basename(entry.path);
  const read = new Set([...preprocessed.sources].map(({ path }) => path));
  const sharedLetters = (name: string): number => [...own].findIndex((letter, index) => name[index] !== letter);
  return files
    .list(folder)
    .filter((name) => hasKind(name, KERNEL_SOURCES) && !read.has(join(folder, name)))
    .sort((a, b) => sharedLetters(b) - sharedLetters(a))
    .slice(0, MAX_NEIGHBOURS)
    .flatMap((name) => files.tryRead(join(folder, name)) ?? []);
}

const blocksOf = perObject((file: SourceFile): SkimmedBlock[] => {
  const blocks: SkimmedBlock[] = [];
  const open: SkimmedBlock[] = [];
  for (const [, name, brace, value] of scan(file).text.matchAll(STATEMENT)) {
    const block = open.at(-1);
    if (name === undefined) {
      open.pop();
    } else if (brace) {
      open.push({ kind: kindOf(name), compatibles: [], types: new Map() });
      blocks.push(open.at(-1)!);
    } else if (block && /^[#a-z]/.test(name) && (value !== undefined || /^[\w,-]+$/.test(name))) {
      block.types.set(name, typeOf(value));
      if (name === 'compatible') block.compatibles = value?.split('"').filter((_, index) => index % 2 === 1) ?? [];
    }
  }
  return blocks;
});

function typeOf(value: string | undefined): ValueSyntax {
  if (value === undefined) return { kind: 'flag' };
  if (/^<\s*&/.test(value)) return { kind: 'phandle' };
  const kind = ({ '"': 'string', '&': 'path', '[': 'bytes' } as const)[value[0]] ?? 'number';
  return { kind, bits: Number(/^\/bits\/\s*(\d+)/.exec(value)?.[1] ?? 32) };
}
