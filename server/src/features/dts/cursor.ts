// What lies under the cursor, in terms of the compiled board.
import { type Compilation, locate } from '../../devicetree/compilation';
import type {
  Deletion,
  Label,
  NodeBlock,
  PropertyStatement,
  Reference,
  Statement,
} from '../../devicetree/parse/statements';
import type { Extent } from '../../preprocess/expanded-text';
import type { Macro } from '../../preprocess/macro';
import type { Include } from '../../preprocess/preprocessor-state';
import { scan } from '../../preprocess/scanned-file';
import { type Expansion, spellingOf } from '../../preprocess/tokens';
import { type SourceFile, type Span, spanTouches, textOf } from '../../text/source-file';
import type { Query } from './query';
import { referencesIn, statementsIn } from './statements';

export interface Cursor {
  /** The innermost block around the cursor. Its header counts as part of it. */
  block?: NodeBlock;
  /** The innermost block whose braces hold the cursor. */
  body?: NodeBlock;
  property?: PropertyStatement;
  deletion?: Deletion;
  reference?: Reference;
  /** A label at its declaration. */
  label?: Label;
}

/** A character of a property's or a node's name. */
export const NAME_CHARACTER = /[\w,.+#?@-]/;

/** If the board includes the file several times, this is for the first. */
export function cursorAt(compilation: Compilation, file: SourceFile, offset: number): Cursor {
  const position = compilation.preprocessed.expanded.offsetOf(file, offset);
  return position === undefined ? {} : cursorIn(compilation, position, file, offset);
}

/** One cursor for each time that the board includes the file, since macros may differ each time. */
export function cursorsAt({ compilation, file, offset }: Query): Cursor[] {
  const { expanded, includes } = compilation.preprocessed;
  const first = cursorAt(compilation, file, offset);
  const own = first.property ?? first.deletion ?? first.block;
  if (!own || includes.filter((include) => include.file === file).length < 2) return [first];
  const [origin, place] = [expanded.originAt(own.start), locate(compilation, own)];
  const others = statementsIn(compilation).filter(({ statement }) => {
    const other = expanded.originAt(statement.start);
    if (statement === own || other.file !== origin.file || other.start !== origin.start) return false;
    // Each call of a macro that makes statements gives them the same origin.
    const called = locate(compilation, statement);
    return called.file === place.file && called.start === place.start;
  });
  return [first, ...others.map(({ statement }) => cursorIn(compilation, statement.start, file, offset))];
}

/** `position` is where the cursor lies in the expanded text. */
function cursorIn(compilation: Compilation, position: number, file: SourceFile, offset: number): Cursor {
  const { expanded } = compilation.preprocessed;
  // A block without its closing brace includes the white space after it.
  const isOpen = (end: number): boolean =>
    !/\}\s*;?$/.test(expanded.text.slice(Math.max(0, end - 40), end)) &&
    expanded.text.slice(end, position).trim() === '';
  const holds = ({ kind, start, end }: Extent & { kind: string }): boolean =>
    start <= position && (position < end || (kind === 'node' && isOpen(end)));
  const isUnder = (extent: Extent): boolean => spanTouches(locate(compilation, extent), file, offset);
  // Everything that a macro call expands to is located at the call, so prefer text that was typed there.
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

/** The string of a value that the cursor is in, without its quotes. */
export function stringAt(
  { compilation, file, offset }: Query,
  property: PropertyStatement | undefined,
): { value: string; index: number; span: Span } | undefined {
  for (const [index, part] of property?.parts.entries() ?? []) {
    const span = locate(compilation, part);
    if (part.kind !== 'string' || !spanTouches(span, file, offset)) continue;
    const isQuoted = /^".*"$/s.test(textOf(span));
    return { value: part.value, index, span: isQuoted ? { file, start: span.start + 1, end: span.end - 1 } : span };
  }
  return undefined;
}

export function includeAt({ compilation, file, offset }: Query): Include | undefined {
  return compilation.preprocessed.includes.find(({ span }) => spanTouches(span, file, offset));
}

export interface NamedMacro {
  macro: Macro;
  span: Span;
  call?: Expansion;
}

/** One for each expansion of the name at the cursor. A name that isn't expanded, as in a directive, is looked up. */
export function macrosAt({ compilation: { preprocessed }, file, offset }: Query): NamedMacro[] {
  const span = wordAt(file, offset);
  const name = textOf(span);
  const calls = preprocessed.calls.filter(
    (each) => each.macro.name === name && spanTouches(spellingOf(each.name), file, offset),
  );
  if (calls.length > 0) return calls.map((call) => ({ macro: call.macro, span, call }));
  if (isInComment(file, span.start)) return [];
  const named = preprocessed.definitions.filter((defined) => defined.name === name);
  const macro = named.find(({ nameSpan }) => spanTouches(nameSpan, file, offset)) ?? named.at(-1);
  const quotesBefore = file.text.slice(file.lineSpanAt(offset).start, span.start).split('"').length - 1;
  return macro && quotesBefore % 2 === 0 ? [{ macro, span }] : [];
}

/** The character at `offset` must not be white space. */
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
