// The place in the tree and in the text that a failure's path leads to.
import { locate, nameExtent, nodeExtent, type Compilation } from '../../../devicetree/compilation';
import type { NodeBlock } from '../../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';
import type { FileStore } from '../../../files/file-store';
import type { Value } from '../evaluation/value';
import type { JsonPath } from '../../../base/json';
import { NODE_NAME, type NodeView } from '../values/node-view';

export class FailureSite {
  /** The deepest node on the path. */
  readonly view: NodeView;
  /** The property, or `$nodename`. Undefined if the path ends at a node. */
  readonly name: string | undefined;
  /** The entry, then the cell within it, as far as the path goes. */
  readonly indexes: number[];

  constructor(view: NodeView, path: JsonPath) {
    let depth = 0;
    for (let child; typeof path[depth] === 'string' && (child = view.child(path[depth] as string)); depth++) {
      view = child;
    }
    this.view = view;
    this.name = path[depth] as string | undefined;
    this.indexes = path.slice(depth + 1) as number[];
  }

  get node(): DtNode {
    return this.view.node;
  }

  get property(): DtProperty | undefined {
    return this.name === undefined ? undefined : this.node.get(this.name);
  }

  get value(): Value {
    return this.valueAt(this.indexes);
  }

  /** Whether a node with a syntax mistake lies on the way here from `top`, or is the member called `name`. */
  touchesSyntaxError(top: NodeView, name: string | undefined): boolean {
    for (let view = this.view; view !== top; view = view.parent!) if (view.hasSyntaxError) return true;
    return name !== undefined && this.view.child(name)?.hasSyntaxError === true;
  }

  valueAt(indexes: number[]): Value {
    const whole = this.name === NODE_NAME ? [this.node.name || '/'] : this.name ? this.view.get(this.name) : this.view;
    return indexes.reduce<Value>((value, index) => (value as Value[])[index], whole);
  }

  /** Such as `clocks entry 2, cell 1`. The index into a list of one is left out. */
  get subject(): string {
    if (this.name === NODE_NAME) return 'the node name';
    if (this.name === undefined) return nodeTitle(this.node);
    const steps = this.indexes.flatMap((index, depth) =>
      (this.valueAt(this.indexes.slice(0, depth)) as Value[]).length > 1
        ? `${depth === 0 ? 'entry' : 'cell'} ${index + 1}`
        : [],
    );
    return `${this.name} ${steps.join(', ')}`.trim();
  }

  get nameExtent(): Extent {
    return this.property ? nameExtent(this.property) : nodeExtent(this.node);
  }

  get extent(): Extent {
    if (this.indexes.length === 0) return this.property?.valueExtent ?? this.nameExtent;
    return this.extentOf(this.indexes, this.indexes);
  }

  /** From the start of one entry or cell to the end of another. */
  extentOf(first: number[], last: number[]): Extent {
    const { property } = this;
    const start = property?.extentAtByte(this.offsetOf(first));
    const end = property?.extentAtByte(this.offsetOf(last) + this.sizeOf(this.valueAt(last)) - 1);
    return start && end && end.end > start.start ? { start: start.start, end: end.end } : this.nameExtent;
  }

  private offsetOf(indexes: number[]): number {
    const before = indexes.map((index, depth) => (this.valueAt(indexes.slice(0, depth)) as Value[]).slice(0, index));
    return this.sizeOf(before);
  }

  /** In bytes. */
  private sizeOf(value: Value): number {
    if (Array.isArray(value)) return value.reduce<number>((sum, entry) => sum + this.sizeOf(entry), 0);
    return typeof value === 'string' ? value.length + 1 : this.view.widthOf(this.name ?? '') / 8;
  }
}

export function nodeTitle(node: DtNode): string {
  return node.name || 'the root node';
}

/** The block of a node that the user is likeliest to edit: one in an open file, or else in the board's own file. */
export function likeliestBlock(node: DtNode, compilation: Compilation, files: FileStore): NodeBlock | undefined {
  const pathOf = (block: NodeBlock): string => locate(compilation, block.nameExtent).file.path;
  return (
    node.blocks.findLast((block) => files.isOpen(pathOf(block))) ??
    node.blocks.findLast((block) => pathOf(block) === compilation.entry.path) ??
    node.blocks[0]
  );
}
