// The node and the value that are being typed in, as far as the compiler could read them.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { NodeBlock } from '../../devicetree/parse/statements';
import { DtNode } from '../../devicetree/tree/tree';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';
import type { CellList } from './cell-roles';
import { cursorAt } from './cursor';
import { cellsIn, targetOf } from './statements';
import type { ValueTyping } from './typing';

export type Body = Pick<NodeBlock, 'node' | 'statements'>;

const STRING_OR_BRACE = /"(?:[^"\\]|\\.)*"?|(?<![\w,.+@-])(&\{[^\s{}]*\}|&?[\w,.+@-]+|\/)\s*\{|\}/g;

/** Undefined at the top level. */
export function bodyAt(compilation: Compilation, file: SourceFile, offset: number): Body | undefined {
  const { body } = cursorAt(compilation, file, offset);
  const lineStart = file.lineSpanAt(offset).start;
  const headers = headersLeftOpen(file, lineStart, offset);
  if (headers.length === 0) return body;
  const brace = body && locate(compilation, { start: body.bodyStart - 1, end: body.bodyStart });
  if (brace?.file === file && brace.start >= headers.at(-1)!.brace) return body;
  // The parser drops a block that opens on an unfinished line, so find its node from the headers in the text.
  let node = cursorAt(compilation, file, lineStart).body?.node;
  for (const { name } of headers) {
    if (name === '/' || name.startsWith('&')) node = targetOf(compilation, { target: name.replace(/[&{}]/g, '') });
    else node &&= node.child(name) ?? new DtNode(node, name);
  }
  return { node, statements: [] };
}

/** The outermost first. */
function headersLeftOpen(file: SourceFile, start: number, end: number): { name: string; brace: number }[] {
  const scanned = scan(file);
  const from = scanned.fromSource(start);
  const open: { name: string; brace: number }[] = [];
  for (const { 0: token, 1: name, index } of scanned.text
    .slice(from, scanned.fromSource(end))
    .matchAll(STRING_OR_BRACE)) {
    const after = from + index + token.length;
    if (name) open.push({ name, brace: scanned.span(after - 1, after).start });
    else if (token === '}') open.pop();
  }
  return open;
}

/** The value's cells before the cursor. Their number is the index of the cell being typed. */
export function cellsBefore(
  { compilation, bindings }: Pick<CellList, 'compilation' | 'bindings'>,
  typing: ValueTyping,
): CellList | undefined {
  const { file } = typing.word;
  const node = bodyAt(compilation, file, typing.start)?.node;
  if (!node) return undefined;
  const { property } = cursorAt(compilation, file, typing.start);
  const cells = (property ? cellsIn(property) : []).filter((cell) => locate(compilation, cell).end <= typing.cellStart);
  return { compilation, bindings, node, name: typing.property, cells };
}
