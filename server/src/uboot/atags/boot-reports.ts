// Builds and caches the report of what each board passes to Linux.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { perObject } from '../../base/remembered';
import type { SourceFile } from '../../text/source-file';
import type { UbootBoard } from '../config/board';
import type { UbootSource } from '../uboot-source';
import { type FieldAssignment, assignmentsIn } from './assignments';
import { BoardSources, bootFactsOf } from './board-sources';
import { type BootReport, bootReport } from './boot-report';

interface CachedReport {
  report: BootReport | undefined;
  inputs: SourceFile[];
}

const reportsOf = perObject<UbootBoard, Map<string, CachedReport>>(() => new Map());

/**
 * Reports on one assignment to `bi_boot_params`, and leaves out the boards that don't compile it. Without
 * `assignment`, reports on each board's own.
 */
export async function bootReports(
  source: UbootSource,
  boards: readonly UbootBoard[],
  assignment?: FieldAssignment,
): Promise<BootReport[]> {
  const file = assignment?.fieldSpan.file;
  const key = file ? `${assignmentsIn(file).indexOf(assignment)} ${file.path}` : '';
  const isUnchanged = (input: SourceFile): boolean => {
    const current = source.files.tryRead(input.path);
    return current === input || (current !== undefined && bootFactsOf(current) === bootFactsOf(input));
  };
  const reports: BootReport[] = [];
  for (const board of boards) {
    const ofBoard = reportsOf(board);
    if (!ofBoard.get(key)?.inputs.every(isUnchanged)) {
      // A hundred boards may build one file, so let other requests run in between.
      await nextTurn();
      ofBoard.set(key, buildReport(source, board, assignment));
    }
    const { report } = ofBoard.get(key)!;
    if (report) reports.push(report);
  }
  return reports;
}

function buildReport(source: UbootSource, board: UbootBoard, wanted: FieldAssignment | undefined): CachedReport {
  const sources = new BoardSources(source, board);
  const assignment = wanted
    ? sources.compiledIn(wanted.fieldSpan.file, ['bi_boot_params']).find(({ position }) => position === wanted.position)
    : sources.assignments('bi_boot_params').at(-1);
  const file = (wanted ?? assignment)?.fieldSpan.file;
  const view = source.views.of(board, file);
  const inputs = [...(file ? [file] : []), ...view.headers, ...sources.files];
  if (wanted && (!assignment || !view.builds(wanted.fieldSpan.file, true))) return { report: undefined, inputs };
  return { report: bootReport(assignment, view, sources, source), inputs };
}
