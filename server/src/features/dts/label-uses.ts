// Where a board declares its labels and refers to them.
import type { Compilation } from '../../devicetree/compilation';
import type { Extent } from '../../preprocess/expanded-text';
import { isWordPart } from '../../preprocess/characters';
import { type Span, spanTouches, textOf } from '../../text/source-file';
import { cursorAt, isInComment, wordAt } from './cursor';
import type { Query } from './query';
import { referencesIn, statementsIn } from './statements';

export interface LabelUse extends Extent {
  name: string;
  isDeclaration: boolean;
}

/** Each extent is the name alone, without `&` or `:`. */
export function labelUses(compilation: Compilation): LabelUse[] {
  const uses: LabelUse[] = [];
  for (const { statement } of statementsIn(compilation)) {
    for (const { name, start, end } of 'labels' in statement ? statement.labels : [])
      uses.push({ name, start, end, isDeclaration: true });
    for (const { start, end, target } of referencesIn(statement)) {
      const name = target.includes('/') ? target.split('/')[0] : target;
      const nameStart = start + (end - start > target.length + 1 ? 2 : 1);
      if (name !== '') uses.push({ name, start: nameStart, end: nameStart + name.length, isDeclaration: false });
    }
  }
  return uses;
}

/** Where the label is spelt, which may be a macro's body. Undefined if `##` made it. */
export function spellingOfLabel({ preprocessed }: Compilation, { name, start }: LabelUse): Span | undefined {
  const origin = preprocessed.expanded.originAt(start);
  const { text } = origin.file;
  const end = origin.start + name.length;
  const isWhole =
    text.startsWith(name, origin.start) &&
    !isWordPart(text.charCodeAt(end)) &&
    !isWordPart(text.charCodeAt(origin.start - 1));
  return isWhole ? origin.file.span(origin.start, end) : undefined;
}

/** The label whose name is at the cursor, also in a macro's body and in a branch that isn't taken. */
export function labelAt({ compilation, file, offset }: Query): { name: string; span: Span } | undefined {
  const word = wordAt(file, file.text[offset] === '&' ? offset + 1 : offset);
  const name = textOf(word);
  if (name === '' || isInComment(file, word.start)) return undefined;
  const { reference, label } = cursorAt(compilation, file, word.start);
  if (reference?.target.split('/')[0] === name || label?.name === name) return { name, span: word };
  const isSpeltHere = (use: LabelUse): boolean => {
    const span = use.name === name ? spellingOfLabel(compilation, use) : undefined;
    return span !== undefined && spanTouches(span, file, word.start);
  };
  const looksLikeOne = file.text[word.start - 1] === '&' && compilation.tree.labels.has(name);
  return looksLikeOne || labelUses(compilation).some(isSpeltHere) ? { name, span: word } : undefined;
}
