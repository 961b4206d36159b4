// Reads a DTB. Every value comes back as plain bytes, since a DTB holds no types.
import { LIMITS } from '../../preprocess/limits';
import { hex } from '../cells/addresses';
import { aligned, DTB_HEADER_BYTES, DTB_MAGIC, DTB_TOKENS } from './dtb-writer';
import { indexPhandles } from '../tree/phandles';
import { isNameCharacter } from '../parse/scanner';
import type { Reservation } from '../parse/statements';
import { type DeviceTree, DtNode, OVERLAY_BODY, treeOf } from '../tree/tree';

/** The message says what is wrong, without naming the file. */
export class DamagedBlobError extends Error {}

const OLDEST_VERSION = 16;
const NEWEST_VERSION = 17;
/** dtc has no limit. We need one because names may overlap, so a small blob could expand to gigabytes. */
const MAX_NAME_LENGTH = 1024;

export function hasBlobMagic(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readUInt32BE(0) === DTB_MAGIC;
}

/** Throws DamagedBlobError. Bytes after the size that the header gives are ignored, as firmware pads its blobs. */
export function readDtb(file: Buffer): DeviceTree {
  const { reservations, structure, strings } = splitBlocks(file);
  const root = readNodes(structure, strings);
  const isPlugin = root.children.some((child) => child.child(OVERLAY_BODY));
  const tree = treeOf(root, readReservations(reservations), isPlugin);
  indexPhandles(tree, true);
  return tree;
}

/** Reads one block of the blob from start to end, checking its bounds. */
class BlockReader {
  position = 0;

  constructor(
    private readonly name: string,
    private readonly bytes: Buffer,
    private readonly offset: number,
  ) {}

  take(length: number): Buffer {
    if (this.position + length > this.bytes.length) this.fail(`the ${this.name} ends too early`);
    const taken = this.bytes.subarray(this.position, this.position + length);
    this.position += aligned(length);
    return taken;
  }

  takeWord(): number {
    return this.take(4).readUInt32BE(0);
  }

  nameAt(start: number): string {
    const length = this.bytes.subarray(start, start + MAX_NAME_LENGTH).indexOf(0);
    if (length < 0) this.fail(`a name in the ${this.name} has no end`, start);
    const name = this.bytes.subarray(start, start + length);
    const bad = name.findIndex((code) => !isNameCharacter(code));
    if (bad >= 0) this.fail(`a name holds the byte ${hex(name[bad])}, which no name may`, start + bad);
    return name.toString('latin1');
  }

  fail(problem: string, position: number = this.position): never {
    throw new DamagedBlobError(`${problem}, at offset ${hex(this.offset + position)}`);
  }
}

function splitBlocks(file: Buffer): Record<'reservations' | 'structure' | 'strings', BlockReader> {
  if (file.length === 0) throw new DamagedBlobError('it is empty');
  if (!hasBlobMagic(file))
    throw new DamagedBlobError(`it starts with 0x${file.toString('hex', 0, 4)}, not with ${hex(DTB_MAGIC)}`);
  if (file.length < DTB_HEADER_BYTES) throw new DamagedBlobError('it is cut short within its header');
  const [, size, structureAt, stringsAt, reservationsAt, version, compatibleVersion, , stringsSize, structureSize] =
    Array.from({ length: DTB_HEADER_BYTES / 4 }, (_, index) => file.readUInt32BE(4 * index));
  if (version < OLDEST_VERSION || compatibleVersion > NEWEST_VERSION)
    throw new DamagedBlobError(`it has version ${version}, and dtlens reads ${OLDEST_VERSION} and ${NEWEST_VERSION}`);
  if (size > file.length)
    throw new DamagedBlobError(`it is cut short: its header says ${size} bytes, and it has ${file.length}`);

  const block = (name: string, start: number, length: number = Math.max(0, size - start)): BlockReader => {
    if (start + length > size) throw new DamagedBlobError(`its header puts the ${name} outside its ${size} bytes`);
    return new BlockReader(name, file.subarray(start, start + length), start);
  };
  return {
    reservations: block('list of reserved memory', reservationsAt),
    structure: block('structure block', structureAt, version > OLDEST_VERSION ? structureSize : undefined),
    strings: block('strings block', stringsAt, stringsSize),
  };
}

function readReservations(block: BlockReader): Reservation[] {
  const reservations: Reservation[] = [];
  for (;;) {
    const [address, size] = [block.take(8).readBigUInt64BE(), block.take(8).readBigUInt64BE()];
    if (size === 0n && address === 0n) return reservations;
    reservations.push({ start: 0, end: 0, address, size });
  }
}

function readNodes(structure: BlockReader, strings: BlockReader): DtNode {
  const open: { node: DtNode; childNames: Set<string> }[] = [];
  let root: DtNode | undefined;
  for (;;) {
    const tokenAt = structure.position;
    const token = structure.takeWord();
    const current = open.at(-1);
    const fail = (problem: string): never => structure.fail(problem, tokenAt);
    if (token === DTB_TOKENS.beginNode) {
      const name = structure.nameAt(structure.position);
      structure.take(name.length + 1);
      if (!current && root) fail('there is a second root node');
      if ((name === '') !== !current) fail(current ? 'a node has no name' : 'the root node has a name');
      if (current?.childNames.has(name)) fail(`${current.node.path} has two nodes called ${name}`);
      if (open.length > LIMITS.nesting) fail(`nodes are nested more than ${LIMITS.nesting} deep`);
      const node = new DtNode(current?.node, name);
      current?.childNames.add(name);
      current?.node.children.push(node);
      open.push({ node, childNames: new Set() });
      root ??= node;
    } else if (token === DTB_TOKENS.property) {
      const [length, name] = [structure.takeWord(), strings.nameAt(structure.takeWord())];
      const node = current?.node ?? fail('a property stands outside any node');
      if (name === '') fail(`a property of ${node.path} has no name`);
      if (node.get(name)) fail(`${node.path} has two properties called ${name}`);
      const bytes = structure.take(length);
      node.set(name, length ? [{ kind: 'bytes', start: 0, end: 0, bytes }] : []);
    } else if (token === DTB_TOKENS.endNode) {
      if (!open.pop()) fail('a node ends that never began');
    } else if (token === DTB_TOKENS.end) {
      if (current) fail(`${current.node.path} is never closed`);
      return root ?? fail('there is no root node');
    } else if (token !== DTB_TOKENS.nop) {
      fail(`${hex(token)} is no token of the structure block`);
    }
  }
}
