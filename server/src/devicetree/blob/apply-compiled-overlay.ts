// Applies a compiled overlay to a compiled base, with fdtoverlay's result. The fragments are copied first, and their
// phandles are corrected afterwards, when it is known where each node has landed.
import { hex } from '../cells/addresses';
import { stringPart } from '../parse/statements';
import { type Fixup, GENERATED_NODES, readFixups } from '../tree/fixups';
import { indexPhandles, PHANDLE_NAMES } from '../tree/phandles';
import { type DeviceTree, type DtNode, DtProperty, OVERLAY_BODY } from '../tree/tree';
import { withCell } from '../tree/value-bytes';
import { findNode, graftChild, graftProperties } from './graft';

/** The message says why the overlay is refused, without naming the files. */
export class OverlayError extends Error {}

const MAX_PHANDLE = 0xfffffffe;

/** Changes `base`, which is of no use after an OverlayError. */
export function applyCompiledOverlay(base: DeviceTree, overlay: DeviceTree): void {
  const fragments = overlay.root.children.filter((node) => node.child(OVERLAY_BODY));
  if (fragments.length === 0 && !overlay.isPlugin) refuse('it is no overlay: it has no fragment');
  const application = new OverlayApplication(base, overlay);
  for (const fragment of fragments) application.copyFragment(fragment);
  application.correctPhandles();
  application.exportSymbols();
  base.nodes = base.root.subtree();
  indexPhandles(base, true);
}

class OverlayApplication {
  /** The cells of the overlay that hold a phandle. */
  private readonly fixups: Fixup[];
  /** What is added to the overlay's own phandles, so that they clash with none of the base's. */
  private readonly shift: number = largestPhandle(this.base);
  private readonly phandlesByLabel = new Map<string, number>();
  /** Maps an overlay's phandle to the base's, where a node was merged into one that already had a phandle. */
  private readonly keptPhandles = new Map<number, number>();
  /** Maps each property of the overlay to its copy in the base. */
  private readonly copies = new Map<DtProperty, DtProperty>();
  /** The path of each fragment's target, by the fragment's name. */
  private readonly targetPaths = new Map<string, string>();

  constructor(
    private readonly base: DeviceTree,
    private readonly overlay: DeviceTree,
  ) {
    if (largestPhandle(overlay) + this.shift > MAX_PHANDLE) refuse('there are no phandles left for it');
    this.fixups = readFixups(overlay) ?? refuse('its fixups name a place that it lacks');
    for (const { label } of this.fixups) if (label) this.phandlesByLabel.set(label, phandleOfLabel(base, label));
  }

  copyFragment(fragment: DtNode): void {
    const { node, path } = this.targetOf(fragment);
    this.targetPaths.set(fragment.name, path);
    this.copyNode(fragment.child(OVERLAY_BODY)!, node);
  }

  correctPhandles(): void {
    const definitions = [...this.copies.keys()]
      .filter(({ name, byteLength }) => PHANDLE_NAMES.includes(name) && byteLength === 4)
      .map((property) => ({ property, offset: 0 }));
    for (const fixup of [...definitions, ...this.fixups]) {
      const copy = this.copies.get(fixup.property);
      if (!copy) continue;
      copy.parts = withCell(copy.parts, fixup.offset, this.finalPhandle(fixup));
      copy.valueChanged();
    }
  }

  exportSymbols(): void {
    const symbols = this.overlay.root.child(GENERATED_NODES.symbols);
    if (!symbols) return;
    const table = graftChild(this.base.root, GENERATED_NODES.symbols);
    const entries = [...symbols.properties.values()].flatMap(({ name, strings }) => {
      const [start, fragment, body, ...below] = strings?.length === 1 ? strings[0].split('/') : [];
      const target = start === '' && body === OVERLAY_BODY ? this.targetPaths.get(fragment) : undefined;
      if (target === undefined) return [];
      return new DtProperty(table, name, [stringPart(`${target === '/' ? '' : target}/${below.join('/')}`)]);
    });
    graftProperties(table, entries);
  }

  private targetOf(fragment: DtNode): { node: DtNode; path: string } {
    const target = fragment.get('target');
    if (target?.number) {
      const fixup = this.fixups.find(({ property }) => property === target);
      const phandle = fixup ? this.finalPhandle(fixup) : target.number;
      const node =
        this.base.phandles.get(phandle) ??
        refuse(`the base has no node with the phandle ${hex(phandle)}, for ${fragment.name}`);
      return { node, path: node.path };
    }
    const path = fragment.get('target-path')?.strings?.[0] ?? refuse(`${fragment.name} has no target`);
    return { node: findNode(this.base.root, path) ?? refuse(`the base has no node ${path}`), path };
  }

  private copyNode(from: DtNode, to: DtNode): void {
    // `to.phandle` stays as it was before this overlay. `base.phandles` grows, for later fragments to target.
    if (from.phandle && to.phandle) this.keptPhandles.set(from.phandle, to.phandle);
    else if (from.phandle) this.base.phandles.set(from.phandle + this.shift, to);
    to.labels = [...to.labels, ...from.labels];
    const copies = [...from.properties.values()].map((property) => {
      const copy = new DtProperty(to, property.name, property.parts);
      copy.statement = property.statement;
      this.copies.set(property, copy);
      return copy;
    });
    graftProperties(to, copies);
    for (const child of from.children) this.copyNode(child, graftChild(to, child.name));
  }

  private finalPhandle({ property, offset, label }: Fixup): number {
    if (label) return this.phandlesByLabel.get(label)!;
    const own = property.bytes.readUInt32BE(offset);
    return this.keptPhandles.get(own) ?? (own + this.shift) >>> 0;
  }
}

function phandleOfLabel({ root }: DeviceTree, label: string): number {
  const symbols = root.child(GENERATED_NODES.symbols);
  if (!symbols) refuse(`the base has no label ${label}, nor any other: build it with -@`);
  return findNode(root, symbols.get(label)?.strings?.[0] ?? '')?.phandle || refuse(`the base has no label ${label}`);
}

function largestPhandle({ nodes }: DeviceTree): number {
  return nodes.reduce((largest, { phandle }) => Math.max(largest, phandle), 0);
}

function refuse(reason: string): never {
  throw new OverlayError(reason);
}
