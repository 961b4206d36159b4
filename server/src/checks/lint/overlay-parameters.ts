// Raspberry Pi's parameters. The firmware skips one that it can't apply, and only its log says so.
import { type Repair, replacing } from '../../devicetree/parse/reporter';
import { fragmentNumbered, parametersOf, type PropertyChange } from '../../devicetree/tree/parameters';
import type { DtNode } from '../../devicetree/tree/tree';
import { isSlip } from '../../text/slips';
import { type Check, defineCheck, describe, setHere } from '../check';

const example = (parameter: string): string =>
  `/dts-v1/;\n/plugin/;\n/ {\n\tfragment@0 {\n\t\ttarget = <&spi0>;\n\t\tbus: __overlay__ { clock-frequency = <500000>; };\n\t};\n\t__overrides__ { ${parameter} };\n};`;

export const PARAMETER_CHECKS: Check[] = [
  defineCheck('lint', 'parameter-form', {
    about: 'A Raspberry Pi parameter is not a list of phandles, each followed by a string that the firmware can read.',
    example: example('on = <0>, "«0→=0»";'),
    isLocal: true,
    run({ tree }, fail) {
      for (const { property, mistake } of parametersOf(tree.root))
        if (mistake) fail(property, `in the parameter ${property.name}, ${mistake.message}`, { at: mistake.extent });
    },
  }),
  defineCheck('lint', 'parameter-target', {
    about:
      "A Raspberry Pi parameter switches a fragment that doesn't exist, or changes a node that is not the overlay's own.",
    example: example('on = <0>, "=«1→0»";'),
    run({ tree }, fail) {
      for (const { property, changes } of parametersOf(tree.root)) {
        for (const change of changes) {
          if (change.kind === 'switches') {
            const lost = change.switches.filter(({ number }) => !fragmentNumbered(tree.root, number));
            const names = lost.map(({ number }) => `fragment@${number}`).join(' or ');
            if (names) fail(property, `there is no ${names} for ${property.name} to switch`, { at: change.text });
          } else if (tree.isPlugin && change.phandle.reference && !change.phandle.reference.node) {
            const { target } = change.phandle.reference;
            const message = `this overlay has no label ${target}, and a parameter can change only the overlay's own nodes; to reach the base's, label the __overlay__ of a fragment that targets it`;
            fail(property, message, { at: change.phandle });
          }
        }
      }
    },
  }),
  defineCheck('lint', 'parameter-property', {
    about: 'A Raspberry Pi parameter misspells a property, or writes it as another type or across its cells.',
    example: example('speed = <&bus>, "clock-frequency«→:0»";'),
    run({ tree, compilation }, fail) {
      for (const { property, changes } of parametersOf(tree.root)) {
        for (const change of changes) {
          const node = change.kind === 'switches' ? undefined : change.phandle.reference?.node;
          const [message, better] = (change.kind !== 'switches' && node && problemOf(change, node)) || [];
          if (change.kind === 'switches' || message === undefined) continue;
          const { text } = change;
          const isPlain = compilation.preprocessed.expanded.text.slice(text.start, text.end) === `"${text.value}"`;
          const repair: Repair | undefined =
            better && isPlain ? replacing(`Change to "${better}"`, text, `"${better}"`) : undefined;
          const changed = node?.get(change.name);
          fail(property, message, {
            at: text,
            repair,
            related: changed && setHere(changed, changed.statement?.nameExtent),
            involves: [node],
          });
        }
      }
    },
  }),
];

function problemOf(change: PropertyChange, node: DtNode): [message: string, better?: string] | undefined {
  const { kind, name, bits, offset, text, replacement } = change;
  if (/^([-+]\d|$)/.test(name))
    return [`the name of a property must come first; to switch fragments, the phandle must be <0>`];
  if (offset !== undefined && !/^\d*$/.test(offset) && !/^0x0+$/.test(offset))
    return [`the offset in "${text.value}" must be a decimal number of bytes`];
  const parts = node.get(name)?.parts;
  if (!parts) {
    const meant = [...node.properties.keys()].find((other) => isSlip(name, other));
    const better = meant && meant + text.value.slice(name.length);
    return meant ? [`${describe(node)} has no ${name}, so this adds one; did you mean ${meant}?`, better] : undefined;
  }
  const isCells = parts.length > 0 && parts.every((part) => part.kind === 'cells' && part.bits === 32);
  if (kind === 'string' && isCells && !replacement)
    return [`${name} holds cells, but this stores the value as a string; write "${name}:0"`, `${name}:0`];
  if (kind === 'integer' && parts.length > 0 && parts.every((part) => part.kind === 'string' && part.value !== ''))
    return [`${name} is a string, but this stores a number in it`, replacement ? undefined : name];
  if (bits === 32 && isCells && Number(offset) % 4 !== 0) {
    const better = text.value.replace(`:${offset}`, `:${Number(offset) * 4}`);
    return [
      `the offset counts bytes, so this straddles two cells of ${name}; cell ${offset} is at ${Number(offset) * 4}`,
      better,
    ];
  }
  return undefined;
}
