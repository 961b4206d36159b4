// Removes a property or a label from a real board, asks for completion in its place, and measures where it ranks.
import { relative } from 'node:path';
import { type Compilation, locate } from '../../../server/src/devicetree/compilation';
import type { PropertyStatement } from '../../../server/src/devicetree/parse/statements';
import { referencesIn } from '../../../server/src/features/dts/statements';
import { type Span, textOf } from '../../../server/src/text/source-file';
import { type Outcome, type Run, seededRandom } from '../rig';
import { openTree } from './open-tree';

/** `--sample` doesn't reduce this: among fewer trials, chance would hide a regression of a few percent. */
const TRIALS = 500;
const PLACES = 10;

/** How many trials must rank the removed text first, and among the first ten. Each is just below what is measured. */
interface PassMarks {
  first: number;
  topTen: number;
}

interface Gap {
  span: Span;
  typed: string;
  wanted: string;
}

/** Every property that is written out in the board or in a file that it includes. */
function writtenProperties({ tree, preprocessed }: Compilation): PropertyStatement[] {
  return tree.nodes
    .flatMap((node) => [...node.properties.values()].flatMap(({ statement }) => statement ?? []))
    .filter(
      (statement) => preprocessed.expanded.isTyped(statement) && preprocessed.expanded.isTyped(statement.nameExtent),
    );
}

function propertyGaps(compilation: Compilation): Gap[] {
  return writtenProperties(compilation)
    .map((statement) => ({ span: locate(compilation, statement), typed: '', wanted: statement.name }))
    .filter(({ span, wanted }) => textOf(span).startsWith(wanted));
}

function labelGaps(compilation: Compilation): Gap[] {
  return writtenProperties(compilation)
    .filter(({ parts }) => parts.every(({ kind }) => kind === 'cells'))
    .flatMap(referencesIn)
    .map((reference) => ({
      span: locate(compilation, reference),
      typed: `&${reference.target.slice(0, 2)}`,
      wanted: reference.target,
    }))
    .filter(({ span, wanted }) => textOf(span) === `&${wanted}`);
}

/** Half of the trials are in the board's own file, where most editing happens, and half anywhere in the board. */
async function measure(run: Run, gapsOf: (compilation: Compilation) => Gap[], marks: PassMarks): Promise<Outcome> {
  const { service, workspace, boards } = await openTree(run);
  const misses: string[] = [];
  const hits = [0, 0];
  let first = 0;
  for (let trial = 0; trial < TRIALS; trial++) {
    const random = seededRandom(trial * 7919);
    const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
    let board: string;
    let gap: Gap | undefined;
    do {
      board = pick(boards);
      const { compilation } = workspace.analysisOf(workspace.files.read(board)!);
      gap = pick(gapsOf(compilation).filter(({ span }) => trial % 2 === 1 || span.file.path === board));
    } while (!gap);
    const { span, typed, wanted } = gap;
    const { path, text } = span.file;
    workspace.chooseBoard(path, board);
    const file = workspace.edit(path, text.slice(0, span.start) + typed + text.slice(span.end));
    const { items } = await service.supportFor(file)!.completion!(file, span.start + typed.length);
    workspace.close(path);
    const rank = items.findIndex(({ label }) => label === wanted);
    if (rank === 0) first++;
    if (rank >= 0 && rank < PLACES) hits[trial % 2]++;
    else
      misses.push(
        `${relative(run.linux, path)}:${span.file.positionAt(span.start).line + 1}: ${wanted} is ${rank < 0 ? 'not offered' : `number ${rank + 1}`}`,
      );
  }
  const passed = hits[0] + hits[1];
  console.log(
    `  among the first ${PLACES}: ${passed} of ${TRIALS}; in the board's own file ${hits[0]} of ${TRIALS / 2}; first: ${first}`,
  );
  const failures = [
    ...(passed < marks.topTen ? [`${marks.topTen} must be among the first ${PLACES}`, ...misses] : []),
    ...(first < marks.first ? [`${marks.first} must be first`] : []),
  ];
  return { passed, failures };
}

export const propertyCompletionSuite = (run: Run) => measure(run, propertyGaps, { first: 430, topTen: 480 });
export const labelCompletionSuite = (run: Run) => measure(run, labelGaps, { first: 387, topTen: 476 });
