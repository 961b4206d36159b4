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
const OUT_OF_SIGHT: InheritedCells = { addressCells: NaN, sizeCells: NaN, interruptCells: NaN, inHog: false };

export class TreeView implements CellProviders {
  readonly root: NodeView;
  readonly isPlugin: boolean;
  /** A value was read in a way that depends on the numbers of phandles. The caller resets it. */
  usedNumbering = false;
  private readonly providerPrints = new Map<DtNode, number>();
  private knownNumbering: number | undefined = undefined;

  constructor(
    private readonly compilation: Compilation,
    readonly types: PropertyTypes,
  ) {
    this.isPlugin = compilation.tree.isPlugin;
    this.root = this.build(compilation.tree.root, undefined, AT_ROOT);
  }

  /** A fingerprint of which provider has which phandle. */
  get numbering(): number {
    if (this.knownNumbering === undefined) {
      const print = new Fingerprint();
      for (const [phandle, node] of this.compilation.tree.phandles) {
        print.addInteger(phandle);
        print.addNumber(this.providerPrint(node));
      }
      this.knownNumbering = print.value;
    }
    return this.knownNumbering;
  }

  /** A fingerprint of the phandles that a node and those below it hold, which its own leaves out. */
  phandlesWithin(node: DtNode): number {
    const print = new Fingerprint();
    print.addNumber(this.numbering);
    for (const { phandle, properties } of node.subtree()) {
      print.addInteger(phandle);
      for (const { parts } of properties.values()) {
        for (const part of parts) {
          if (part.kind === 'cells')
            for (const cell of part.cells) if (cell.reference) print.addInteger(Number(cell.value));
        }
      }
    }
    return print.value;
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

  count(node: DtNode, name: string, absent = 0): number {
    const property = node.get(name);
    if (!property) return this.isIncomplete(node) ? NaN : absent;
    if (property.uncertain) return NaN;
    // dt-validate goes on with a count of the wrong width, and takes a flag for 1. `<>` is still being typed.
    const { byteLength, parts } = property;
    if (byteLength === 1 || byteLength === 2) return property.bytes.readUIntBE(0, byteLength);
    return parts.length === 0 ? 1 : (property.number ?? NaN);
  }

  private isIncomplete(node: DtNode): boolean {
    return this.compilation.incomplete || node.incomplete || (this.isPlugin && mayExtendBase(node));
  }

  private build(node: DtNode, parent: NodeView | undefined, inherited: InheritedCells): NodeView {
    if (node.name === OVERLAY_BODY) inherited = OUT_OF_SIGHT;
    const context = this.ownContext(node, inherited);
    const view = new NodeView(this, parent, node, context, this.isIncomplete(node));
    const print = new Fingerprint();
    print.addText(node.name);
    print.addInteger(
      Number(view.incomplete) + 2 * Number(view.garbled) + 4 * Number(context.inHog) + 8 * Number(this.isPlugin),
    );
    print.addNumber(context.addressCells);
    print.addNumber(context.sizeCells);
    if (node.properties.has('interrupts')) print.addNumber(context.interruptCells);
    print.addInteger(node.properties.size);
    for (const property of node.properties.values()) print.addNumber(this.propertyPrint(property));
    if (node.children.length > 0) {
      const below: InheritedCells = {
        addressCells: this.count(node, '#address-cells', context.addressCells),
        sizeCells: this.count(node, '#size-cells', context.sizeCells),
        interruptCells: this.count(node, '#interrupt-cells', context.interruptCells),
        inHog: context.inHog,
      };
      for (const child of node.children) {
        const childView = this.build(child, view, below);
        view.children.push(childView);
        print.addNumber(childView.fingerprint);
      }
    }
    view.fingerprint = print.value;
    return view;
  }

  private ownContext(node: DtNode, inherited: InheritedCells): InheritedCells {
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

  /** Statements outlast an edit elsewhere, so most are hashed only once. */
  private propertyPrint(property: DtProperty): number {
    const { statement } = property;
    const isSettled = statement !== undefined && !statement.hasReference && statement.parts === property.parts;
    if (isSettled && statement.fingerprint !== undefined) return statement.fingerprint;
    const print = new Fingerprint();
    this.addProperty(print, property);
    if (isSettled) statement.fingerprint = print.value;
    return print.value;
  }

  private addProperty(print: Fingerprint, property: DtProperty): void {
    print.addText(property.name);
    if (property.uncertain) return print.addInteger(-1);
    if (property.name === 'phandle' && !property.statement) return print.addInteger(-2);
    print.addInteger(property.parts.length);
    for (const part of property.parts) {
      print.addInteger(part.kind === 'cells' ? part.bits : part.kind.length);
      if (part.kind === 'cells') {
        print.addInteger(part.cells.length);
        for (const { value, reference } of part.cells) {
          if (reference) this.addReference(print, reference);
          else if (typeof value === 'number') print.addInteger(value);
          else print.addText(value.toString(32));
        }
      } else if (part.kind === 'bytes') {
        print.addInteger(part.bytes.length);
        for (const byte of part.bytes) print.addInteger(byte);
      } else {
        print.addText(part.kind === 'string' ? part.value : (part.reference.node?.path ?? ''));
      }
    }
  }

  /** By how it cuts a list into entries, and not by its number. */
  private addReference(print: Fingerprint, { node }: Reference): void {
    print.addInteger(0x5eed_1e55);
    print.addNumber(node ? this.providerPrint(node) : NaN);
  }

  private providerPrint(node: DtNode): number {
    let known = this.providerPrints.get(node);
    if (known === undefined) {
      const print = new Fingerprint();
      print.addInteger(Number(this.isIncomplete(node)));
      for (const name of node.properties.keys()) {
        if (name[0] !== '#') continue;
        print.addText(name);
        print.addNumber(this.count(node, name, 0));
      }
      this.providerPrints.set(node, (known = print.value));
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
