// What lies under the cursor, in terms of the compiled board.
import { type Compilation, locate } from '../../devicetree/compilation';
import type {
  Cell,
  Deletion,
  Label,
  NodeBlock,
  PropertyStatement,
  Reference,
  Statement,
} from '../../devicetree/statements';
import { type DtNode, nodeAtPath } from '../../devicetree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import type { Macro } from '../../preprocess/macro';
import { scan } from '../../preprocess/scanned-file';
import { type Expansion, spellingOf } from '../../preprocess/tokens';
import { type SourceFile, type Span, spanTouches, textOf } from '../../text/source-file';

export interface Cursor {
  /** The innermost block around the cursor. Its header counts as part of it. */
  block?: NodeBlock;
  /** The innermost block whose braces hold the cursor. */
  body?: NodeBlock;
  property?: PropertyStatement;
  deletion?: Deletion;
  reference?: Reference;
  /** Where it is declared. */
  label?: Label;
}

export function cursorAt(compilation: Compilation, file: SourceFile, offset: number): Cursor {
  const { expanded } = compilation.preprocessed;
  const position = expanded.offsetOf(file, offset);
  if (position === undefined) return {};
  // A block that the text leaves open reaches to the end.
  const isOpen = (end: number): boolean =>
    !/\}\s*;?$/.test(expanded.text.slice(Math.max(0, end - 40), end)) &&
    expanded.text.slice(end, position).trim() === '';
  const holds = ({ kind, start, end }: Extent & { kind: string }): boolean =>
    start <= position && (position < end || (kind === 'node' && isOpen(end)));
  const isUnder = (extent: Extent): boolean => spanTouches(locate(compilation, extent), file, offset);
  // All that one macro call made has the same place, so text that was typed there comes first.
  const pick = <T extends Extent>(extents: readonly T[]): T | undefined => {
    const under = extents.filter(isUnder);
    return under.find(({ end }) => expanded.isTyped({ start: end - 1, end })) ?? under[0];
  };

  const top = compilation.parsed.topLevel.find(holds);
  const cursor: Cursor = { reference: top?.target && pick([top.target]) };
  let inner: Statement | undefined = top?.kind === 'node' ? top : undefined;
  while (inner?.kind === 'node') {
    cursor.block = inner;
    if (inner.bodyStart <= position) cursor.body = inner;
    inner = inner.statements.find(holds);
  }
  if (inner?.kind === 'property') {
    cursor.property = inner;
    cursor.reference = pick(referencesIn(inner));
  } else {
    cursor.deletion = inner;
    cursor.label = pick(cursor.block?.labels ?? []);
  }
  return cursor;
}

export function cellsIn(property: PropertyStatement): Cell[] {
  return property.parts.flatMap((part) => (part.kind === 'cells' ? part.cells : []));
}

export function referencesIn(property: PropertyStatement): Reference[] {
  return property.parts.flatMap((part) =>
    part.kind === 'path'
      ? part.reference
      : part.kind === 'cells'
        ? part.cells.flatMap((cell) => cell.reference ?? [])
        : [],
  );
}

/** Also for a reference in a value that was overridden later, which the compiler never resolved. */
export function targetOf(
  { tree }: Compilation,
  { node, target }: Pick<Reference, 'node' | 'target'>,
): DtNode | undefined {
  const [label, ...below] = target.split('/');
  const start = label === '' ? tree.root : tree.labels.get(label);
  return node ?? (start && nodeAtPath(start, below.join('/')));
}

/** The string of a value that the cursor is in, without its quotes. */
export function stringAt(
  compilation: Compilation,
  property: PropertyStatement | undefined,
  file: SourceFile,
  offset: number,
): { value: string; index: number; span: Span } | undefined {
  for (const [index, part] of property?.parts.entries() ?? []) {
    const span = locate(compilation, part);
    if (part.kind !== 'string' || !spanTouches(span, file, offset)) continue;
    const isQuoted = /^".*"$/s.test(textOf(span));
    return { value: part.value, index, span: isQuoted ? { file, start: span.start + 1, end: span.end - 1 } : span };
  }
  return undefined;
}

/** A name in a directive or in a macro's body is no call, so it is looked up as it stands. */
export function macroAt(
  { preprocessed }: Compilation,
  file: SourceFile,
  offset: number,
): { macro: Macro; span: Span; call?: Expansion } | undefined {
  const span = wordAt(file, offset);
  const name = textOf(span);
  const call = preprocessed.calls.find(
    (each) => each.macro.name === name && spanTouches(spellingOf(each.name), file, offset),
  );
  if (call) return { macro: call.macro, span, call };
  if (isInComment(file, span.start)) return undefined;
  const named = preprocessed.definitions.filter((defined) => defined.name === name);
  const macro = named.find(({ nameSpan }) => spanTouches(nameSpan, file, offset)) ?? named.at(-1);
  const quotesBefore = file.text.slice(file.lineSpanAt(offset).start, span.start).split('"').length - 1;
  return macro && quotesBefore % 2 === 0 ? { macro, span } : undefined;
}

/** For the offset of a character that is not white space. */
export function isInComment(file: SourceFile, offset: number): boolean {
  const scanned = scan(file);
  return scanned.text[scanned.fromSource(offset)] === ' ' && file.text[offset] !== ' ';
}

/** The run of characters around `offset` that `character` matches; empty if there is none. */
export function wordAt(file: SourceFile, offset: number, character: RegExp = /\w/): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && character.test(file.text[start - 1])) start--;
  while (end < file.text.length && character.test(file.text[end])) end++;
  return { file, start, end };
}
