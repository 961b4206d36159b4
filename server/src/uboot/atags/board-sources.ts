// The C files that one board builds from its own, its vendor's and its SoC's folders.
import { join } from 'node:path';
import { perObject, remembered } from '../../base/remembered';
import type { MacroTable } from '../../preprocess/macro';
import { scan } from '../../preprocess/scanned-file';
import { spell } from '../../preprocess/tokens';
import type { SourceFile } from '../../text/source-file';
import { directivesOf } from '../c/board-view';
import { directiveBefore } from '../c/branches';
import { type UbootBoard, boardFolder } from '../config/board';
import { machineFolders } from '../config/board-headers';
import { filesBelow } from '../../files/walk';
import type { UbootSource } from '../uboot-source';
import { type FieldAssignment, assignmentsIn } from './assignments';

export interface CompiledAssignment extends FieldAssignment {
  macros: MacroTable;
}

const HOOK = /\b(dram_init_banksize|setup_board_tags|get_effective_memsize)\s*\([^(){};]*\)\s*\{/g;
const hooksIn = perObject((file: SourceFile) =>
  /dram_init_banksize|setup_board_tags|get_effective_memsize/.test(file.text)
    ? [...scan(file).text.matchAll(HOOK)]
    : [],
);

/** A cache key of all that a report reads from a file, so that unrelated edits keep the report valid. */
export const bootFactsOf = perObject((file: SourceFile) => {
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

/** Cached, since many boards share a folder. */
const cFilesBelow = perObject(({ files, root }: UbootSource) =>
  remembered(Infinity, (folder) => filesBelow(files, join(root, folder), ['c']).slice(0, MAX_FILES)),
);

export class BoardSources {
  /** The board's own files, then shared ones. Its own come first because they override weak functions. */
  private readonly groups: SourceFile[][];

  constructor(
    private readonly source: UbootSource,
    private readonly board: UbootBoard,
  ) {
    const { files, root } = source;
    const { arch, cpu, soc, vendor } = board.place;
    const configuration = source.views.of(board);
    const builtFrom = (folders: string[]): SourceFile[] =>
      folders
        .flatMap(cFilesBelow(source))
        .flatMap((path) => files.tryRead(path) ?? [])
        .filter((file) => assignmentsIn(file).length > 0 || hooksIn(file).length > 0)
        .filter((file) => configuration.builds(file, true));
    const ofSoc = soc ? [`arch/${arch}/cpu/${cpu}/${soc}`, `cpu/${cpu}/${soc}`] : [];
    this.groups = [
      builtFrom(board.place.board ? [boardFolder(board.place)] : []),
      builtFrom([...(vendor ? [`board/${vendor}/common`] : []), ...machineFolders(files, root, board), ...ofSoc]),
    ];
  }

  get files(): SourceFile[] {
    return this.groups.flat();
  }

  /** The assignments that the board compiles, from the first group that has any. */
  assignments(...fields: FieldAssignment['field'][]): CompiledAssignment[] {
    for (const group of this.groups) {
      const compiled = group.flatMap((file) => this.compiledIn(file, fields));
      if (compiled.length > 0) return compiled;
    }
    return [];
  }

  compiledIn(file: SourceFile, fields: FieldAssignment['field'][]): CompiledAssignment[] {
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
