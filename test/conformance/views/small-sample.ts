import { type Run, seededSample } from '../rig';

/** For a suite whose items are slow. A run that takes no sample still gets them all. */
export function smallSample<T>(run: Run, items: T[], most: number): T[] {
  const sampled = run.sample(items);
  return sampled === items ? items : seededSample(sampled, most, 1);
}
