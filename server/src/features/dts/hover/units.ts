// Numbers in the units that people think in.

/** The suffix of a property's name, with its units in steps of a thousand. */
const UNITS: [RegExp, string[]][] = [
  [/(-hz|frequency|frequencies|clock-rates(-u64)?)$/, ['Hz', 'kHz', 'MHz', 'GHz']],
  [/-khz$/, ['kHz', 'MHz', 'GHz']],
  [/-mhz$/, ['MHz', 'GHz']],
  [/-microvolt(-\w+)?$/, ['µV', 'mV', 'V']],
  [/-microamp$/, ['µA', 'mA', 'A']],
  [/-microamp-hours$/, ['µAh', 'mAh', 'Ah']],
  [/-microwatt$/, ['µW', 'mW', 'W']],
  [/-microwatt-hours$/, ['µWh', 'mWh', 'Wh']],
  [/-micro-ohms$/, ['µΩ', 'mΩ', 'Ω']],
  [/-ohms$/, ['Ω', 'kΩ', 'MΩ']],
  [/-ps$/, ['ps', 'ns', 'µs']],
  [/[- ]ns$/, ['ns', 'µs', 'ms', 's']],
  [/-us$/, ['µs', 'ms', 's']],
  [/-ms$/, ['ms', 's']],
  [/-millicelsius$|^temperature$/, ['m°C', '°C']],
  [/-kBps$/, ['kB/s', 'MB/s', 'GB/s']],
  [/-bps$/, ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s']],
];

/** Undefined if the name implies no unit. */
export function withUnit(name: string, value: number): string | undefined {
  const units = UNITS.find(([ending]) => ending.test(name))?.[1];
  if (!units) return undefined;
  let step = 0;
  while (step < units.length - 1 && Math.abs(value) >= 1000 ** (step + 1)) step++;
  return `${value / 1000 ** step} ${units[step]}`;
}

export function byteSize(size: bigint): string {
  const units = ['bytes', 'KiB', 'MiB', 'GiB', 'TiB'];
  let step = 0;
  for (; step < units.length - 1 && size > 0n && size % 1024n === 0n; step++) size /= 1024n;
  return `${size} ${units[step]}`;
}
