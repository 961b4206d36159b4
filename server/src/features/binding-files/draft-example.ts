// A node as the example of its drafted binding: its final values, without what ties it to the board.
import { addressCells, regionsOf, sizeCells } from '../../devicetree/cells/addresses';
import { entriesOf } from '../../devicetree/cells/entries';
import type { Cell, Reference } from '../../devicetree/parse/statements';
import type { DeviceTree, DtNode, DtProperty } from '../../devicetree/tree/tree';
import { printValue, type Spelling } from '../../devicetree/tree/value-printer';
import { indented } from './draft-properties';

const STEP = '    ';
const WIDTH = 72;
/** These describe the board rather than the device. */
const LEFT_OUT = /^(status|phandle|linux,phandle|interrupt-parent|pinctrl-(\d+|names)|bootph-.*)$/;
const SPELLING: Spelling = {
  // A reference outside cells is written as the path that it stands for.
  reference: (reference, phandle) => (phandle === undefined ? undefined : `&${labelFor(reference)}`),
  number: numberText,
};

export function exampleOf(tree: DeviceTree, node: DtNode): string[] {
  const lines = nodeLines(tree, node);
  const [address, size] = [addressCells(node.parent!), sizeCells(node.parent!)];
  if (!(node.get('reg') ?? node.get('ranges')) || (address === 1 && size === 1)) return lines;
  const bus = /^(i2c|spi|mdio|dsi)\b/.exec(node.parent?.name ?? '')?.[1] ?? 'bus';
  return [
    `${bus} {`,
    ...indented([`#address-cells = <${address}>;`, `#size-cells = <${size}>;`, '', ...lines], STEP),
    '};',
  ];
}

/** A child with a binding of its own is left to that binding's example. */
function nodeLines(tree: DeviceTree, node: DtNode): string[] {
  const properties = [...node.properties.values()].filter(({ name }) => !LEFT_OUT.test(name));
  const children = node.children.filter((child) => !child.properties.has('compatible'));
  const body = [
    ...properties.flatMap((property) => propertyLines(tree, property)),
    ...children.flatMap((child) => ['', ...nodeLines(tree, child)]),
  ];
  // Old boards leave out unit addresses, which an example can't.
  const address = node.unitAddress === '' ? regionsOf(node)?.[0]?.address : undefined;
  const name = address === undefined ? node.name : `${node.name}@${address.toString(16)}`;
  return [`${name} {`, ...indented(body[0] === '' ? body.slice(1) : body, STEP), '};'];
}

function propertyLines(tree: DeviceTree, property: DtProperty): string[] {
  const { name, parts } = property;
  if (parts.length === 0) return [`${name};`];
  // The tools take an example's interrupt cells from its first <…>, so each entry has its own.
  const entries = /^(reg|interrupts)$/.test(name) ? entriesOf(tree, property) : undefined;
  const values = entries?.length
    ? entries.map((cells) => `<${cells.map((cell) => numberText(cell, property)).join(' ')}>`)
    : printValue(property, SPELLING);
  const lines = [`${name} =`];
  // A string is one word, since it can't be broken.
  for (const word of `${values.join(', ')};`.match(/"(?:\\.|[^"\\])*"[,;]|\S+/g)!) {
    if (lines.at(-1)!.length + word.length > WIDTH && !lines.at(-1)!.endsWith('=')) lines.push(STEP + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

function numberText({ value }: Cell, { name }: DtProperty): string {
  const isAddress = /^(reg|.*ranges)$/.test(name) || (value > 0xffff && Number(value) % 1000 !== 0);
  return isAddress && value > 9 ? `0x${value.toString(16)}` : String(value);
}

/** An example can leave a label undefined, but not a path. */
function labelFor({ target }: Reference): string {
  return target.includes('/') ? target.slice(target.lastIndexOf('/') + 1).replace(/^\d|\W/g, '_') || 'root' : target;
}
