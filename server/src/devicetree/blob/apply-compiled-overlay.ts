// What fdtoverlay does, down to the numbers of phandles and the order of what is added.
import { hex } from '../cells/addresses';
import { reindex } from './dtb-reader';
import { type Fixup, GENERATED_NODES, readFixups } from '../tree/fixups';
import type { ValuePart } from '../parse/statements';
import { type DeviceTree, DtNode, DtProperty, OVERLAY_BODY } from '../tree/tree';

/** The overlay doesn't fit the base. */
export class OverlayError extends Error {}

const PHANDLE_NAMES = ['phandle', 'linux,phandle'];
const LARGEST_PHANDLE = 0xfffffffe;

/** Changes `base`, and uses `overlay` up. Throws OverlayError. */
export function applyCompiledOverlay(base: DeviceTree, overlay: DeviceTree): void {
  const fixups = readFixups(overlay);
  if (!fixups) throw new OverlayError('its fixups name a place that it lacks');
  const local = fixups.filter(({ label }) => label === undefined);
  const fragments = overlay.root.children.filter((fragment) => fragment.child(OVERLAY_BODY));
  if (fragments.length === 0 && !overlay.isPlugin) throw new OverlayError('it is no overlay: it has no fragment');

  const shift = [...base.phandles.keys()].reduce((largest, phandle) => Math.max(largest, phandle), 0);
  const shifted = (phandle: number): number => {
    if (phandle + shift > LARGEST_PHANDLE) throw new OverlayError('there are no phandles left for it');
    return phandle + shift;
  };
  for (const node of overlay.phandles.values()) setPhandle(node, shifted(node.phandle));
  for (const fixup of local) writeCell(fixup, shifted(readCell(fixup)));
  for (const fixup of fixups) if (fixup.label !== undefined) writeCell(fixup, phandleOfLabel(base, fixup.label));

  // A node that the base already refers to keeps its number.
  const kept = new Map<number, number>();
  const keepPhandles = (node: DtNode, existing: DtNode | undefined): void => {
    if (!existing) return;
    if (node.phandle && existing.phandle) {
      kept.set(node.phandle, existing.phandle);
      setPhandle(node, existing.phandle);
    }
    for (const child of node.children) keepPhandles(child, childMatching(existing, child.name));
  };
  for (const fragment of fragments) keepPhandles(fragment.child(OVERLAY_BODY)!, targetOf(base, fragment));
  for (const fixup of local) writeCell(fixup, kept.get(readCell(fixup)) ?? readCell(fixup));

  const bodyPaths = new Map<string, string>();
  for (const fragment of fragments) {
    const target = targetOf(base, fragment);
    if (!target) throw new OverlayError(describeMissingTarget(fragment));
    merge(target, fragment.child(OVERLAY_BODY)!);
    reindex(base);
    bodyPaths.set(fragment.name, fragment.get('target') ? target.path : fragment.get('target-path')!.strings![0]);
  }
  addSymbols(base.root, overlay.root, bodyPaths);
  reindex(base);
}

function readCell({ property, offset }: Fixup): number {
  return property.bytes.readUInt32BE(offset);
}

/** A value that came from source keeps its cells, and with them its references. */
function writeCell({ property, offset }: Fixup, value: number): void {
  const cell = property.cells[offset / 4];
  if (cell && cell === property.extentAtByte(offset)) {
    cell.value = value;
  } else {
    const bytes = Buffer.from(property.bytes);
    bytes.writeUInt32BE(value, offset);
    property.parts = [{ kind: 'bytes', start: 0, end: 0, bytes }];
  }
  property.valueChanged();
}

function setPhandle(node: DtNode, phandle: number): void {
  node.phandle = phandle;
  for (const property of PHANDLE_NAMES.map((name) => node.get(name)))
    if (property?.byteLength === 4) writeCell({ property, offset: 0 }, phandle);
}

function phandleOfLabel({ root }: DeviceTree, label: string): number {
  const symbols = root.child(GENERATED_NODES.symbols);
  const path = symbols?.get(label)?.strings?.[0];
  const phandle = path !== undefined && findPath(root, path)?.phandle;
  if (phandle) return phandle;
  throw new OverlayError(`the base has no label ${label}${symbols ? '' : ', nor any other: build it with -@'}`);
}

function targetOf(base: DeviceTree, fragment: DtNode): DtNode | undefined {
  const phandle = fragment.get('target');
  if (phandle) return base.phandles.get(phandle.number ?? 0);
  const path = fragment.get('target-path')?.strings?.[0];
  return path === undefined ? undefined : findPath(base.root, path);
}

function describeMissingTarget(fragment: DtNode): string {
  const [phandle, path] = [fragment.get('target')?.number, fragment.get('target-path')?.strings?.[0]];
  if (phandle !== undefined) return `the base has no node with the phandle ${hex(phandle)}, for ${fragment.name}`;
  return path === undefined ? `${fragment.name} has no target` : `the base has no node ${path}`;
}

/** A path may start with an alias. */
function findPath(root: DtNode, path: string): DtNode | undefined {
  const [alias, ...names] = path.split('/');
  const start = alias === '' ? '' : root.child('aliases')?.get(alias)?.strings?.[0];
  if (start === undefined) return undefined;
  return [...start.split('/'), ...names]
    .filter(Boolean)
    .reduce<DtNode | undefined>((node, name) => node && childMatching(node, name), root);
}

/** To libfdt, a name without a unit address matches one with any. */
function childMatching(parent: DtNode, name: string): DtNode | undefined {
  return parent.children.find((child) => child.name === name || child.baseName === name);
}

function merge(target: DtNode, body: DtNode): void {
  target.labels.push(...body.labels);
  for (const { name, parts, statement } of body.properties.values())
    setProperty(target, name, parts).statement = statement;
  for (const child of body.children) merge(ensureChild(target, child.name), child);
}

/** libfdt puts what is new first. */
function ensureChild(parent: DtNode, name: string): DtNode {
  let child = childMatching(parent, name);
  if (!child) parent.children.unshift((child = new DtNode(parent, name)));
  return child;
}

function setProperty(node: DtNode, name: string, parts: ValuePart[]): DtProperty {
  const property = new DtProperty(node, name, parts);
  const others = node.get(name) ? [] : [...node.properties];
  if (others.length > 0) node.properties.clear();
  for (const [key, value] of [[name, property] as const, ...others]) node.properties.set(key, value);
  return property;
}

function addSymbols(base: DtNode, overlay: DtNode, bodyPaths: Map<string, string>): void {
  const own = overlay.child(GENERATED_NODES.symbols);
  if (!own) return;
  const symbols = ensureChild(base, GENERATED_NODES.symbols);
  for (const { name, strings } of own.properties.values()) {
    const [, fragment, body, ...below] = strings?.[0]?.split('/') ?? [];
    const top = body === OVERLAY_BODY ? bodyPaths.get(fragment) : undefined;
    if (top === undefined) continue;
    const value = `${top === '/' ? '' : top}/${below.join('/')}`;
    setProperty(symbols, name, [{ kind: 'string', start: 0, end: 0, value }]);
  }
}
