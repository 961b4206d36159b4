// Text that only a running board could tell stays in a string as its name, between two private characters.

const UNKNOWN = /\ue000([^\ue001]*)\ue001/g;

export function unknown(name: string): string {
  return `\ue000${shown(name).replace(/[\s=]/g, '')}\ue001`;
}

export function unknownVariable(name: string): string {
  return unknown(`\${${name}}`);
}

export function isKnown(text: string): boolean {
  return !text.includes('\ue000');
}

export function knownPart(text: string): string {
  return text.replace(UNKNOWN, '');
}

export function shown(text: string): string {
  return text.replace(/[\ue000\ue001]/g, '');
}

/** Addresses and sizes are hexadecimal, with or without `0x`. */
export function hexNumber(text: string | undefined): bigint | undefined {
  const digits = /^(?:0x)?([\da-f]{1,16})$/i.exec(text ?? '')?.[1];
  return digits === undefined ? undefined : BigInt(`0x${digits}`);
}
