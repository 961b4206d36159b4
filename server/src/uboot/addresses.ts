// How addresses and sizes are shown.

export function hex(value: bigint): string {
  return `0x${value.toString(16).padStart(8, '0')}`;
}

/** Such as `64 MiB`, or bytes where no larger unit divides it. */
export function byteSize(value: bigint): string {
  const power = [3, 2, 1].find((each) => value > 0n && value % 1024n ** BigInt(each) === 0n) ?? 0;
  return `${value / 1024n ** BigInt(power)} ${['bytes', 'KiB', 'MiB', 'GiB'][power]}`;
}
