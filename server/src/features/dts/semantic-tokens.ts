// Colours that need the compiler: which words are macros, and which are labels, nodes and properties.
import { spellingOf } from '../../preprocess/tokens';
import { type Span, textOf } from '../../text/source-file';
import type { SemanticToken } from '../language-support';
import { labelUses } from './label-uses';
import type { Query } from './query';
import { statementsIn } from './statements';

/** In order, and none overlapping. */
export function semanticTokens({ compilation, file }: Query): SemanticToken[] {
  const { calls, definitions, expanded } = compilation.preprocessed;
  const tokens: SemanticToken[] = [];
  const add = (span: Span, kind: SemanticToken['kind'], isDeclaration = false): void => {
    if (span.file === file && /^\S+$/.test(textOf(span))) tokens.push({ span, kind, isDeclaration });
  };
  const addTyped = (name: string, start: number, kind: SemanticToken['kind'], isDeclaration = false): void => {
    const first = expanded.originAt(start);
    if (first.file.source !== file || first.expansion) return;
    // A macro may have given the rest of the name.
    if (first.file.text.startsWith(name, first.start))
      add(first.file.span(first.start, first.start + name.length), kind, isDeclaration);
  };
  for (const { nameSpan } of definitions) add(nameSpan, 'macro', true);
  for (const { name } of calls) add(spellingOf(name), 'macro');
  for (const use of labelUses(compilation)) addTyped(use.name, use.start, 'label', use.isDeclaration);
  for (const { statement } of statementsIn(compilation)) {
    if (!('name' in statement) || statement.name === '') continue;
    const { name, nameExtent, kind } = statement;
    const baseName = name.includes('@') ? name.split('@')[0] : name;
    addTyped(baseName, nameExtent.start, kind.endsWith('node') ? 'node' : 'property');
  }
  let end = 0;
  return tokens
    .sort((a, b) => a.span.start - b.span.start)
    .filter(({ span }) => {
      const isClear = span.start >= end;
      if (isClear) end = span.end;
      return isClear;
    });
}
