// The views of all nodes of one compilation, each with a fingerprint of all that its verdict depends on.
import type { Compilation } from '../../../devicetree/compilation';
import type { Reference } from '../../../devicetree/parse/statements';
import { type DtNode, type DtProperty, OVERLAY_BODY } from '../../../devicetree/tree/tree';
import { Fingerprint } from '../../../base/fingerprint';
import { Phandle, UNKNOWN } from '../evaluation/value';
import type { PropertyTypes } from '../types/property-types';
import { cutEntries, type CellProviders, type InheritedCells } from './cut-entries';
import { NodeView, type PropertyReading } from './node-view';
import { readValue, type CellValue } from './read-value';

const UNREADABLE: PropertyReading = { value: UNKNOWN, width: 32, usesNumbering: false };
const AT_ROOT: InheritedCells = { addressCells: 2, sizeCells: 1, interruptCells: 1, inHog: false };
const IN_UNKNOWN_BASE: InheritedCells = { addressCells: NaN, sizeCells: NaN, interruptCells: NaN, inHog: false };

export class TreeView implements CellProviders {
  readonly root: NodeView;
  readonly isPlugin: boolean = this.compilation.tree.isPlugin;
  /** A value was read in a way that depends on the numbers of phandles. The caller resets it. */
  usedNumbering = false;
  private readonly providerHashes = new Map<DtNode, number>();
  private knownNumbering: number | undefined = undefined;

  constructor(
    private readonly compilation: Compilation,
    readonly types: PropertyTypes,
  ) {
    this.root = this.build(compilation.tree.root, undefined, AT_ROOT);
  }

  /** A fingerprint of which provider has which phandle. */
  get numbering(): number {
    if (this.knownNumbering === undefined) {
      const hash = new Fingerprint();
      for (const [phandle, node] of this.compilation.tree.phandles) {
        hash.addInteger(phandle);
        hash.addNumber(this.providerHash(node));
      }
      this.knownNumbering = hash.value;
    }
    return this.knownNumbering;
  }

  /** A fingerprint of the phandle numbers in a subtree, which `NodeView.fingerprint` leaves out. */
  phandlesWithin(node: DtNode): number {
    const hash = new Fingerprint();
    hash.addNumber(this.numbering);
    for (const { phandle, properties } of node.subtree()) {
      hash.addInteger(phandle);
      for (const { parts } of properties.values()) {
        for (const part of parts) {
          if (part.kind === 'cells')
            for (const cell of part.cells) if (cell.reference) hash.addInteger(Number(cell.value));
        }
      }
    }
    return hash.value;
  }

  viewOf(node: DtNode): NodeView | undefined {
    return node.parent ? this.viewOf(node.parent)?.children.find((child) => child.node === node) : this.root;
  }

  read(property: DtProperty, inherited: InheritedCells): PropertyReading {
    let holdsPhandle = false;
    for (const part of property.parts) {
      if (part.kind === 'path' && !part.reference.node) return UNREADABLE;
      if (part.kind !== 'cells') continue;
      for (const { reference } of part.cells) {
        // In an overlay, a reference with no node is one into the base.
        if (reference && !reference.node && !this.isPlugin) return UNREADABLE;
        if (reference) holdsPhandle = true;
      }
    }
    const declared = this.types.of(property.name);
    const { value, width, missized } = readValue(property, declared);
    // A phandle that is read as anything but a cell exposes its number.
    const misread = width !== 32 || (declared.types.length > 1 && declared.types.join().includes('string'));
    const usedBefore = this.usedNumbering;
    this.usedNumbering = misread && holdsPhandle;
    const isInRows = Array.isArray(value) && Array.isArray(value[0]);
    const entries = isInRows ? cutEntries(property, value as CellValue[][], declared, inherited, this) : value;
    const usesNumbering = this.usedNumbering;
    this.usedNumbering = usedBefore;
    return { value: entries, width, missized, usesNumbering };
  }

  find(cell: CellValue): DtNode | 'empty' | undefined {
    if (cell === 0) return 'empty';
    if (!(cell instanceof Phandle)) this.usedNumbering = true;
    return this.compilation.tree.phandles.get(cell instanceof Phandle ? cell.number : cell);
  }

  /** NaN if it can't be known. */
  count(node: DtNode, name: string, absent = 0): number {
    const property = node.get(name);
    if (!property) return this.isIncomplete(node) ? NaN : absent;
    if (property.uncertain) return NaN;
    // dt-validate accepts a count of the wrong width, and reads an empty one as 1. `<>` is still being typed.
    const { byteLength, parts } = property;
    if (byteLength === 1 || byteLength === 2) return property.bytes.readUIntBE(0, byteLength);
    return parts.length === 0 ? 1 : (property.number ?? NaN);
  }

  private isIncomplete(node: DtNode): boolean {
    return this.compilation.incomplete || node.incomplete || (this.isPlugin && mayExtendBase(node));
  }

  private build(node: DtNode, parent: NodeView | undefined, inherited: InheritedCells): NodeView {
    if (node.name === OVERLAY_BODY) inherited = IN_UNKNOWN_BASE;
    const own = this.withOwnSettings(node, inherited);
    const view = new NodeView(this, parent, node, own, this.isIncomplete(node));
    const hash = new Fingerprint();
    hash.addText(node.name);
    hash.addInteger(
      Number(view.incomplete) + 2 * Number(view.hasSyntaxError) + 4 * Number(own.inHog) + 8 * Number(this.isPlugin),
    );
    hash.addNumber(own.addressCells);
    hash.addNumber(own.sizeCells);
    if (node.properties.has('interrupts')) hash.addNumber(own.interruptCells);
    hash.addInteger(node.properties.size);
    for (const property of node.properties.values()) hash.addNumber(this.propertyHash(property));
    if (node.children.length > 0) {
      const below: InheritedCells = {
        addressCells: this.count(node, '#address-cells', own.addressCells),
        sizeCells: this.count(node, '#size-cells', own.sizeCells),
        interruptCells: this.count(node, '#interrupt-cells', own.interruptCells),
        inHog: own.inHog,
      };
      for (const child of node.children) {
        const childView = this.build(child, view, below);
        view.children.push(childView);
        hash.addNumber(childView.fingerprint);
      }
    }
    view.fingerprint = hash.value;
    return view;
  }

  private withOwnSettings(node: DtNode, inherited: InheritedCells): InheritedCells {
    const inHog = inherited.inHog || node.properties.has('gpio-hog');
    const interruptCells = this.interruptCellsOf(node, inherited.interruptCells);
    const same = inHog === inherited.inHog && Object.is(interruptCells, inherited.interruptCells);
    return same ? inherited : { ...inherited, inHog, interruptCells };
  }

  private interruptCellsOf(node: DtNode, inherited: number): number {
    const property = node.get('interrupt-parent');
    if (!property) return this.isIncomplete(node) ? NaN : inherited;
    const [cell] = property.cells;
    if (property.uncertain || !cell) return NaN;
    const controller = this.compilation.tree.phandles.get(Number(cell.value));
    if (controller) return this.count(controller, '#interrupt-cells', 0);
    // A binding's example names a controller that it doesn't define, and is wrapped in a stand-in for it.
    return this.isPlugin && !isInOverlay(node) ? inherited : NaN;
  }

  /** Cached on the statement, which survives edits elsewhere. */
  private propertyHash(property: DtProperty): number {
    const { statement } = property;
    const isCacheable = statement !== undefined && !statement.hasReference && statement.parts === property.parts;
    if (isCacheable && statement.fingerprint !== undefined) return statement.fingerprint;
    const hash = new Fingerprint();
    this.addProperty(hash, property);
    if (isCacheable) statement.fingerprint = hash.value;
    return hash.value;
  }

  private addProperty(hash: Fingerprint, property: DtProperty): void {
    hash.addText(property.name);
    if (property.uncertain) return hash.addInteger(-1);
    if (property.name === 'phandle' && !property.statement) return hash.addInteger(-2);
    hash.addInteger(property.parts.length);
    for (const part of property.parts) {
      hash.addInteger(part.kind === 'cells' ? part.bits : part.kind.length);
      if (part.kind === 'cells') {
        hash.addInteger(part.cells.length);
        for (const { value, reference } of part.cells) {
          if (reference) this.addReference(hash, reference);
          else if (typeof value === 'number') hash.addInteger(value);
          else hash.addText(value.toString(32));
        }
      } else if (part.kind === 'bytes') {
        hash.addInteger(part.bytes.length);
        for (const byte of part.bytes) hash.addInteger(byte);
      } else {
        hash.addText(part.kind === 'string' ? part.value : (part.reference.node?.path ?? ''));
      }
    }
  }

  /** Hashes the provider's cell counts, and not its phandle, which edits renumber. */
  private addReference(hash: Fingerprint, { node }: Reference): void {
    hash.addInteger(0x5eed_1e55);
    hash.addNumber(node ? this.providerHash(node) : NaN);
  }

  private providerHash(node: DtNode): number {
    let known = this.providerHashes.get(node);
    if (known === undefined) {
      const hash = new Fingerprint();
      hash.addInteger(Number(this.isIncomplete(node)));
      for (const name of node.properties.keys()) {
        if (name[0] !== '#') continue;
        hash.addText(name);
        hash.addNumber(this.count(node, name, 0));
      }
      this.providerHashes.set(node, (known = hash.value));
    }
    return known;
  }
}

function isInOverlay(node: DtNode | undefined): boolean {
  return node !== undefined && (node.name === OVERLAY_BODY || isInOverlay(node.parent));
}

/** In an overlay, a node with a compatible string is taken to be new, with all below it. Others may exist already. */
function mayExtendBase(node: DtNode | undefined): boolean {
  if (!node) return false;
  return node.name === OVERLAY_BODY || (!node.properties.has('compatible') && mayExtendBase(node.parent));
}
