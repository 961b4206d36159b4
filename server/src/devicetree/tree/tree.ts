// The merged tree. Nodes and properties keep the statements that made them, which is how they find their source.
import type { Extent } from '../../preprocess/expanded-text';
import { encodeValue, partLength } from './value-bytes';
import type {
  Cell,
  Deletion,
  Label,
  NodeBlock,
  PropertyStatement,
  Reservation,
  StringPart,
  ValuePart,
} from '../parse/statements';

declare module '../parse/statements' {
  interface Reference {
    /** Set once references are resolved. Undefined for a mistake, and for an overlay's reference into its base. */
    node?: DtNode;
  }
  interface NodeBlock {
    /** The node that this block was merged into. */
    node: DtNode | undefined;
  }
}

/** The child of an overlay's fragment that holds what is added to the target. */
export const OVERLAY_BODY = '__overlay__';

export class DtProperty {
  /** The statement that gave the final value. */
  statement: PropertyStatement | undefined = undefined;
  /** Undefined while the history is just `statement`, which saves an array for nearly every property. */
  private longHistory: (PropertyStatement | Deletion)[] | undefined = undefined;
  private cachedBytes: Buffer | undefined = undefined;
  private cachedCells: Cell[] | undefined = undefined;

  constructor(
    readonly node: DtNode,
    readonly name: string,
    public parts: ValuePart[],
  ) {}

  /** Each statement that set or deleted the property, in order. Empty where the compiler made it. */
  get history(): readonly (PropertyStatement | Deletion)[] {
    return this.longHistory ?? (this.statement ? [this.statement] : []);
  }

  record(change: PropertyStatement | Deletion): void {
    if (this.statement || change.kind !== 'property') this.longHistory ??= [...this.history];
    this.longHistory?.push(change);
    if (change.kind !== 'property') return;
    this.statement = change;
    this.parts = change.parts;
  }

  /** See PropertyStatement.uncertain. */
  get uncertain(): boolean {
    return this.statement?.uncertain ?? false;
  }

  get byteLength(): number {
    let length = 0;
    for (const part of this.parts) length += partLength(part);
    return length;
  }

  /** The value as the DTB holds it. */
  get bytes(): Buffer {
    return (this.cachedBytes ??= encodeValue(this.parts));
  }

  /** The value as 32-bit cells, however it was written. Each has the extent of the text behind it. */
  get cells(): readonly Cell[] {
    return (this.cachedCells ??= this.readCells());
  }

  /** The value, if it is exactly one cell. */
  get number(): number | undefined {
    return this.byteLength === 4 ? Number(this.cells[0].value) : undefined;
  }

  /** The value split at its NULs, or undefined if it doesn't end in one. */
  get strings(): string[] | undefined {
    if (this.parts.every(isOneString)) return this.parts.map(textOfPart);
    const text = this.bytes.toString('latin1');
    return text === '' ? [] : text.endsWith('\0') ? text.slice(0, -1).split('\0') : undefined;
  }

  /** All of the value, or the name where there is no value. */
  get valueExtent(): Extent | undefined {
    if (!this.statement || this.parts.length === 0) return this.statement?.nameExtent;
    return { start: this.parts[0].start, end: this.parts[this.parts.length - 1].end };
  }

  /** The cell, string or byte list that holds the byte at `offset`. */
  extentAtByte(offset: number): Extent | undefined {
    for (const part of this.parts) {
      const length = partLength(part);
      if (offset < length) return part.kind === 'cells' ? part.cells[Math.floor(offset / (part.bits / 8))] : part;
      offset -= length;
    }
    return undefined;
  }

  /** To be called when `parts`, or a cell in them, has changed. */
  valueChanged(): void {
    this.cachedBytes = this.cachedCells = undefined;
  }

  private readCells(): Cell[] {
    const { parts } = this;
    if (parts.length === 1 && parts[0].kind === 'cells' && parts[0].bits === 32) return parts[0].cells;
    const cells: Cell[] = [];
    let offset = 0;
    for (const part of parts) {
      const partEnd = offset + partLength(part);
      if (part.kind === 'cells' && part.bits === 32 && offset % 4 === 0) {
        for (const cell of part.cells) cells.push(cell);
      } else {
        for (let at = cells.length * 4; at + 4 <= partEnd; at += 4) {
          const { start, end } =
            part.kind === 'cells' ? part.cells[Math.floor(Math.max(0, at - offset) / (part.bits / 8))] : part;
          cells.push({ start, end, value: this.bytes.readUInt32BE(at), reference: undefined });
        }
      }
      offset = partEnd;
    }
    return cells;
  }
}

function isOneString(part: ValuePart): part is StringPart {
  return part.kind === 'string' && !part.value.includes('\0');
}

function textOfPart(part: StringPart): string {
  return part.value;
}

export class DtNode {
  /** In the order of the DTB. */
  readonly properties = new Map<string, DtProperty>();
  children: DtNode[] = [];
  labels: Label[] = [];
  /** Each block that defines or extends the node, in order. Empty where the compiler made it. */
  readonly blocks: NodeBlock[] = [];
  /** Stays true when all children are deleted, because some of dtc's checks count deleted children. */
  hadChildren = false;
  /** 0 for none. */
  phandle = 0;
  private cachedPath: string | undefined = undefined;

  constructor(
    readonly parent: DtNode | undefined,
    /** With the unit address. Empty for the root. */
    readonly name: string,
  ) {}

  get path(): string {
    return (this.cachedPath ??= this.parent ? `${this.parent.parent ? this.parent.path : ''}/${this.name}` : '/');
  }

  get baseName(): string {
    const at = this.name.indexOf('@');
    return at < 0 ? this.name : this.name.slice(0, at);
  }

  get unitAddress(): string {
    const at = this.name.indexOf('@');
    return at < 0 ? '' : this.name.slice(at + 1);
  }

  /** Part of the node couldn't be read, so nothing may be reported as missing from it. */
  get incomplete(): boolean {
    return this.blocks.some((block) => block.incomplete);
  }

  /** Neither this node's `status` nor an ancestor's disables it. */
  get enabled(): boolean {
    const status = this.get('status')?.strings?.[0];
    return (status === undefined || status === 'okay' || status === 'ok') && (this.parent?.enabled ?? true);
  }

  get(name: string): DtProperty | undefined {
    return this.properties.get(name);
  }

  /** Adds a property that no statement made. */
  set(name: string, parts: ValuePart[]): DtProperty {
    const property = new DtProperty(this, name, parts);
    this.properties.set(name, property);
    return property;
  }

  child(name: string): DtNode | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** This node and all below it, in the order of the DTB. */
  subtree(into: DtNode[] = []): DtNode[] {
    into.push(this);
    for (const child of this.children) child.subtree(into);
    return into;
  }
}

export interface DeviceTree {
  root: DtNode;
  /** `root.subtree()`. */
  nodes: DtNode[];
  labels: Map<string, DtNode>;
  phandles: Map<number, DtNode>;
  reservations: Reservation[];
  /** An overlay that stands alone, as `fragment@N` nodes. */
  isPlugin: boolean;
}

/** Its labels and phandles are not indexed yet. */
export function treeOf(root: DtNode, reservations: Reservation[], isPlugin: boolean): DeviceTree {
  return { root, nodes: root.subtree(), labels: new Map(), phandles: new Map(), reservations, isPlugin };
}

export function nodeAtPath(root: DtNode, path: string): DtNode | undefined {
  let node: DtNode | undefined = root;
  for (const name of path.split('/')) if (name !== '') node = node?.child(name);
  return node;
}
