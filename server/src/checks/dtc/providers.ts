// Lists of a provider's phandle and its cells, such as `clocks` and `…-gpios`.
import { nameExtent, nodeExtent } from '../../devicetree/compilation';
import { replacing } from '../../devicetree/parse/reporter';
import { cellCountName, formatOf, isGpioList } from '../../devicetree/cells/formats';
import { providersIn, readSpecifiers } from '../../devicetree/cells/specifiers';
import { isValidPhandle } from '../../devicetree/tree/phandles';
import type { DeviceTree, DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { describe, type Fail, setHere } from '../check';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { expectCell, isCellCheck } from './value-types';

const CHECKED_LISTS =
  'clocks cooling-device dmas hwlocks interrupts-extended io-channels iommus mboxes msi-parent mux-controls phys power-domains pwms resets sound-dai thermal-sensors'.split(
    ' ',
  );

function checkList(tree: DeviceTree, property: DtProperty, fail: Fail): void {
  const { name, node } = property;
  if (property.byteLength % 4 !== 0)
    return fail(property, `${name} must be 32-bit cells, starting with a &label`, { at: property.valueExtent });
  const countName = cellCountName(name)!;
  const { find, count } = providersIn(tree);
  const { entries, problem } = readSpecifiers(property.cells, formatOf(node, name)!, {
    // Unlike the kernel, dtc also takes -1 for a placeholder.
    find: (cell) => (cell.reference || isValidPhandle(cell.value) ? find(cell) : 'empty'),
    count,
  });
  if (!problem && entries.every(({ phandle }) => phandle.reference)) return;
  const involves = entries.map(({ provider }) => provider);

  // A wrong number of cells in one entry shifts all later ones, so the entry to blame is the first that doesn't fit.
  for (const [index, { provider, phandle, arguments: cells }] of entries.entries()) {
    const isLast = index === entries.length - 1;
    if (!provider && (phandle.reference || (tree.isPlugin && !problem))) return;
    if (!phandle.reference && (provider || (isLast && problem))) {
      const before = entries.slice(0, index).findLast((entry) => entry.provider);
      const wanted =
        before && `; ${describe(before.provider!)} takes ${counted(before.arguments.length, 'cell')} after its phandle`;
      return fail(property, `in ${name}, a &label should stand here${wanted ?? ''}`, { at: phandle, involves });
    }
    if (!provider || !isLast || !problem) continue;
    const declaration = provider.get(countName);
    if (declaration && declaration.number === undefined) return expectCell(declaration, true, fail);
    const related = declaration
      ? setHere(declaration, nameExtent(declaration))
      : [{ extent: nodeExtent(provider), message: 'the node' }];
    const message = declaration
      ? `in ${name}, ${describe(provider)} needs ${counted(declaration.number ?? 0, 'cell')} after its phandle and has ${cells.length}`
      : `${name} refers to ${describe(provider)}, which has no ${countName}`;
    fail(property, message, { at: { start: phandle.start, end: (cells.at(-1) ?? phandle).end }, related, involves });
  }
}

function exampleOf(name: string): string {
  const flag = name === 'interrupts-extended' ? ' interrupt-controller;' : '';
  return `source: provider { ${cellCountName(name)} = <2>;${flag} };\ndevice { ${name} = <&source 7«→ 0»>; };`;
}

function listChecks(name: string): DtcCheck[] {
  const stem = name.replaceAll('-', '_');
  const countName = cellCountName(name)!;
  return [
    dtcCheck(`${stem}_property`, {
      about: `An entry of \`${name}\` does not have the cells that its provider's \`${countName}\` asks for.`,
      example: exampleOf(name),
      needs: [`${stem}_is_cell`],
      run: (checked, fail) => checked.named(name).forEach((property) => checkList(checked.tree, property, fail)),
    }),
    isCellCheck(`${stem}_is_cell`, countName),
  ];
}

export const PROVIDER_CHECKS = [
  ...CHECKED_LISTS.flatMap(listChecks),
  dtcCheck('deprecated_gpio_property', {
    about: 'A list of GPIOs ends in `gpio` rather than `gpios`.',
    example: 'reset-«gpio→gpios» = <0>;',
    offByDefault: true,
    isLocal: true,
    run(checked, fail) {
      for (const property of checked.namedLike((name) => name.endsWith('gpio') && isGpioList(name))) {
        const plural = `${property.name}s`;
        fail(property, `${property.name} is deprecated; use ${plural}`, {
          repair: replacing(`Change to ${plural}`, nameExtent(property), plural),
        });
      }
    },
  }),
  dtcCheck('gpios_property', {
    about: "An entry of a `…-gpios` list does not have the cells that its controller's `#gpio-cells` asks for.",
    example: exampleOf('reset-gpios'),
    run(checked, fail) {
      const isCount = (name: string): boolean => checked.dtc.traits.has('anyGpioCount') && name.includes('nr-gpio');
      for (const property of checked.namedLike((name) => isGpioList(name) && !isCount(name)))
        if (!property.node.get('gpio-hog')) checkList(checked.tree, property, fail);
    },
  }),
];
