// Colours that need the compiler: which words are macros, and which are labels, nodes and properties.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { Extent } from '../../preprocess/expanded-text';
import { spellingOf } from '../../preprocess/tokens';
import { type SourceFile, type Span, textOf } from '../../text/source-file';
import type { SemanticToken } from '../language-support';
import { labelUses, statementsIn } from './mentions';

/** In order, and none overlapping. */
export function semanticTokens(compilation: Compilation, file: SourceFile): SemanticToken[] {
  const { calls, definitions, expanded } = compilation.preprocessed;
  const tokens: SemanticToken[] = [];
  const add = (span: Span, kind: SemanticToken['kind'], isDeclaration = false): void => {
    if (span.file === file && /^\S+$/.test(textOf(span))) tokens.push({ span, kind, isDeclaration });
  };
  const addTyped = (extent: Extent, kind: SemanticToken['kind'], isDeclaration = false): void => {
    if (expanded.originAt(extent.start).file.source === file && expanded.isTyped(extent))
      add(locate(compilation, extent), kind, isDeclaration);
  };
  for (const { nameSpan } of definitions) add(nameSpan, 'macro', true);
  for (const { name } of calls) add(spellingOf(name), 'macro');
  for (const use of labelUses(compilation)) addTyped(use, 'label', use.isDeclaration);
  for (const [statement] of statementsIn(compilation)) {
    if (!('name' in statement) || statement.name === '') continue;
    const { start } = statement.nameExtent;
    const isNode = statement.kind.endsWith('node');
    addTyped({ start, end: start + statement.name.split('@')[0].length }, isNode ? 'node' : 'property');
  }
  let end = 0;
  return tokens
    .sort((a, b) => a.span.start - b.span.start)
    .filter(({ span }) => span.start >= end && (end = span.end) > 0);
}
