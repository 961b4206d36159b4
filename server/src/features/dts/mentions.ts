// Each place in a board that mentions a label, a macro, a node, a property, an alias or a compatible string.
import { type Compilation, locate } from '../../devicetree/compilation';
import { type DtNode, nodeAtPath } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import { COMMAND_LINE } from '../../preprocess/preprocessor';
import { scan } from '../../preprocess/scanned-file';
import { spellingOf } from '../../preprocess/tokens';
import type { Span } from '../../text/source-file';
import { labelUses, spellingOfLabel } from './label-uses';
import { pathTarget } from './node-paths';
import { historyOf, referencesIn, statementsIn, targetOf } from './statements';
import { childPath, type Subject } from './subject';

export interface Mention {
  span: Span;
  isDeclaration: boolean;
}

type StringTest = (holder: DtNode, property: string, value: string) => boolean;

export function mentionsOf(compilation: Compilation, subject: Subject): Mention[] {
  switch (subject.kind) {
    case 'macro':
      return macroMentions(compilation, subject.name);
    case 'label':
      return labelMentions(compilation, subject.name);
    case 'property': {
      const node = nodeAtPath(compilation.tree.root, subject.path);
      return (node ? historyOf(node, subject.name) : []).map(({ nameExtent }) => mentionAt(compilation, nameExtent));
    }
    case 'node':
      return nodeMentions(compilation, subject.path);
    case 'alias':
      return aliasMentions(compilation, subject.name);
    case 'compatible':
      return stringMentions(compilation, (_, property, value) => property === 'compatible' && value === subject.name);
  }
}

function mentionAt(compilation: Compilation, extent: Extent, isDeclaration = false): Mention {
  return { span: locate(compilation, extent), isDeclaration };
}

function labelMentions(compilation: Compilation, label: string): Mention[] {
  return labelUses(compilation)
    .filter(({ name }) => name === label)
    .map((use) => ({
      span: spellingOfLabel(compilation, use) ?? locate(compilation, use),
      isDeclaration: use.isDeclaration,
    }));
}

function nodeMentions(compilation: Compilation, path: string): Mention[] {
  const mentions: Mention[] = [];
  for (const { statement, holder } of statementsIn(compilation)) {
    if (statement.kind === 'node') {
      const { node, nameExtent } = statement;
      if (node?.path === path) mentions.push(mentionAt(compilation, nameExtent, node.blocks[0] === statement));
    } else if (statement.kind === 'delete-node') {
      if (holder?.node && childPath(holder.node, statement.name) === path)
        mentions.push(mentionAt(compilation, statement.nameExtent));
    } else {
      for (const reference of referencesIn(statement))
        if (targetOf(compilation, reference)?.path === path) mentions.push(mentionAt(compilation, reference));
    }
  }
  const namesNode: StringTest = (...string) => pathTarget(compilation, ...string).node?.path === path;
  return mentions.concat(stringMentions(compilation, namesNode));
}

function aliasMentions(compilation: Compilation, alias: string): Mention[] {
  const aliases = compilation.tree.root.child('aliases');
  const declarations = (aliases ? historyOf(aliases, alias) : []).filter(({ kind }) => kind === 'property');
  return [
    ...declarations.map(({ nameExtent }) => mentionAt(compilation, nameExtent, true)),
    ...stringMentions(compilation, (...string) => pathTarget(compilation, ...string).alias?.name === alias),
  ];
}

function stringMentions(compilation: Compilation, isMention: StringTest): Mention[] {
  const mentions: Mention[] = [];
  for (const { statement, holder } of statementsIn(compilation)) {
    if (statement.kind !== 'property' || !holder?.node) continue;
    for (const part of statement.parts)
      if (part.kind === 'string' && isMention(holder.node, statement.name, part.value))
        mentions.push(mentionAt(compilation, part));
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
  const declared = definitions.filter((macro) => macro.name === name).map(({ nameSpan }) => nameSpan);
  const called = calls.filter(({ macro }) => macro.name === name).map((call) => spellingOf(call.name));
  return distinct([
    ...declared.map((span) => ({ span, isDeclaration: true })),
    ...[...called, ...inDirectives].map((span) => ({ span, isDeclaration: false })),
  ]).filter(({ span }) => span.file.path !== COMMAND_LINE);
}

/** Keeps the first item at each place. A file or a macro's body may be expanded several times. */
export function distinct<T extends { span: Span }>(items: T[]): T[] {
  const byPlace = new Map<string, T>();
  for (const item of items) {
    const place = `${item.span.start}:${item.span.file.path}`;
    if (!byPlace.has(place)) byPlace.set(place, item);
  }
  return [...byPlace.values()];
}
