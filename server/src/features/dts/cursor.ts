// What lies under the cursor, in terms of the compiled board.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { NodeBlock, PropertyStatement, Reference, Statement } from '../../devicetree/statements';
import type { Extent } from '../../preprocess/expanded-text';
import { type SourceFile, type Span, spanTouches } from '../../text/source-file';

export interface Cursor {
  /** The innermost block around the cursor. Its header counts as part of it. */
  block?: NodeBlock;
  property?: PropertyStatement;
  reference?: Reference;
}

export function cursorAt(compilation: Compilation, file: SourceFile, offset: number): Cursor {
  const position = compilation.preprocessed.expanded.offsetOf(file, offset);
  if (position === undefined) return {};
  const holds = ({ start, end }: Extent): boolean => start <= position && position < end;
  const isUnder = (reference: Reference): boolean => spanTouches(locate(compilation, reference), file, offset);

  const top = compilation.parsed.topLevel.find(holds);
  const cursor: Cursor = { reference: top?.target && isUnder(top.target) ? top.target : undefined };
  let inner: Statement | undefined = top?.kind === 'node' ? top : undefined;
  while (inner?.kind === 'node') {
    cursor.block = inner;
    inner = inner.statements.find(holds);
  }
  if (inner?.kind === 'property') {
    cursor.property = inner;
    cursor.reference = referencesIn(inner).find(isUnder);
  }
  return cursor;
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

/** The run of characters around `offset` that `character` matches; empty if there is none. */
export function wordAt(file: SourceFile, offset: number, character: RegExp = /\w/): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && character.test(file.text[start - 1])) start--;
  while (end < file.text.length && character.test(file.text[end])) end++;
  return { file, start, end };
}
