// Turns the paths on the command line into the files to check.
import { join } from 'node:path';
import { bindingsBelow } from '../features/binding-files/recognition';
import type { LanguageService } from '../features/language-service';
import { DTS_FILES, fileKind } from '../files/file-kinds';
import { filesBelow } from '../files/walk';
import { asZephyrTree } from '../project/trees/zephyr/zephyr';
import type { Workspace } from '../project/workspace';
import { UsageError } from './exit-status';

export interface Input {
  path: string;
  /** The user named it, so it is checked whatever it is called. */
  isNamed: boolean;
}

export function findInputs({ workspace, uboot, zephyr }: LanguageService, paths: string[]): Input[] {
  const { files } = workspace;
  const inputs = new Map<string, Input>();
  const inZephyr = (folder: string): string[] =>
    asZephyrTree(workspace.treeOf(join(folder, 'any')))
      ? filesBelow(files, folder, ['yaml', 'c']).filter((path) => zephyr.some((support) => support.handles({ path })))
      : [];
  for (const given of paths) {
    const kind = files.kindOf(given);
    if (!kind) throw new UsageError(`there is no file or folder ${given}`);
    const real = files.canonical(given);
    const found =
      kind === 'file'
        ? [real]
        : [
            ...filesBelow(files, real, DTS_FILES),
            ...bindingsBelow(workspace, real),
            ...uboot.filesToCheck(real),
            ...uboot.boot.filesToCheck(real),
            ...inZephyr(real),
          ];
    const listed = new Set(found);
    for (const path of found)
      if (!inputs.has(path) && !(kind === 'folder' && isCovered(workspace, path, listed)))
        inputs.set(path, { path, isNamed: kind === 'file' });
  }
  return [...inputs.values()];
}

/** An include file is checked as part of each board that includes it. */
export function isCovered(workspace: Workspace, path: string, listed: ReadonlySet<string>): boolean {
  return fileKind(path) === 'include' && workspace.boards.nearestFor(path).some((board) => listed.has(board));
}
