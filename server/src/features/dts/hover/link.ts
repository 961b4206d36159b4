// The far device of a link, and the bus settings of both ends side by side.
import { describe } from '../../../checks/check';
import { BUS_TYPES } from '../../../checks/graph/video-links';
import type { Compilation } from '../../../devicetree/compilation';
import { pathFromTarget } from '../../../devicetree/tree/fragments';
import { deviceOf, remoteOf } from '../../../devicetree/tree/graph';
import type { DtNode } from '../../../devicetree/tree/tree';
import { escapeMarkdown, inlineCode, paragraphs } from '../../markdown';
import { valueText } from '../quotes';
import { cellsIn } from '../statements';
import { stateOf } from './node';
import { withUnit } from './units';

const NOT_BUS_SETTINGS = new Set(['remote-endpoint', 'phandle', 'reg']);

export function linkMarkdown(compilation: Compilation, near: DtNode, far: DtNode): string {
  const device = deviceOf(far);
  const compatible = device.get('compatible')?.strings?.[0];
  const back = remoteOf(compilation.tree, far);
  const names = [...new Set([...near.properties.keys(), ...far.properties.keys()])].filter(
    (name) => !NOT_BUS_SETTINGS.has(name),
  );
  const setting = (end: DtNode, name: string): string => {
    const property = end.get(name);
    if (!property?.statement) return '–';
    const busType = name === 'bus-type' ? BUS_TYPES.get(property.number ?? 0) : undefined;
    const amounts = cellsIn(property.statement).flatMap(({ value }) => withUnit(name, Number(value)) ?? []);
    if (amounts.length > 0) return amounts.join(', ');
    return escapeMarkdown(busType ?? (valueText(compilation, property.statement) || 'set'));
  };
  const table = [
    ['', 'This end', escapeMarkdown(far.labels.length > 0 ? describe(far) : 'Far end')],
    [':--', ':--', ':--'],
    ...names.map((name) => [escapeMarkdown(name), setting(near, name), setting(far, name)]),
  ];
  return paragraphs(
    [`Linked to ${inlineCode(pathFromTarget(device))}`, compatible && inlineCode(compatible), stateOf(compilation, far)]
      .filter(Boolean)
      .join(' · '),
    `Endpoint: ${inlineCode(pathFromTarget(far))}`,
    back !== near && `**It points ${back ? `at ${inlineCode(describe(back))}` : 'nowhere'}, not back here.**`,
    names.length > 0 && table.map((row) => `| ${row.join(' | ')} |`).join('\n'),
  );
}
