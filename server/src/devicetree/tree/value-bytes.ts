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

function targetPath(part: PathPart): string {
  return part.reference.node?.path ?? '';
}

function writeCells(bytes: Buffer, offset: number, { bits, cells }: CellsPart): void {
  for (const { value } of cells) {
    offset =
      typeof value === 'bigint' ? bytes.writeBigUInt64BE(value, offset) : bytes.writeUIntBE(value, offset, bits / 8);
  }
}
