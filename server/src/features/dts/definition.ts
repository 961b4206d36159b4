// Jumps: Go to Definition, Declaration and Implementation, and the links on includes.
import { type Compilation, locate, nodeExtent } from '../../devicetree/compilation';
import type { Reference } from '../../devicetree/parse/statements';
import { COMMAND_LINE } from '../../preprocess/preprocessor';
import { type Span, spanTouches, textOf } from '../../text/source-file';
import type { Target } from '../language-support';
import { type Cursor, cursorAt, includeAt, macrosAt, NAME_CHARACTER, cursorsAt, stringAt, wordAt } from './cursor';
import { linkHolder } from './graph/endpoints';
import { labelAt } from './label-uses';
import { distinct, type Mention, mentionsOf } from './mentions';
import type { Query } from './query';
import { linkIn, referencesIn, targetOf } from './statements';
import { type Subject, subjectAt } from './subject';

export function definition(query: Query): Target[] {
  const { compilation } = query;
  const cursors = cursorsAt(query);
  // A macro that expands to the whole statement leads to its #define, and one that is only the label to the endpoint.
  const name = cursors[0].property?.nameExtent;
  const isFromMacro = name && !compilation.preprocessed.expanded.isTyped(name) && macrosAt(query).length > 0;
  const far = isFromMacro ? [] : cursors.flatMap((cursor) => farEndpoint(compilation, cursor) ?? []);
  return far.length > 0 ? distinct(far) : declaration(query);
}

/** Differs from the definition only on `remote-endpoint`, where it leads to the label. */
export function declaration(query: Query): Target[] {
  const { compilation, file, offset } = query;
  const include = includeAt(query);
  if (include) return include.file ? [{ origin: include.span, span: { file: include.file, start: 0, end: 0 } }] : [];
  const macros = macrosAt(query).map(({ macro, span }) => ({ origin: span, span: macro.nameSpan }));
  if (macros.length > 0) return distinct(macros).filter(({ span }) => span.file.path !== COMMAND_LINE);

  const cursors = cursorsAt(query);
  const [{ reference, property }] = cursors;
  if (reference ?? linkIn(property)) return distinct(cursors.flatMap((cursor) => referenceTarget(query, cursor) ?? []));
  const label = labelAt(query);
  if (label) {
    const span = declarationOf(compilation, { target: label.name });
    return span ? [{ origin: label.span, span }] : [];
  }
  const subject = subjectAt(query);
  const origin = stringAt(query, property)?.span ?? wordAt(file, offset, NAME_CHARACTER);
  return subject ? placesOf(query, subject, origin).map((span) => ({ origin, span })) : [];
}

/** Each block that defines or extends the node at the cursor. */
export function nodeBlocks(query: Query): Target[] {
  const { compilation } = query;
  const blocks = cursorsAt(query).flatMap(({ reference, block, property, deletion }) => {
    const node = reference ? targetOf(compilation, reference) : property || deletion ? undefined : block?.node;
    return node?.blocks ?? [];
  });
  return distinct(blocks.map(({ nameExtent }) => ({ span: locate(compilation, nameExtent) })));
}

/** In a `compatible`, the string at the cursor and its fallbacks. On the property's name, all strings. */
export function compatiblesAt(query: Query): { compatibles: string[]; origin?: Span } | undefined {
  const { property } = cursorAt(query.compilation, query.file, query.offset);
  if (property?.name !== 'compatible') return undefined;
  const string = stringAt(query, property);
  const compatibles = property.parts.slice(string?.index).flatMap((part) => (part.kind === 'string' ? part.value : []));
  return { compatibles, origin: string?.span };
}

export function includeLinks({ compilation, file }: Query): { span: Span; path: string }[] {
  const links = compilation.preprocessed.includes.flatMap(({ span, file: included }) => {
    const name = { file, start: span.start + 1, end: span.end - 1 };
    return included && span.file === file ? { span: name, path: included.path } : [];
  });
  return distinct(links);
}

function farEndpoint(compilation: Compilation, { property, reference }: Cursor): Target | undefined {
  const link = linkIn(property);
  const far = link && targetOf(compilation, link);
  return far && { origin: reference && locate(compilation, reference), span: locate(compilation, linkHolder(far)) };
}

function referenceTarget({ compilation, offset }: Query, { property, reference }: Cursor): Target | undefined {
  const partOfPath = reference && pathUpTo(compilation, reference, offset);
  const written = partOfPath === undefined ? (reference ?? linkIn(property)) : { target: partOfPath };
  const span = written && declarationOf(compilation, written);
  return span && { origin: reference && locate(compilation, reference), span };
}

/** In `&{/soc/i2c@1000}` each name leads to its own node. */
function pathUpTo(compilation: Compilation, reference: Reference, offset: number): string | undefined {
  const span = locate(compilation, reference);
  if (textOf(span) !== `&{${reference.target}}` || offset <= span.start + 2) return undefined;
  const slash = reference.target.indexOf('/', offset - span.start - 2);
  return slash > 0 ? reference.target.slice(0, slash) : undefined;
}

function declarationOf(compilation: Compilation, reference: Pick<Reference, 'node' | 'target'>): Span | undefined {
  const node = targetOf(compilation, reference);
  const label = node?.labels.find(({ name }) => name === reference.target);
  if (label) return locate(compilation, label);
  // The label of a deleted node is gone from the tree, but not from the text.
  const mentions = mentionsOf(compilation, { kind: 'label', name: reference.target });
  return mentions.find(({ isDeclaration }) => isDeclaration)?.span ?? (node && locate(compilation, nodeExtent(node)));
}

function placesOf(query: Query, subject: Subject, origin: Span): Span[] {
  const { compilation, bindings } = query;
  const isElsewhere = ({ span }: Target): boolean => !spanTouches(span, origin.file, origin.start);
  const { block, property, deletion } = cursorAt(compilation, origin.file, origin.start);
  const mentions = (keep: (mention: Mention) => boolean): Span[] =>
    mentionsOf(compilation, subject).flatMap((mention) => (keep(mention) ? mention.span : []));
  const declared = (): Span[] => mentions(({ isDeclaration }) => isDeclaration);
  const description = block?.node && bindings?.describeNode(compilation, block.node);
  const only = (span: Span | undefined): Span[] => (span ? [span] : []);
  switch (subject.kind) {
    case 'compatible':
      return only(bindings?.describeCompatible(subject.name, compilation, block?.node)?.span());
    case 'alias': {
      const [reference] = property?.name === subject.name ? referencesIn(property) : [];
      return reference ? only(declarationOf(compilation, reference)) : declared().slice(-1);
    }
    case 'property':
      return deletion ? mentions(isElsewhere) : only(description?.member(subject.name)?.rule());
    default: {
      if (property || deletion) return declared();
      const others = nodeBlocks({ ...query, offset: origin.start }).filter(isElsewhere);
      if (others.length > 0) return others.map(({ span }) => span);
      return only(description?.bindings.find(({ common }) => !common)?.rule());
    }
  }
}
