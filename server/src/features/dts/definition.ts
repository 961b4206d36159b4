import { type Compilation, locate, nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import { COMMAND_LINE } from '../../preprocess/preprocessor';
import { spellingOf } from '../../preprocess/tokens';
import { type SourceFile, spanTouches, textOf } from '../../text/source-file';
import type { Target } from '../language-support';
import { cursorAt, referencesIn, targetOf, wordAt } from './cursor';

export function definition(compilation: Compilation, file: SourceFile, offset: number): Target[] {
  const target =
    includedFile(compilation, file, offset) ??
    calledMacro(compilation, file, offset) ??
    referencedNode(compilation, file, offset) ??
    namedMacro(compilation, file, offset);
  return target && target.span.file.path !== COMMAND_LINE ? [target] : [];
}

/** Where an endpoint is written in several places, the one that holds its link. */
export function linkHolder(endpoint: DtNode): Extent {
  const link = endpoint.get('remote-endpoint')?.statement;
  return endpoint.blocks.find((block) => link && block.statements.includes(link))?.nameExtent ?? nodeExtent(endpoint);
}

function includedFile({ preprocessed }: Compilation, file: SourceFile, offset: number): Target | undefined {
  const include = preprocessed.includes.find(({ span }) => spanTouches(span, file, offset));
  return include?.file && { origin: include.span, span: { file: include.file, start: 0, end: 0 } };
}

function calledMacro({ preprocessed }: Compilation, file: SourceFile, offset: number): Target | undefined {
  const call = preprocessed.calls.find(
    ({ name }) => name.file.source === file && spanTouches(spellingOf(name), file, offset),
  );
  return call && { origin: spellingOf(call.name), span: call.macro.nameSpan };
}

/** A name in a directive or a macro's body is no call, so it is looked up as it stands. */
function namedMacro({ preprocessed }: Compilation, file: SourceFile, offset: number): Target | undefined {
  const origin = wordAt(file, offset);
  const name = textOf(origin);
  const macro = preprocessed.definitions.findLast((defined) => defined.name === name);
  return macro && { origin, span: macro.nameSpan };
}

function referencedNode(compilation: Compilation, file: SourceFile, offset: number): Target | undefined {
  const { property, reference: under } = cursorAt(compilation, file, offset);
  const isLink = property?.name === 'remote-endpoint';
  const reference = under ?? (isLink ? referencesIn(property)[0] : undefined);
  const node = reference && targetOf(compilation, reference);
  if (!node) return undefined;
  const label = node.labels.find(({ name }) => name === reference.target);
  return {
    origin: under && locate(compilation, under),
    span: locate(compilation, isLink ? linkHolder(node) : (label ?? nodeExtent(node))),
  };
}
