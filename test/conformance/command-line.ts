import { parseArgs } from 'node:util';
import { seededSample } from './rig';

/** Reads `[--sample N] [--seed N] [--list] [SUITE…]`. */
export function parseCommandLine(suites: string[]) {
  const { values, positionals: names } = parseArgs({
    options: { sample: { type: 'string' }, seed: { type: 'string', default: '1' }, list: { type: 'boolean' } },
    allowPositionals: true,
  });
  const unknown = names.find((name) => !suites.includes(name));
  if (unknown) throw new Error(`There is no suite '${unknown}'. Choose from: ${suites.join(', ')}.`);
  for (const option of ['sample', 'seed'] as const)
    if (!/^\d+$/.test(values[option] ?? '0')) throw new Error(`--${option} takes a whole number.`);
  const seed = Number(values.seed);
  const sample = <T>(items: T[]) => (values.sample ? seededSample(items, Number(values.sample), seed) : items);
  return { names, seed, sample, list: values.list ?? false };
}
