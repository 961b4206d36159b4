// Reads a script that mkimage has wrapped, and an environment that saveenv or mkenvimage has written.
import { DamagedBlobError, hasBlobMagic, readDtb } from '../../devicetree/blob/dtb-reader';
import type { DtProperty } from '../../devicetree/tree/tree';
import { encodeValue } from '../../devicetree/tree/value-bytes';

const LEGACY_MAGIC = 0x27051956;
const HEADER_BYTES = 64;
const FIELDS = { headerChecksum: 4, size: 12, dataChecksum: 24, type: 30 };
const SCRIPT_TYPE = 6;

export function hasLegacyMagic(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readUInt32BE() === LEGACY_MAGIC;
}

/** Throws DamagedBlobError. */
export function readScriptImage(bytes: Buffer): string {
  if (hasBlobMagic(bytes)) return scriptInFit(bytes);
  if (!hasLegacyMagic(bytes)) throw new DamagedBlobError("it doesn't start with mkimage's header");
  if (bytes.length < HEADER_BYTES) throw new DamagedBlobError('it is cut off within its header');
  const header = Buffer.from(bytes.subarray(0, HEADER_BYTES)).fill(0, FIELDS.headerChecksum, FIELDS.headerChecksum + 4);
  if (crc32(header) !== bytes.readUInt32BE(FIELDS.headerChecksum))
    throw new DamagedBlobError("its header's checksum is wrong");
  if (bytes[FIELDS.type] !== SCRIPT_TYPE) throw new DamagedBlobError('it was not made with mkimage -T script');
  const size = bytes.readUInt32BE(FIELDS.size);
  const data = bytes.subarray(HEADER_BYTES, HEADER_BYTES + size);
  if (data.length < size)
    throw new DamagedBlobError(`it is cut off: the header promises ${size} bytes, and ${data.length} follow`);
  if (crc32(data) !== bytes.readUInt32BE(FIELDS.dataChecksum))
    throw new DamagedBlobError(
      "its checksum is wrong, as after an edit by hand; edit the script's source and run mkimage again",
    );
  // The lengths of the parts come first, ended by a zero. U-Boot runs the first part.
  for (let at = 0; at + 4 <= data.length; at += 4)
    if (data.readUInt32BE(at) === 0) return data.toString('utf8', at + 4, at + 4 + data.readUInt32BE());
  throw new DamagedBlobError('it has no table of lengths');
}

function scriptInFit(bytes: Buffer): string {
  const images = readDtb(bytes).root.child('images')?.children ?? [];
  const data = images.find((image) => textIn(image.get('type')) === 'script')?.get('data');
  if (!data) throw new DamagedBlobError('it is a FIT that holds no script');
  return textIn(data);
}

function textIn(property: DtProperty | undefined): string {
  return encodeValue(property?.parts ?? [])
    .toString()
    .replace(/\0+$/, '');
}

/** As `name=value` lines. Throws DamagedBlobError. */
export function readEnvironmentImage(bytes: Buffer): string {
  if (bytes.length < 6 || !bytes.includes('\0\0', 4))
    throw new DamagedBlobError(
      bytes.every((byte) => byte === 0xff) ? 'it is erased flash' : 'it is cut off before its last variable',
    );
  // The checksum has the board's byte order, and one of two redundant copies has a byte of flags after it.
  const stored = [bytes.readUInt32LE(), bytes.readUInt32BE()];
  const data = [4, 5].map((start) => bytes.subarray(start)).find((each) => stored.includes(crc32(each)));
  if (!data)
    throw new DamagedBlobError(
      'its checksum is wrong, so U-Boot would use its defaults. The file must have exactly CONFIG_ENV_SIZE bytes',
    );
  const entries = data.toString('utf8', 0, data[0] === 0 ? 0 : data.indexOf('\0\0') + 1).split('\0');
  return entries.map((entry) => entry.replaceAll('\n', '\\\n')).join('\n');
}

/** zlib's, which Node has only from 20.15 on. */
function crc32(bytes: Buffer): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
