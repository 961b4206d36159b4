import type { CellsPart, PathPart, ValuePart } from '../parse/statements';

export function partLength(part: ValuePart): number {
  switch (part.kind) {
    case 'cells':
      return (part.cells.length * part.bits) / 8;
    case 'string':
      return part.value.length + 1;
    case 'bytes':
      return part.bytes.length;
    case 'path':
      return part.reference.node ? targetPath(part).length + 1 : 0;
  }
}

export function encodeValue(parts: ValuePart[]): Buffer {
  const bytes = Buffer.allocUnsafe(parts.reduce((sum, part) => sum + partLength(part), 0)).fill(0);
  let offset = 0;
  for (const part of parts) {
    if (part.kind === 'cells') writeCells(bytes, offset, part);
    else if (part.kind === 'bytes') bytes.set(part.bytes, offset);
    else bytes.write(part.kind === 'string' ? part.value : targetPath(part), offset, 'latin1');
    offset += partLength(part);
  }
  return bytes;
}

/** A copy of the value with another cell at a byte offset. It keeps its parts if one of them has that very cell. */
export function withCell(parts: ValuePart[], offset: number, value: number): ValuePart[] {
  let start = 0;
  for (const [index, part] of parts.entries()) {
    const at = (offset - start) / 4;
    if (part.kind === 'cells' && part.bits === 32 && part.cells[at])
      return parts.with(index, { ...part, cells: part.cells.with(at, { ...part.cells[at], value }) });
    start += partLength(part);
  }
  const bytes = encodeValue(parts);
  bytes.writeUInt32BE(value, offset);
  return [{ kind: 'bytes', start: 0, end: 0, bytes }];
}

function targetPath(part: PathPart): string {
  return part.reference.node?.path ?? '';
}

function writeCells(bytes: Buffer, offset: number, { bits, cells }: CellsPart): void {
  for (const { value } of cells) {
    offset =
      typeof value === 'bigint' ? bytes.writeBigUInt64BE(value, offset) : bytes.writeUIntBE(value, offset, bits / 8);
  }
}
