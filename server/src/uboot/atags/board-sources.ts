// The C files that one board builds from its own, its vendor's and its SoC's folders.
import { join } from 'node:path';
import type { MacroTable } from '../../preprocess/macro';
import { scan } from '../../preprocess/scanned-file';
import { spell } from '../../preprocess/tokens';
import { filesBelow } from '../../files/folders';
import type { SourceFile } from '../../text/source-file';
import { directivesOf } from '../c/board-view';
import { directiveBefore } from '../c/branches';
import { type Board, boardFolder } from '../config/board';
import { machineFolders } from '../config/board-headers';
import { isBuilt, waysToBuild } from '../config/build-gates';
import { perFile } from '../../files/tracked';
import type { UbootSource } from '../uboot-source';
import { type Assignment, assignmentsIn } from './assignments';

export interface Reached extends Assignment {
  macros: MacroTable;
}

const HOOK = /\b(dram_init_banksize|setup_board_tags|get_effective_memsize)\s*\([^(){};]*\)\s*\{/g;
const hooksIn = perFile((file) =>
  /dram_init_banksize|setup_board_tags|get_effective_memsize/.test(file.text)
    ? [...scan(file).text.matchAll(HOOK)]
    : [],
);

/** All that a report takes from a file, so that other typing in it costs no report. */
export const bootFactsOf = perFile((file) => {
  const assignments = assignmentsIn(file).map(({ field, bank, value, isCertain, position }) => [
    field,
    spell(bank),
    spell(value),
    isCertain,
    directiveBefore(file, position),
  ]);
  const hooks = hooksIn(file).map((match) => [match[1], directiveBefore(file, match.index)]);
  return JSON.stringify([directivesOf(file), assignments, hooks]);
});

/** A folder with more C files than this holds many boards' code. */
const MAX_FILES = 1000;

export class BoardSources {
  /** The board's own first, then those that it shares, since its own override weak functions. */
  private readonly groups: SourceFile[][];

  constructor(
    private readonly source: UbootSource,
    private readonly board: Board,
    listings: Map<string, string[]>,
  ) {
    const { files, root } = source;
    const { arch, cpu, soc, vendor } = board.place;
    const configuration = source.views.of(board);
    const builtFrom = (folders: string[]): SourceFile[] =>
      folders
        .flatMap((folder) => {
          if (!listings.has(folder)) listings.set(folder, filesBelow(join(root, folder), /\.c$/).slice(0, MAX_FILES));
          return listings.get(folder)!;
        })
        .flatMap((path) => files.tryRead(path) ?? [])
        .filter((file) => assignmentsIn(file).length > 0 || hooksIn(file).length > 0)
        .filter(({ path }) =>
          isBuilt(waysToBuild(files, root, path) ?? [[]], (option) => configuration.has(option), true),
        );
    const ofSoc = soc ? [`arch/${arch}/cpu/${cpu}/${soc}`, `cpu/${cpu}/${soc}`] : [];
    this.groups = [
      builtFrom(board.place.board ? [boardFolder(board.place)] : []),
      builtFrom([...(vendor ? [`board/${vendor}/common`] : []), ...machineFolders(files, root, board), ...ofSoc]),
    ];
  }

  get files(): SourceFile[] {
    return this.groups.flat();
  }

  /** Those that the board's `#if`s leave in, from the nearest group that has any. */
  assignments(...fields: Assignment['field'][]): Reached[] {
    for (const group of this.groups) {
      const reached = group.flatMap((file) => this.reachedIn(file, fields));
      if (reached.length > 0) return reached;
    }
    return [];
  }

  reachedIn(file: SourceFile, fields: Assignment['field'][]): Reached[] {
    const wanted = assignmentsIn(file).filter(({ field }) => fields.includes(field));
    if (wanted.length === 0) return [];
    const view = this.source.views.of(this.board, file);
    return wanted
      .filter(({ position }) => view.isActive(file, position))
      .map((each) => ({ ...each, macros: view.macros }));
  }

  defines(hook: string): boolean {
    return this.files.some((file) =>
      hooksIn(file).some(
        (match) => match[1] === hook && this.source.views.of(this.board, file).isActive(file, match.index),
      ),
    );
  }
}
