import { formatOf } from '../../devicetree/cells/formats';
import { providersIn, readSpecifiers, type Specifier } from '../../devicetree/cells/specifiers';
import { isValidPhandle } from '../../devicetree/tree/phandles';
import type { DeviceTree, DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { type CheckedTree, describe, type Fail } from '../check';
import { dtcCheck } from './dtc-check';
import { describeLength, splitsInto } from './value-types';

function checkMap({ tree, dtc }: CheckedTree, map: DtProperty, fail: Fail): void {
  const { node, cells } = map;
  if (!node.get('#address-cells')) return fail(map, 'a node with interrupt-map needs #address-cells');
  const format = formatOf(node, map.name);
  if (format?.before === undefined) return;
  const mask = node.get('interrupt-map-mask');
  if (mask && mask.byteLength !== 4 * format.before) {
    const needed = `#address-cells and #interrupt-cells add up to ${format.before}`;
    fail(mask, `interrupt-map-mask has ${describeLength(mask)}, but ${needed}`, { at: mask.valueExtent });
  }
  if (!splitsInto(map, 1)) return fail(map, 'interrupt-map must be 32-bit cells', { at: map.valueExtent });

  const { entries, problem } = readSpecifiers(cells, format, providersIn(tree));
  const involves = [...new Set(entries.map(({ provider }) => provider))];
  for (const entry of entries) {
    const { provider, phandle: at } = entry;
    if (dtc.traits.has('mappedAddressCells') && provider?.get('#interrupt-cells') && !provider.get('#address-cells'))
      fail(map, `${describe(provider)} is used in interrupt-map, so it needs #address-cells`, { at, involves });
    const mistake = entry.problem && explain(tree, entry);
    if (mistake) fail(map, `in interrupt-map, ${mistake}`, { at, involves });
  }
  if (problem !== 'no-phandle') return;
  const message = `this entry of interrupt-map ends before its &label, which comes after ${counted(format.before, 'cell')}`;
  fail(map, message, { at: cells[entries.at(-1)?.end ?? 0], involves });
}

/** Undefined where the compiler reports an unknown label, or an overlay's base may supply the controller. */
function explain(tree: DeviceTree, { provider, phandle, problem }: Specifier): string | undefined {
  if (provider && problem === 'too-short') {
    const address = counted(provider.get('#address-cells')?.number ?? 0, 'address cell');
    const interrupt = counted(provider.get('#interrupt-cells')?.number ?? 0, 'interrupt cell');
    return `${describe(provider)} must be followed by ${address} and ${interrupt}`;
  }
  if (phandle.reference) return provider && `${describe(provider)} has no #interrupt-cells`;
  if (tree.isPlugin && !isValidPhandle(phandle.value)) return undefined;
  return 'the &label of an interrupt controller should stand here';
}

export const INTERRUPT_MAP = dtcCheck('interrupt_map', {
  about: '`interrupt-map` or its mask does not split into entries.',
  example:
    'intc: controller {\n\tinterrupt-controller;\n\t#interrupt-cells = <2>;\n};\nconnector {\n\t#address-cells = <0>;\n\t#interrupt-cells = <1>;\n\tinterrupt-map = <1 &intc 7«→ 4»>;\n};',
  needs: ['addr_size_cells', 'interrupt_provider'],
  run: (checked, fail) => checked.named('interrupt-map').forEach((map) => checkMap(checked, map, fail)),
});
