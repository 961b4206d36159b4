// Compiles the other boards that share a file, for the features that must look at all of them.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Compilation } from '../../devicetree/compilation';
import { compile } from '../../devicetree/compiler';
import { BOARDS_AND_OVERLAYS, hasKind } from '../../files/file-kinds';
import { buildOptions } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';
import type { FileStore } from '../../files/file-store';

/** The boards and overlays that read the file, and the include files that do although no board reads them. */
export function boardsReading(workspace: Workspace, path: string): string[] {
  const tree = workspace.treeOf(path);
  const own = hasKind(path, BOARDS_AND_OVERLAYS) ? [path] : [];
  const { includeIndex } = workspace;
  const orphans = includeIndex
    .includersOf(tree, path)
    .filter((each) => !hasKind(each, BOARDS_AND_OVERLAYS) && includeIndex.allBoards(tree, each).length === 0);
  const boards = [path, ...includeIndex.includersOf(tree, path)].flatMap((each) => tree.boardsExtendedBy?.(each) ?? []);
  return [...new Set([...own, ...boards, ...includeIndex.allBoards(tree, path), ...orphans])];
}

/** Yields to the event loop first, so that the server goes on answering. Not cached, since there may be hundreds. */
export async function compileBoard(
  workspace: Workspace,
  path: string,
  files: FileStore = workspace.files,
): Promise<Compilation | undefined> {
  await nextTurn();
  const entry = files.tryRead(path);
  const options = buildOptions(workspace.treeOf(path), workspace.settingsOf(path), path);
  return entry && compile(entry, files, { ...options, isFragment: !hasKind(path, BOARDS_AND_OVERLAYS) });
}
