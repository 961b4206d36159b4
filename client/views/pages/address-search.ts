import type { AddressRow } from '../../../server/src/lsp/views-protocol';

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

/** Matches rows by name. Text that reads as hexadecimal also matches the rows that contain that address. */
export function searchRows(rows: AddressRow[], query: string): AddressRow[] {
  const text = query.trim().toLowerCase();
  const digits = /^(?:0x)?([\da-f]+)$/.exec(text.replaceAll('_', ''))?.[1];
  // A word such as "adc" is a name, and needs 0x to be an address.
  const address = digits && /\d/.test(text) ? BigInt(`0x${digits}`) : undefined;
  return rows.filter(
    ({ start, size, name, part, path, compatible, kind }) =>
      (address !== undefined && address >= BigInt(start) && address < BigInt(start) + BigInt(size)) ||
      [start, name, part, path, compatible, kind].some((field) => field?.toLowerCase().includes(text)),
  );
}

/** In the largest unit that leaves a short exact number, and otherwise as it would be written in `reg`. */
export function describeSize(size: bigint): string {
  let [amount, unit] = [size, 0];
  while (amount >= 1024n && amount % 1024n === 0n && unit < UNITS.length - 1)
    [amount, unit] = [amount / 1024n, unit + 1];
  return amount < 10_000n ? `${amount} ${UNITS[unit]}` : `0x${size.toString(16)}`;
}
