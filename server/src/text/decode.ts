import { isUtf8 } from 'node:buffer';

export type Encoding = 'utf8' | 'latin1' | 'utf16le' | 'utf16be';

export interface DecodedText {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  hasByteOrderMark: boolean;
}

/** Bytes that aren't UTF-8 are read as Latin-1, which keeps every byte whatever the true code page is. */
export function decode(bytes: Buffer): DecodedText {
  const wide = utf16Encoding(bytes);
  if (wide) {
    const even = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    const text = (wide === 'utf16be' ? even.swap16() : even).toString('utf16le');
    const hasByteOrderMark = text.startsWith('\ufeff');
    return { text: hasByteOrderMark ? text.slice(1) : text, encoding: wide, hasByteOrderMark };
  }
  const hasByteOrderMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = hasByteOrderMark ? bytes.subarray(3) : bytes;
  if (isUtf8(body)) return { text: body.toString('utf8'), encoding: 'utf8', hasByteOrderMark };
  return { text: withoutControls(body.toString('latin1')), encoding: 'latin1', hasByteOrderMark };
}

export function isUtf16(encoding: Encoding): boolean {
  return encoding === 'utf16le' || encoding === 'utf16be';
}

/** The reverse of `decode`. */
export function encode({ text, encoding, hasByteOrderMark }: DecodedText): Buffer {
  const isWide = isUtf16(encoding);
  const mark = Buffer.from(hasByteOrderMark ? '\ufeff' : '', isWide ? 'utf16le' : 'utf8');
  const bytes = Buffer.concat([mark, Buffer.from(text, encoding === 'utf16be' ? 'utf16le' : encoding)]);
  return encoding === 'utf16be' ? bytes.swap16() : bytes;
}

/**
 * Latin-1 has control characters, which YAML forbids, where other code pages have text. The letters that stand in for
 * them have the same low byte, so writing the text as Latin-1 still gives the file's bytes.
 */
function withoutControls(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (control) => String.fromCharCode(0x100 + control.charCodeAt(0)));
}

/** Needs only the first four bytes. */
export function utf16Encoding(bytes: Buffer): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  // With no mark, sources still start with ASCII, so every other byte is zero.
  if (bytes[0] && bytes[1] === 0 && bytes[2] && bytes[3] === 0) return 'utf16le';
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0 && bytes[3]) return 'utf16be';
  return undefined;
}
