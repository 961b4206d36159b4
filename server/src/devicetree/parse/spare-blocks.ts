// Incremental parsing: after a keystroke, the next parse reuses the previous one's blocks whose text is unchanged.
// They are modified in place, so the previous compilation must not be used afterwards.
import type { Extent } from '../../preprocess/expanded-text';
import { commonEnds } from '../../text/common-ends';
import {
  type NodeBlock,
  type ParsedSource,
  type PropertyStatement,
  type Statement,
  UNRESOLVED_PHANDLE,
  type ValuePart,
} from './statements';

/** A text as the user typed it, and its parse. Neither has the patches of text-repair.ts. */
export interface TypedParse {
  text: string;
  topLevel: ParsedSource['topLevel'];
}

/** Keyed by the offset of the block's body in the new text. `depth` is the block's nesting depth. */
export type ReusableBlocks = ReadonlyMap<number, { block: NodeBlock; depth: number }>;

export class SpareBlocks {
  private readonly text: string;
  private blocks: NodeBlock[];

  /** Unlinks the blocks from their tree at once, so that the tree can be garbage-collected. */
  constructor({ text, topLevel }: TypedParse) {
    this.text = text;
    this.blocks = topLevel.filter((statement) => statement.kind === 'node');
    for (const block of this.blocks) unlink(block);
  }

  /** The outermost blocks that `text` still holds. A second call returns none. */
  takeFor(text: string): ReusableBlocks {
    const { head, tail } = commonEnds(this.text, text);
    const tailStart = this.text.length - tail;
    const shift = text.length - this.text.length;
    const reusable = new Map<number, { block: NodeBlock; depth: number }>();
    const gather = (block: NodeBlock, depth: number): void => {
      if (block.isSelfContained && (block.end <= head || block.bodyStart >= tailStart)) {
        if (block.end > head && shift !== 0) moveStatement(block, shift);
        reusable.set(block.bodyStart, { block, depth });
      } else {
        for (const statement of block.statements) if (statement.kind === 'node') gather(statement, depth + 1);
      }
    };
    for (const block of this.blocks) gather(block, 0);
    this.blocks = [];
    return reusable;
  }
}

function unlink(block: NodeBlock): void {
  block.node = undefined;
  if (block.target) block.target.node = undefined;
  for (const statement of block.statements) {
    if (statement.kind === 'node') unlink(statement);
    else if (statement.kind === 'property' && statement.hasReference) unresolve(statement);
  }
}

function unresolve({ parts }: PropertyStatement): void {
  for (const part of parts) {
    if (part.kind === 'path') part.reference.node = undefined;
    if (part.kind !== 'cells') continue;
    for (const cell of part.cells) {
      if (!cell.reference) continue;
      cell.reference.node = undefined;
      cell.value = UNRESOLVED_PHANDLE;
    }
  }
}

function moveStatement(statement: Statement, shift: number): void {
  move(statement, shift);
  move(statement.nameExtent, shift);
  if (statement.kind === 'node') {
    statement.bodyStart += shift;
    for (const label of statement.labels) move(label, shift);
    for (const inner of statement.statements) moveStatement(inner, shift);
  } else if (statement.kind === 'property') {
    for (const label of statement.labels) move(label, shift);
    for (const part of statement.parts) movePart(part, shift);
  }
}

function movePart(part: ValuePart, shift: number): void {
  move(part, shift);
  if (part.kind === 'path') move(part.reference, shift);
  if (part.kind !== 'cells') return;
  // Inlined for speed: most objects are cells, and `move` is megamorphic.
  for (const cell of part.cells) {
    cell.start += shift;
    cell.end += shift;
    if (cell.reference) move(cell.reference, shift);
  }
}

function move(extent: Extent, shift: number): void {
  extent.start += shift;
  extent.end += shift;
}
