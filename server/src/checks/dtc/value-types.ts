// Standard properties whose value has the wrong type.
import { interruptParentOf, isInterruptProvider } from '../../devicetree/cells/interrupt-parent';
import type { DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import type { Fail } from '../check';
import { type DtcCheck, dtcCheck } from './dtc-check';

/** Whether the value is a whole number of entries of so many cells. Only an empty value splits into entries of none. */
export function splitsInto({ byteLength }: DtProperty, cells: number): boolean {
  return byteLength === 0 || byteLength % (4 * cells) === 0;
}

export function describeLength({ byteLength }: DtProperty): string {
  return byteLength % 4 === 0 ? counted(byteLength / 4, 'cell') : counted(byteLength, 'byte');
}

export function expectString(property: DtProperty, fail: Fail): void {
  if (property.strings?.length !== 1)
    fail(property, `${property.name} must be one string`, { at: property.valueExtent });
}

function expectStrings(property: DtProperty, fail: Fail): void {
  if (!property.strings) fail(property, `${property.name} must be a list of strings`, { at: property.valueExtent });
}

/** Reports a value that is not one cell. It is an error with `abortsDtc`, where dtc would crash on the value. */
export function expectCell(property: DtProperty, abortsDtc: boolean, fail: Fail): void {
  const example = property.name.startsWith('#') ? '<1>' : '<&label>';
  fail(property, `${property.name} must be one cell, such as ${example}`, {
    at: property.valueExtent,
    ...(abortsDtc && { severity: 'error' }),
  });
}

export function isCellCheck(code: string, name: string): DtcCheck {
  return dtcCheck(code, {
    about: `\`${name}\` is not one cell.`,
    example: `device { ${name} = «"1"→<1>»;${name === '#interrupt-cells' ? ' interrupt-controller;' : ''} };`,
    isLocal: true,
    run(checked, fail) {
      for (const property of checked.named(name)) {
        if (property.byteLength === 4) continue;
        const hasUsers =
          name === '#interrupt-cells' &&
          checked
            .named('interrupts')
            .some(
              ({ node }) => interruptParentOf(checked.tree, node, isInterruptProvider).controller === property.node,
            );
        expectCell(property, hasUsers, fail);
      }
    },
  });
}

function isStringCheck(name: string): DtcCheck {
  return dtcCheck(`${name}_is_string`, {
    about: `\`${name}\` is not one string.`,
    example: `device { ${name} = «<1>→"${name === 'status' ? 'okay' : 'text'}"»; };`,
    isLocal: true,
    run: (checked, fail) => checked.named(name).forEach((property) => expectString(property, fail)),
  });
}

export const VALUE_TYPE_CHECKS = [
  isCellCheck('address_cells_is_cell', '#address-cells'),
  isCellCheck('size_cells_is_cell', '#size-cells'),
  ...['device_type', 'model', 'status', 'label'].map(isStringCheck),
  dtcCheck('compatible_is_string_list', {
    about: '`compatible` is not a list of strings.',
    example: 'compatible = «<1>→"acme,board"»;',
    isLocal: true,
    run: (checked, fail) => checked.named('compatible').forEach((property) => expectStrings(property, fail)),
  }),
  dtcCheck('names_is_string_list', {
    about: 'A `…-names` property is not a list of strings.',
    example: 'line-names = «<1>→"reset"»;',
    isLocal: true,
    run: (checked, fail) =>
      checked.namedLike((name) => name.endsWith('-names')).forEach((property) => expectStrings(property, fail)),
  }),
];
