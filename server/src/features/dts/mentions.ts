// The name under the cursor, and each place in a board that mentions it.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { NodeBlock, NodeDirective, Reference, Statement } from '../../devicetree/statements';
import { type DtNode, nodeAtPath } from '../../devicetree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import { COMMAND_LINE } from '../../preprocess/preprocessor';
import { scan } from '../../preprocess/scanned-file';
import { isWordPart, spellingOf } from '../../preprocess/tokens';
import { type SourceFile, type Span, spanTouches, textOf } from '../../text/source-file';
import { cursorAt, isInComment, macroAt, referencesIn, stringAt, targetOf, wordAt } from './cursor';
import { historyOf } from './hover/property';
import { aliasNamedBy, nodeNamedBy } from './node-paths';

/** Named so that it can be looked for in other boards too. */
export type Subject =
  | { kind: 'label' | 'macro' | 'alias' | 'compatible'; name: string }
  | { kind: 'node'; path: string }
  | { kind: 'property'; path: string; name: string };

export interface Mention {
  span: Span;
  isDeclaration: boolean;
}

export interface LabelUse extends Extent {
  name: string;
  isDeclaration: boolean;
}

export type AnyStatement = Statement | NodeDirective;

/** Every statement as it was read, overridden and deleted ones too. */
export function* statementsIn({ parsed }: Compilation): Generator<[AnyStatement, NodeBlock | undefined]> {
  const pending: [AnyStatement, NodeBlock | undefined][] = parsed.topLevel.map((statement) => [statement, undefined]);
  for (const entry of pending) {
    yield entry;
    const [block] = entry;
    if (block.kind === 'node') for (const statement of block.statements) pending.push([statement, block]);
  }
}

function referencesOf(statement: AnyStatement): Reference[] {
  if (statement.kind === 'property') return referencesIn(statement);
  return 'target' in statement && statement.target ? [statement.target] : [];
}

/** Each extent is the name alone, without `&` or `:`. */
export function labelUses(compilation: Compilation): LabelUse[] {
  const uses: LabelUse[] = [];
  for (const [statement] of statementsIn(compilation)) {
    if ('labels' in statement) for (const label of statement.labels) uses.push({ ...label, isDeclaration: true });
    for (const { start, end, target } of referencesOf(statement)) {
      const [name] = target.split('/');
      const nameStart = start + (end - start > target.length + 1 ? 2 : 1);
      if (name !== '') uses.push({ name, start: nameStart, end: nameStart + name.length, isDeclaration: false });
    }
  }
  return uses;
}

/** Where the label is spelt, which may be a macro's body. Nothing if a macro pasted it together. */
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
export function labelAt(
  compilation: Compilation,
  file: SourceFile,
  offset: number,
): { name: string; span: Span } | undefined {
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

export function subjectAt(compilation: Compilation, file: SourceFile, offset: number): Subject | undefined {
  const macro = macroAt(compilation, file, offset)?.macro;
  if (macro) return { kind: 'macro', name: macro.name };
  const label = labelAt(compilation, file, offset);
  if (label) return { kind: 'label', name: label.name };
  if (isInComment(file, offset)) return undefined;
  const { block, property, deletion, reference } = cursorAt(compilation, file, offset);
  const asNode = (node: DtNode | undefined): Subject | undefined => node && { kind: 'node', path: node.path };
  if (reference) return asNode(targetOf(compilation, reference));
  const node = block?.node;
  if (!node) return undefined;
  const string = stringAt(compilation, property, file, offset);
  if (string && property) {
    if (property.name === 'compatible') return { kind: 'compatible', name: string.value };
    const alias = aliasNamedBy(compilation, node, property.name, string.value);
    return alias
      ? { kind: 'alias', name: alias.name }
      : asNode(nodeNamedBy(compilation, node, property.name, string.value));
  }
  const { name, nameExtent, kind } = property ?? deletion ?? block;
  if (!spanTouches(locate(compilation, nameExtent), file, offset)) return undefined;
  if (kind === 'node') return asNode(node);
  if (kind === 'delete-node') return { kind: 'node', path: childPath(node, name) };
  return node.path === '/aliases' ? { kind: 'alias', name } : { kind: 'property', path: node.path, name };
}

function childPath({ parent, path }: DtNode, name: string): string {
  return `${parent ? path : ''}/${name}`;
}

export function mentionsOf(compilation: Compilation, subject: Subject): Mention[] {
  const at = (extent: Extent, isDeclaration = false): Mention => ({ span: locate(compilation, extent), isDeclaration });
  if (subject.kind === 'macro') return macroMentions(compilation, subject.name);
  if (subject.kind === 'label') {
    return labelUses(compilation)
      .filter(({ name }) => name === subject.name)
      .map((use) => ({
        span: spellingOfLabel(compilation, use) ?? locate(compilation, use),
        isDeclaration: use.isDeclaration,
      }));
  }
  if (subject.kind === 'property') {
    const node = nodeAtPath(compilation.tree.root, subject.path);
    return (node ? historyOf(node, subject.name) : []).map(({ nameExtent }) => at(nameExtent));
  }
  const mentions: Mention[] = [];
  for (const [statement, holder] of statementsIn(compilation)) {
    if (subject.kind === 'node') {
      if (statement.kind === 'node') {
        const { node, nameExtent } = statement;
        if (node?.path === subject.path) mentions.push(at(nameExtent, node.blocks[0] === statement));
        continue;
      }
      if (statement.kind === 'delete-node' && holder?.node && childPath(holder.node, statement.name) === subject.path)
        mentions.push(at(statement.nameExtent));
      for (const reference of referencesOf(statement))
        if (targetOf(compilation, reference)?.path === subject.path) mentions.push(at(reference));
    }
    const node = holder?.node;
    if (statement.kind !== 'property' || !node) continue;
    const { name } = statement;
    if (subject.kind === 'alias' && node.path === '/aliases' && name === subject.name)
      mentions.push(at(statement.nameExtent, true));
    const isMentionedBy = (value: string): boolean => {
      if (subject.kind === 'node') return nodeNamedBy(compilation, node, name, value)?.path === subject.path;
      if (subject.kind === 'alias') return aliasNamedBy(compilation, node, name, value)?.name === subject.name;
      return name === 'compatible' && value === subject.name;
    };
    for (const part of statement.parts)
      if (part.kind === 'string' && isMentionedBy(part.value)) mentions.push(at(part));
  }
  return mentions;
}

function macroMentions({ preprocessed }: Compilation, name: string): Mention[] {
  const { definitions, calls, sources } = preprocessed;
  const word = new RegExp(`\\b${name}\\b`, 'g');
  const inDirectives = [...sources]
    .filter(({ text }) => text.includes(name))
    .map(scan)
    .flatMap((scanned) =>
      scanned.directives
        .filter((directive) => directive.name !== 'include')
        .flatMap(({ operandStart, end }) =>
          [...scanned.text.slice(operandStart, end).matchAll(word)].map(({ index }) =>
            scanned.span(operandStart + index, operandStart + index + name.length),
          ),
        ),
    );
  return distinct([
    ...definitions
      .filter((macro) => macro.name === name)
      .map(({ nameSpan }) => ({ span: nameSpan, isDeclaration: true })),
    ...[...calls.filter(({ macro }) => macro.name === name).map((call) => spellingOf(call.name)), ...inDirectives].map(
      (span) => ({ span, isDeclaration: false }),
    ),
  ]).filter(({ span }) => span.file.path !== COMMAND_LINE);
}

/** The first for each place, since a file or a macro's body may be read several times. */
export function distinct<T extends { span: Span }>(items: T[]): T[] {
  const byPlace = new Map<string, T>();
  for (const item of items) {
    const place = `${item.span.start}:${item.span.file.path}`;
    if (!byPlace.has(place)) byPlace.set(place, item);
  }
  return [...byPlace.values()];
}
