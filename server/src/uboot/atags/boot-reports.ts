// Works out, and remembers, what each board hands to Linux.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { SourceFile } from '../../text/source-file';
import type { Board } from '../config/board';
import { isBuilt, waysToBuild } from '../config/build-gates';
import type { UbootSource } from '../uboot-source';
import { type Assignment, assignmentsIn } from './assignments';
import { BoardSources, bootFactsOf } from './board-sources';
import { readBootCode } from './boot-code';
import { type BootReport, bootReport } from './boot-report';
import { completeMachine } from './machine-types';

interface Known {
  report: BootReport | undefined;
  inputs: SourceFile[];
}

export class BootReports {
  private readonly listings = new Map<string, string[]>();
  private readonly known = new WeakMap<Board, Map<string, Known>>();

  constructor(private readonly source: UbootSource) {}

  /**
   * For one assignment to `bi_boot_params`, leaving out the boards that don't compile it. With none given, for
   * whichever each board has.
   */
  async of(boards: readonly Board[], assignment?: Assignment): Promise<BootReport[]> {
    const file = assignment?.fieldSpan.file;
    const key = file ? `${assignmentsIn(file).indexOf(assignment)} ${file.path}` : '';
    const reports: BootReport[] = [];
    for (const board of boards) {
      const ofBoard = this.known.get(board) ?? new Map<string, Known>();
      this.known.set(board, ofBoard);
      if (!ofBoard.get(key)?.inputs.every((input) => this.stillHolds(input))) {
        // A file may serve a hundred boards, and other requests must get their turn.
        await nextTurn();
        ofBoard.set(key, this.make(board, assignment));
      }
      const { report } = ofBoard.get(key)!;
      if (report) reports.push(report);
    }
    return reports;
  }

  private stillHolds(input: SourceFile): boolean {
    const current = this.source.files.tryRead(input.path);
    return current === input || (current !== undefined && bootFactsOf(current) === bootFactsOf(input));
  }

  private make(board: Board, wanted: Assignment | undefined): Known {
    const { source } = this;
    const sources = new BoardSources(source, board, this.listings);
    const assignment = wanted
      ? sources
          .reachedIn(wanted.fieldSpan.file, ['bi_boot_params'])
          .find(({ position }) => position === wanted.position)
      : sources.assignments('bi_boot_params').at(-1);
    const file = (wanted ?? assignment)?.fieldSpan.file;
    const view = source.views.of(board, file);
    const inputs = [...(file ? [file] : []), ...view.headers, ...sources.files];
    const ways = file && waysToBuild(source.files, source.root, file.path);
    if (wanted && (!assignment || !isBuilt(ways ?? [[]], (option) => view.has(option), true)))
      return { report: undefined, inputs };
    const report = bootReport(assignment, view, sources, readBootCode(source));
    return {
      report: { ...report, machines: report.machines.map((machine) => completeMachine(machine, source)) },
      inputs,
    };
  }
}
