// Prints one property's value as source that compiles to the same bytes.
import { chunks } from '../../base/chunks';
import { hex } from '../cells/addresses';
import type { Cell, CellsPart, Reference, ValuePart } from '../parse/statements';
import type { DtProperty } from './tree';

export interface Spelling {
  /** `&label` or `&{/path}`; undefined if the node is gone, and then the plain value is printed. */
  reference(reference: Reference, phandle?: number): string | undefined;
  /** A cell that is no reference. */
  number(cell: Cell, property: DtProperty): string;
}

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t', '\r': '\\r' };
const CELLS_PER_PIECE = 8;
const BYTES_PER_PIECE = 16;

/** The pieces go between commas. A long run is cut, so that each piece fits on a line. */
export function printValue(property: DtProperty, spelling: Spelling): string[] {
  return property.parts.flatMap((part) => printPart(part, property, spelling));
}

export function defaultSpelling(value: number | bigint): string {
  return value < 10 ? String(value) : hex(value);
}

function printPart(part: ValuePart, property: DtProperty, spelling: Spelling): string[] {
  switch (part.kind) {
    case 'string':
      return [quote(part.value)];
    case 'path':
      return [spelling.reference(part.reference) ?? quote(part.reference.node?.path ?? '')];
    case 'bytes':
      return pieces(Array.from(part.bytes, hexByte), BYTES_PER_PIECE).map((piece) => `[${piece}]`);
    case 'cells':
      return printCells(part, property, spelling);
  }
}

function printCells({ bits, cells }: CellsPart, property: DtProperty, spelling: Spelling): string[] {
  const words = cells.map(
    (cell) =>
      (cell.reference && spelling.reference(cell.reference, Number(cell.value))) ?? spelling.number(cell, property),
  );
  const width = bits === 32 ? '' : `/bits/ ${bits} `;
  const length = words.length > 2 * CELLS_PER_PIECE ? CELLS_PER_PIECE : 2 * CELLS_PER_PIECE;
  return pieces(words, length).map((piece) => `${width}<${piece}>`);
}

/** At least one, so that an empty list is still written. */
function pieces(words: string[], length: number): string[] {
  return words.length === 0 ? [''] : chunks(words, length).map((chunk) => chunk.join(' '));
}

function hexByte(byte: number): string {
  return byte.toString(16).padStart(2, '0');
}

/** UTF-8 text stays readable. Any other byte outside ASCII is escaped. */
function quote(bytes: string): string {
  const text = Buffer.from(bytes, 'latin1').toString('utf8');
  const isReadable = !/[\ufffd\p{Cf}\p{Zl}\p{Zp}\x80-\x9f]/u.test(text);
  const escape = (character: string): string => ESCAPES[character] ?? `\\x${hexByte(character.charCodeAt(0))}`;
  return `"${isReadable ? text.replace(/["\\\p{Cc}]/gu, escape) : bytes.replace(/["\\]|[^ -~]/g, escape)}"`;
}
