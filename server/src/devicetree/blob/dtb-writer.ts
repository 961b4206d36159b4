// Writes a DTB of version 17, byte for byte as dtc does.
import type { DeviceTree, DtNode } from '../tree/tree';

export const DTB_MAGIC = 0xd00dfeed;
export const DTB_HEADER_BYTES = 40;
export const DTB_TOKENS = { beginNode: 1, endNode: 2, property: 3, nop: 4, end: 9 };
/** The format's version, and the oldest that it is compatible with. */
const VERSIONS = [17, 16];

/** dtc's options that change the blob but not the tree. Without them it is as Linux builds it. */
export interface BlobLayout {
  /** `-b`. Without that option dtc takes the first CPU's `reg`. */
  bootCpu?: number | 'first';
  /** `-R`. */
  spareReservations?: number;
  /** `-p`. */
  padding?: number;
  /** `-S`. */
  minimumSize?: number;
  /** `-a`. */
  alignment?: number;
}

export function writeDtb(tree: Pick<DeviceTree, 'root' | 'reservations'>, layout: BlobLayout = {}): Buffer {
  const { spareReservations = 0, padding = 0, minimumSize = 0, alignment = 0 } = layout;
  const bootCpu =
    layout.bootCpu === 'first' ? tree.root.child('cpus')?.children[0]?.get('reg')?.number : layout.bootCpu;
  const reservations = Buffer.alloc(16 * (tree.reservations.length + spareReservations + 1));
  tree.reservations.forEach(({ address, size }, index) => {
    reservations.writeBigUInt64BE(address, 16 * index);
    reservations.writeBigUInt64BE(size, 16 * index + 8);
  });

  const names = new NameTable();
  const structure = Buffer.alloc(structureSize(tree.root) + 4);
  structure.writeUInt32BE(DTB_TOKENS.end, writeNode(tree.root, structure, 0, names));
  const strings = Buffer.from(names.text, 'latin1');

  const structureOffset = DTB_HEADER_BYTES + reservations.length;
  const stringsOffset = structureOffset + structure.length;
  const offsets = [structureOffset, stringsOffset, DTB_HEADER_BYTES];
  const paddedSize = Math.max(stringsOffset + strings.length + padding, minimumSize);
  const totalSize = alignment > 0 ? Math.ceil(paddedSize / alignment) * alignment : paddedSize;
  const fields = [DTB_MAGIC, totalSize, ...offsets, ...VERSIONS, bootCpu ?? 0, strings.length, structure.length];
  const header = Buffer.alloc(DTB_HEADER_BYTES);
  fields.forEach((field, index) => header.writeUInt32BE(field, 4 * index));
  return Buffer.concat([header, reservations, structure, strings], totalSize);
}

class NameTable {
  text = '';
  private readonly offsets = new Map<string, number>();

  /** A name that is the tail of an earlier one shares its bytes. */
  offsetOf(name: string): number {
    let offset = this.offsets.get(name) ?? this.text.indexOf(`${name}\0`);
    if (offset < 0) {
      offset = this.text.length;
      this.text += `${name}\0`;
    }
    this.offsets.set(name, offset);
    return offset;
  }
}

export function aligned(length: number): number {
  return Math.ceil(length / 4) * 4;
}

function structureSize(node: DtNode): number {
  let size = 8 + aligned(node.name.length + 1);
  for (const property of node.properties.values()) size += 12 + aligned(property.byteLength);
  for (const child of node.children) size += structureSize(child);
  return size;
}

function writeNode(node: DtNode, output: Buffer, offset: number, names: NameTable): number {
  offset = output.writeUInt32BE(DTB_TOKENS.beginNode, offset);
  offset += aligned(output.write(node.name, offset, 'latin1') + 1);
  for (const { name, bytes } of node.properties.values()) {
    for (const field of [DTB_TOKENS.property, bytes.length, names.offsetOf(name)])
      offset = output.writeUInt32BE(field, offset);
    offset += aligned(bytes.copy(output, offset));
  }
  for (const child of node.children) offset = writeNode(child, output, offset, names);
  return output.writeUInt32BE(DTB_TOKENS.endNode, offset);
}
