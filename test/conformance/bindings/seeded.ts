// Measures how many of the planted mistakes that the reference tools catch dtlens reports on the right line.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { failsCheck } from '../../../server/src/findings/finding';
import type { Outcome } from '../rig';
import { seededDice } from '../schemas/boards';
import { type Checker, lineOf } from './checker';
import { type Mistake, plantMistake } from './mistakes';
import { type BindingReference, toolsComplaining } from './reference';

const MISTAKES_PER_FILE = 6;
const TRIES_PER_FILE = 40;

export type Planted = Mistake & { path: string };

/** Only in files that the tools pass as they ship, so that any complaint is about the mistake. */
export function plantMistakes(paths: string[], seed: number, reference: BindingReference): Planted[] {
  const files = paths.map((path) => ({ path, text: readFileSync(path, 'utf8'), stopsEarly: true }));
  const planted = files.map(({ path, text }) => {
    // Each file has its own seed, so that a sample gets the same mistakes as a full run and hits its cache.
    const dice = seededDice(seed + text.length);
    return Array.from({ length: TRIES_PER_FILE }, () => plantMistake(text, dice))
      .flatMap((mistake) => (mistake ? { ...mistake, path } : []))
      .slice(0, MISTAKES_PER_FILE);
  });
  const questions = planted.flat().map(({ path, text }) => ({ path, text, stopsEarly: true }));
  const isCaught = reference.ask([...files, ...questions]).map((answer) => toolsComplaining(answer).length > 0);
  return planted.flat().filter(({ path }, index) => isCaught[files.length + index] && !isCaught[paths.indexOf(path)]);
}

/** A finding counts if it is an error or a warning that the file didn't have before. */
export async function checkSeeded(mistakes: Planted[], checker: Checker, share: number): Promise<Outcome> {
  const misses: string[] = [];
  const before = new Map<string, Set<string>>();
  let elsewhere = 0;
  for (const { path, kind, text, lines, holder } of mistakes) {
    if (!before.has(path)) before.set(path, new Set((await checker.check(path)).map(({ message }) => message)));
    const known = before.get(path)!;
    const findings = (await checker.check(path, text)).filter((each) => failsCheck(each) && !known.has(each.message));
    if (findings.some((finding) => [...lines, holder].includes(lineOf(finding)))) continue;
    if (findings.length > 0) elsewhere++;
    const instead = findings.length > 0 ? `line ${lineOf(findings[0]) + 1}: ${findings[0].message}` : 'nothing';
    misses.push(`${kind} at ${basename(path)}:${lines[0] + 1} (${text.split('\n')[lines[0]].trim()}) gives ${instead}`);
  }
  const caught = mistakes.length - misses.length;
  const summary =
    `${checker.name}: ${caught} of ${mistakes.length} mistakes (${((100 * caught) / mistakes.length).toFixed(1)}%) ` +
    `are shown in place, ${elsewhere} on another line and ${misses.length - elsewhere} not at all`;
  console.log([summary, ...misses].join('\n    '));
  return { passed: caught, failures: caught >= share * mistakes.length ? [] : [`${summary}; ${share * 100}% must be`] };
}
