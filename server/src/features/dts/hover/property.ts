import { hex, readRegions, sizeCells, toCpuAddress } from '../../../devicetree/cells/addresses';
import { entryName } from '../../../devicetree/cells/names';
import { locate } from '../../../devicetree/compilation';
import type { Cell, Deletion, PropertyStatement } from '../../../devicetree/parse/statements';
import type { DtNode } from '../../../devicetree/tree/tree';
import { codeBlock, inlineCode, paragraphs } from '../../markdown';
import { shorten } from '../../shorten';
import { memberMarkdown } from '../binding-quotes';
import type { Query } from '../query';
import { placeLink, statementText, valueText } from '../quotes';
import { cellsIn, historyOf } from '../statements';
import { byteSize } from './units';

const MAX_REGIONS = 16;

export function propertyMarkdown(query: Query, node: DtNode, statement: PropertyStatement | Deletion): string {
  const { compilation, bindings } = query;
  const member = bindings?.describeNode(compilation, node).member(statement.name);
  const final = node.get(statement.name)?.statement;
  const history = historyOf(node, statement.name);
  const steps = history.map((step, index) => {
    const value = step.kind === 'property' ? inlineCode(shorten(valueText(compilation, step), 60) || 'set') : 'deleted';
    const notes = [
      step === statement && 'here',
      step === final ? '**final**' : index < history.length - 1 && 'overridden',
    ];
    const place = placeLink(locate(compilation, step.nameExtent));
    return `${index + 1}. ${[`${value} in ${place}`, ...notes].filter(Boolean).join(', ')}`;
  });
  return paragraphs(
    codeBlock(final ? statementText(compilation, final) : `/* ${statement.name} is deleted */`),
    final?.name === 'reg' && regionLines(node, cellsIn(final)).slice(0, MAX_REGIONS).join('  \n'),
    steps.length > 1 && steps.join('\n'),
    member && memberMarkdown(member),
  );
}

/** For each entry of a `reg`, what the CPU sees of it. */
export function regionLines(node: DtNode, cells: Cell[]): string[] {
  const bus = node.parent;
  if (!bus || sizeCells(bus) === 0) return [];
  return readRegions(node, 'reg', cells).map(({ address, size }, index) => {
    const mapped = toCpuAddress(bus, address);
    const start = mapped ?? address;
    const range = inlineCode(size > 0n ? `${hex(start)}–${hex(start + size - 1n)}` : hex(start));
    const name = entryName(node, 'reg', index);
    const where =
      mapped === undefined ? `${range} on its bus, which no \`ranges\` maps to the CPU` : `CPU address ${range}`;
    return `${name === undefined ? '' : `${inlineCode(name)}: `}${where}, ${byteSize(size)}`;
  });
}
