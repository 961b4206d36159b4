import { basename } from 'node:path';
import type { Bindings } from '../../../bindings/bindings';
import { describe } from '../../../checks/check';
import { type Compilation, locate } from '../../../devicetree/compilation';
import { pathFromTarget } from '../../../devicetree/tree/fragments';
import type { DtNode } from '../../../devicetree/tree/tree';
import { codeBlock, inlineCode, oneLine, paragraphs } from '../../markdown';
import { shorten } from '../../shorten';
import { documentedCompatible } from '../binding-quotes';
import type { Query } from '../query';
import { placeLink, statementText } from '../quotes';

const MAX_LINES = 40;
const MAX_LINE_LENGTH = 120;
const MAX_PLACES = 8;

export function nodeMarkdown({ compilation, bindings }: Query, node: DtNode): string {
  const places = node.blocks.slice(-MAX_PLACES).map(({ nameExtent }) => placeLink(locate(compilation, nameExtent)));
  return paragraphs(
    `${inlineCode(pathFromTarget(node))} · ${stateOf(compilation, node)}`,
    bindings && bindingLine(compilation, bindings, node),
    codeBlock(mergedText(compilation, node)),
    places.length > 0 && `Written in ${node.blocks.length > MAX_PLACES ? '…, ' : ''}${places.join(', ')}`,
  );
}

export function stateOf(compilation: Compilation, node: DtNode): string {
  if (compilation.overlay?.leftOut.includes(node)) return '**not in the base**';
  if (!compilation.tree.nodes.includes(node)) return '**deleted**';
  if (node.enabled) return 'enabled';
  let cause = node;
  while (cause.parent && !cause.parent.enabled) cause = cause.parent;
  return cause === node ? '**disabled**' : `**disabled**, since ${inlineCode(describe(cause))} is`;
}

function bindingLine(compilation: Compilation, bindings: Bindings, node: DtNode): string | undefined {
  const documented = documentedCompatible(bindings, compilation, node);
  const applied = bindings.describeNode(compilation, node).bindings.find(({ common }) => !common);
  const span = documented?.span() ?? applied?.rule();
  const title = (documented ?? applied)?.title();
  return span && `Binding: ${placeLink(span, basename(span.file.path))}${title ? `, ${oneLine(title)}` : ''}`;
}

/** The node after merging all its blocks, with its children collapsed. */
function mergedText(compilation: Compilation, node: DtNode): string {
  const header = ({ labels, name }: DtNode): string =>
    [...labels.toReversed().map((label) => `${label.name}:`), name || '/'].join(' ');
  const lines = [
    ...[...node.properties.values()].flatMap(({ statement }) =>
      statement ? statementText(compilation, statement) : [],
    ),
    ...node.children.filter(({ blocks }) => blocks.length > 0).map((child) => `${header(child)} { … };`),
  ];
  const shown = lines.slice(0, MAX_LINES).map((line) => shorten(line, MAX_LINE_LENGTH));
  if (lines.length > shown.length) shown.push(`/* and ${lines.length - shown.length} more */`);
  return [`${header(node)} {`, ...shown.map((line) => `\t${line}`), '};'].join('\n');
}
