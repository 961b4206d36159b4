// Gives the plain bytes of a blob the form that its source had: strings, cells of some width, entries and references.
import type { Bindings } from '../../../bindings/bindings';
import type { ValueType } from '../../../bindings/value-type';
import { addressEntryLength, evenEntries } from '../../../devicetree/cells/addresses';
import { type Fixup, GENERATED_NODES, readFixups } from '../../../devicetree/tree/fixups';
import { entriesOf } from '../../../devicetree/cells/entries';
import type { Cell, CellsPart, Reference, ValuePart } from '../../../devicetree/parse/statements';
import { type DeviceTree, type DtNode, type DtProperty, nodeAtPath } from '../../../devicetree/tree/tree';
import { referenceEntries } from './reference-cells';

const NOWHERE = { start: 0, end: 0 };
const UNRESOLVED = 0xffffffff;
const LABEL = /^[A-Za-z_]\w*$/;
/** Beyond this a value is firmware or an image, and an object for each cell would only cost memory. */
const MAX_TYPED_BYTES = 64 * 1024;

/** Values that came from source are left alone. No value's bytes change. */
export function typeValues(tree: DeviceTree, bindings: Bindings | undefined): void {
  addLabels(tree);
  const fixedUp = tree.isPlugin ? markFixups(tree) : new Set<DtProperty>();
  for (const node of tree.nodes) {
    for (const property of node.properties.values()) {
      if (property.statement || property.parts[0]?.kind !== 'bytes' || property.byteLength > MAX_TYPED_BYTES) continue;
      property.parts = fixedUp.has(property)
        ? cutAtReferences(property)
        : (typedParts(tree, property, bindings) ?? property.parts);
      property.valueChanged();
    }
  }
}

function addLabels({ root, labels }: DeviceTree): void {
  // An overlay's label must not capture a reference that is meant for the base.
  const inBase = root.child(GENERATED_NODES.fixups);
  for (const { name, strings } of root.child(GENERATED_NODES.symbols)?.properties.values() ?? []) {
    const node = strings?.length === 1 ? nodeAtPath(root, strings[0]) : undefined;
    if (!node || !LABEL.test(name) || labels.has(name) || inBase?.get(name)) continue;
    node.labels.push({ ...NOWHERE, name });
    labels.set(name, node);
  }
}

/** Turns an overlay's fixups into references: all of them, or none if one can't be written as source. */
function markFixups(tree: DeviceTree): Set<DtProperty> {
  const referenceOf = ({ property, offset, label }: Fixup): Reference | undefined => {
    if (property.byteLength % 4 !== 0 || property.byteLength > MAX_TYPED_BYTES || offset % 4 !== 0) return undefined;
    const value = property.bytes.readUInt32BE(offset);
    if (label === undefined) return referenceTo(tree.phandles.get(value));
    return LABEL.test(label) && value === UNRESOLVED ? { ...NOWHERE, target: label } : undefined;
  };
  const fixups = readFixups(tree) ?? [];
  if (!fixups.every(referenceOf)) return new Set();
  for (const fixup of fixups) fixup.property.cells[fixup.offset / 4].reference = referenceOf(fixup);
  return new Set(fixups.map(({ property }) => property));
}

/** An overlay's providers are unknown, so each reference is taken to start an entry. */
function cutAtReferences({ cells }: DtProperty): ValuePart[] {
  const rows: Cell[][] = [];
  for (const cell of cells) {
    if (cell.reference || rows.length === 0) rows.push([]);
    rows.at(-1)!.push(cell);
  }
  return rows.map((row) => cellsPart(row));
}

function typedParts(tree: DeviceTree, property: DtProperty, bindings: Bindings | undefined): ValuePart[] | undefined {
  const { name, node, byteLength } = property;
  const holdsPaths = node.parent === tree.root && (node.name === 'aliases' || node.name === GENERATED_NODES.symbols);
  const types = holdsPaths ? [] : typesOf(property, bindings);
  const texts = asText(property, types);
  if (texts) {
    const target = holdsPaths && texts.length === 1 ? nodeAtPath(tree.root, texts[0]) : undefined;
    if (node.name === 'aliases' && target?.path === texts[0])
      return [{ ...NOWHERE, kind: 'path', reference: referenceTo(target)! }];
    return texts.map((value) => ({ ...NOWHERE, kind: 'string', value }));
  }

  const bits = widthOf(types, byteLength);
  if (bits !== 32) return bits === undefined ? undefined : [cellsPart(readNumbers(property.bytes, bits), bits)];
  const entryLength = bindings?.entryLengthOf(name);
  const entries = tree.isPlugin ? undefined : referenceEntries(tree, property, { types, entryLength });
  const { cells } = property;
  if (!entries) return numberRows(tree, property, entryLength).map((row) => cellsPart(row));
  return entries.map(({ start, end, phandle, provider }) => {
    phandle.reference = referenceTo(provider);
    return cellsPart(cells.slice(start, end));
  });
}

/** Where bindings disagree about a name, the node's own decides. */
function typesOf({ name, node }: DtProperty, bindings: Bindings | undefined): readonly ValueType[] {
  const types = bindings?.typesOf(name) ?? [];
  const compatibles = types.length > 1 ? node.get('compatible')?.strings : undefined;
  const own = compatibles && bindings!.describeNewNode(compatibles).member(name);
  return own?.type && !own.common && own.type.name !== types[0].name ? [own.type] : types;
}

function asText({ bytes, strings }: DtProperty, types: readonly ValueType[]): string[] | undefined {
  const isString = ({ kind }: ValueType): boolean => kind === 'string';
  const text = bytes.toString('utf8');
  if (/[^\0\t\n\r\P{Cc}]|\ufffd/u.test(text)) return undefined;
  if (types.length > 0 && types.every(isString)) return strings;
  // Show text even under a numeric type, where it is a mistake, unless it could be cells that look like text.
  const mayBeNumber = types.length > 0 && !types.some(isString) && bytes.length % 4 === 0;
  return !mayBeNumber && (text === '\0' || /^([ -~]+\0)+$/.test(text)) ? strings : undefined;
}

/** Undefined for plain bytes. */
function widthOf(types: readonly ValueType[], byteLength: number): CellsPart['bits'] | undefined {
  const fitting = types.filter(
    ({ kind, isList, bits = 32 }) =>
      kind !== 'string' && kind !== 'flag' && (isList ? byteLength % (bits / 8) === 0 : byteLength * 8 === bits),
  );
  const bits = fitting.find((each) => each.bits === 32)?.bits ?? fitting[0]?.bits ?? (byteLength % 4 === 0 ? 32 : 8);
  return bits === 8 ? undefined : (bits as CellsPart['bits']);
}

function readNumbers(bytes: Buffer, bits: number): Cell[] {
  const size = bits / 8;
  return Array.from({ length: bytes.length / size }, (_, index) => ({
    ...NOWHERE,
    value: bits === 64 ? bytes.readBigUInt64BE(index * size) : bytes.readUIntBE(index * size, size),
    reference: undefined,
  }));
}

function numberRows(tree: DeviceTree, property: DtProperty, [least, most]: readonly number[] = []): Cell[][] {
  const { name, node, cells } = property;
  if (name === 'reg' || name === 'interrupts') return (!tree.isPlugin && entriesOf(tree, property)) || [[...cells]];
  const stated = least === most && least > 1 ? least : 0;
  return evenEntries(property, addressEntryLength(node, name) ?? stated) ?? [[...cells]];
}

function referenceTo(node: DtNode | undefined): Reference | undefined {
  return node && { ...NOWHERE, target: node.path, node };
}

function cellsPart(cells: Cell[], bits: CellsPart['bits'] = 32): CellsPart {
  return { ...NOWHERE, kind: 'cells', bits, cells };
}
