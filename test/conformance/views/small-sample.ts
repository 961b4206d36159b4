import { type Run, seededSample } from '../rig';

/** A share of the run's sample, for a suite whose items are slow. A run that takes no sample still gets them all. */
export function smallSample<T>(run: Run, items: T[], share: number): T[] {
  const sampled = run.sample(items);
  return sampled === items ? items : seededSample(sampled, Math.ceil(sampled.length * share), 1);
}
