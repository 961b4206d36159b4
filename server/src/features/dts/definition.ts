// Go to Definition and Go to Declaration.
import type { BindingLibrary } from '../../bindings/binding-library';
import { type Compilation, locate, nodeExtent } from '../../devicetree/compilation';
import type { Reference } from '../../devicetree/statements';
import { COMMAND_LINE } from '../../preprocess/preprocessor';
import { type SourceFile, type Span, spanTouches, textOf } from '../../text/source-file';
import type { Target } from '../language-support';
import { cursorAt, macroAt, referencesIn, stringAt, targetOf, wordAt } from './cursor';
import { linkHolder } from './graph/endpoints';
import { distinct, labelAt, mentionsOf, type Subject, subjectAt } from './mentions';

export function definition(
  compilation: Compilation,
  library: BindingLibrary | undefined,
  file: SourceFile,
  offset: number,
): Target[] {
  // A macro that writes whole statements leads to its #define. One that only stands for the label leads on.
  const name = cursorAt(compilation, file, offset).property?.nameExtent;
  const isMade = name && !compilation.preprocessed.expanded.isTyped(name) && macroAt(compilation, file, offset);
  const far = isMade ? undefined : farEndpoint(compilation, file, offset);
  return far ? [far] : declaration(compilation, library, file, offset);
}

/** Differs from the definition on `remote-endpoint` alone, where it gives the label. */
export function declaration(
  compilation: Compilation,
  library: BindingLibrary | undefined,
  file: SourceFile,
  offset: number,
): Target[] {
  const include = compilation.preprocessed.includes.find(({ span }) => spanTouches(span, file, offset));
  if (include) return include.file ? [{ origin: include.span, span: { file: include.file, start: 0, end: 0 } }] : [];
  const named = macroAt(compilation, file, offset);
  if (named)
    return named.macro.nameSpan.file.path === COMMAND_LINE ? [] : [{ origin: named.span, span: named.macro.nameSpan }];

  const { reference, property } = cursorAt(compilation, file, offset);
  const link = property?.name === 'remote-endpoint' ? referencesIn(property)[0] : undefined;
  const label = labelAt(compilation, file, offset);
  const written = reference ?? link ?? (label && { target: label.name });
  if (written) {
    const span = declarationOf(compilation, written, reference && pathUpTo(compilation, reference, offset));
    return span ? [{ origin: reference ? locate(compilation, reference) : label?.span, span }] : [];
  }
  const subject = subjectAt(compilation, file, offset);
  const origin = stringAt(compilation, property, file, offset)?.span ?? wordAt(file, offset, /[\w,.+#?@-]/);
  return subject ? placesOf(compilation, library, subject, origin).map((span) => ({ origin, span })) : [];
}

/** Each block that defines or extends the node at the cursor. */
export function nodeBlocks(compilation: Compilation, file: SourceFile, offset: number): Target[] {
  const { reference, block, property, deletion } = cursorAt(compilation, file, offset);
  const node = reference ? targetOf(compilation, reference) : property || deletion ? undefined : block?.node;
  return distinct(node?.blocks.map(({ nameExtent }) => ({ span: locate(compilation, nameExtent) })) ?? []);
}

function farEndpoint(compilation: Compilation, file: SourceFile, offset: number): Target | undefined {
  const { property, reference } = cursorAt(compilation, file, offset);
  const [link] = property?.name === 'remote-endpoint' ? referencesIn(property) : [];
  const far = link && targetOf(compilation, link);
  return far && { origin: reference && locate(compilation, reference), span: locate(compilation, linkHolder(far)) };
}

/** In `&{/soc/i2c@1000}` each name leads to its own node. */
function pathUpTo(compilation: Compilation, reference: Reference, offset: number): string | undefined {
  const span = locate(compilation, reference);
  if (textOf(span) !== `&{${reference.target}}` || offset <= span.start + 2) return undefined;
  const slash = reference.target.indexOf('/', offset - span.start - 2);
  return slash > 0 ? reference.target.slice(0, slash) : undefined;
}

function declarationOf(
  compilation: Compilation,
  reference: Pick<Reference, 'node' | 'target'>,
  partOfPath: string | undefined,
): Span | undefined {
  const node = targetOf(compilation, partOfPath === undefined ? reference : { target: partOfPath });
  const label = node?.labels.find(({ name }) => name === reference.target);
  if (label) return locate(compilation, label);
  // The label of a deleted node is gone from the tree, but not from the text.
  const mentions = mentionsOf(compilation, { kind: 'label', name: reference.target });
  return mentions.find(({ isDeclaration }) => isDeclaration)?.span ?? (node && locate(compilation, nodeExtent(node)));
}

function placesOf(
  compilation: Compilation,
  library: BindingLibrary | undefined,
  subject: Subject,
  origin: Span,
): Span[] {
  const isElsewhere = (span: Span): boolean => !spanTouches(span, origin.file, origin.start);
  const { block, property, deletion } = cursorAt(compilation, origin.file, origin.start);
  const mentions = (): Span[] => mentionsOf(compilation, subject).map(({ span }) => span);
  const declared = (): Span[] =>
    mentionsOf(compilation, subject).flatMap(({ span, isDeclaration }) => (isDeclaration ? span : []));
  const description = block?.node && library?.describeNode(compilation, block.node);
  const only = (span: Span | undefined): Span[] => (span ? [span] : []);
  switch (subject.kind) {
    case 'compatible':
      return only(library?.describeCompatible(subject.name)?.span());
    case 'alias': {
      const [reference] = property?.name === subject.name ? referencesIn(property) : [];
      return reference ? only(declarationOf(compilation, reference, undefined)) : declared().slice(-1);
    }
    case 'property':
      return deletion ? mentions().filter(isElsewhere) : only(description?.member(subject.name)?.rule());
    default: {
      if (property || deletion) return declared();
      const others = nodeBlocks(compilation, origin.file, origin.start)
        .map(({ span }) => span)
        .filter(isElsewhere);
      return others.length > 0 ? others : only(description?.bindings.find(({ common }) => !common)?.rule());
    }
  }
}
