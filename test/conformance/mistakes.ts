// Seeded one-token mistakes that break the build: the first finding should be on the edited line, and few follow.
import { relative } from 'node:path';
import { failsCheck } from '../../server/src/findings/finding';
import { scan } from '../../server/src/preprocess/scanned-file';
import type { SourceFile } from '../../server/src/text/source-file';
import { createService } from '../unit/fixture';
import { verdictsOf } from './reference-verdicts';
import { type Outcome, type Run, seededRandom, sourcesOf } from './rig';

const MISTAKES = 1200;
const ON_THE_LINE = 0.95;
const CASCADES = 0.05;

const TOKEN = /"[^"\n]*"|\/[a-z][a-z0-9-]*\/|[\w#][\w,.+#?@-]*\w|\S/g;
const PUNCTUATION = [...';,=<>{}()[]&:"/'];

type Random = () => number;
const pick = <T>(items: T[], random: Random) => items[Math.floor(random() * items.length)];

const MUTATIONS: Record<string, (token: string, random: Random) => string> = {
  deleted: () => '',
  doubled: (token) => `${token} ${token}`,
  replaced: (_, random) => pick(PUNCTUATION, random),
  inserted: (token, random) => `${pick(PUNCTUATION, random)} ${token}`,
  misspelt(token, random) {
    const at = Math.floor(random() * token.length);
    return token.slice(0, at) + pick(['', 'x', token[at].repeat(2)], random) + token.slice(at + 1);
  },
};

function mutate(file: SourceFile, random: Random) {
  const scanned = scan(file);
  const token = pick([...scanned.text.matchAll(TOKEN)], random);
  const { start, end } = scanned.span(token.index, token.index + token[0].length);
  const kind = pick(Object.keys(MUTATIONS), random);
  const text = file.text.slice(0, start) + MUTATIONS[kind](token[0], random) + file.text.slice(end);
  return { text, line: file.positionAt(start).line, description: `${kind} ${token[0]}` };
}

export async function mistakesSuite(run: Run): Promise<Outcome> {
  const service = createService();
  const { workspace } = service;
  const boards = sourcesOf(run.linux, /\.dts$/);
  const failures: string[] = [];
  const seeds = run.sample(Array.from({ length: MISTAKES }, (_, index) => index));
  let [onTheLine, cascades] = [0, 0];
  for (const seed of seeds) {
    const random = seededRandom(seed * 7919 + Number(process.env.MISTAKE_SEED ?? 0));
    const path = pick(boards, random);
    const original = workspace.files.read(path)!;
    for (let broken = false; !broken; workspace.close(path)) {
      const { text, line, description } = mutate(original, random);
      const file = workspace.edit(path, text);
      const [{ dtbHash }] = await verdictsOf(run, workspace.analysisOf(file).compilation, [['-q']], true);
      const findings = (await service.dts.check(file, ['syntax', 'dtc', 'graph', 'lint'])).filter(failsCheck);
      const errors = findings.filter(({ severity }) => severity === 'error');
      const label = `${relative(run.linux, path)}:${line + 1}: ${description}: ${file.text.split('\n')[line].trim()}`;
      broken = dtbHash === undefined;
      if (broken !== errors.length > 0)
        failures.push(`${label}: ${broken ? 'only dtc stops' : `only dtlens stops: ${errors[0].message}`}`);
      if (!broken || errors.length === 0) continue;
      const { span, message } = findings[0];
      const isOnTheLine = span.file === file && file.positionAt(span.start).line === line;
      if (isOnTheLine) onTheLine++;
      if (errors.length > 2) cascades++;
      if (process.env.VERBOSE && (!isOnTheLine || errors.length > 2)) {
        console.log(
          `  ${label}\n    ${errors.length} errors, the first on line ${span.file.positionAt(span.start).line + 1}: ${message}`,
        );
      }
    }
  }
  console.log(
    `  Of ${seeds.length} mistakes, ${onTheLine} have their first finding on the edited line, and ${cascades} give more than two errors.`,
  );
  if (onTheLine < ON_THE_LINE * seeds.length) failures.push(`fewer than ${100 * ON_THE_LINE}% are on the edited line`);
  if (cascades > CASCADES * seeds.length) failures.push(`more than ${100 * CASCADES}% give more than two errors`);
  return { passed: seeds.length - failures.length, failures };
}
