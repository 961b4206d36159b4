// The blocks of a compilation that an edit has outdated, for the next parse to take over wherever their text is the
// same. They are changed in place, so the compilation that they came from is of no use afterwards.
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

/** A text and what was read from it, before any repair. */
export interface TypedParse {
  text: string;
  topLevel: ParsedSource['topLevel'];
}

/** By where their bodies start in the new text. `depth` is how many blocks were around one. */
export type ReusableBlocks = ReadonlyMap<number, { block: NodeBlock; depth: number }>;

export class SpareBlocks {
  private readonly text: string;
  private blocks: NodeBlock[];

  /** Cuts the blocks off from their tree at once, so that they don't keep it alive. */
  constructor({ text, topLevel }: TypedParse) {
    this.text = text;
    this.blocks = topLevel.filter((statement) => statement.kind === 'node');
    for (const block of this.blocks) unlink(block);
  }

  /** The outermost blocks that `text` still holds. Each is given away only once. */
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
  // Not through `move`, which is slow for seeing every kind of object, since most objects are cells.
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
