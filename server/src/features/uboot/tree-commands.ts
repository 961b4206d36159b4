// What the editor's commands do in a U-Boot tree. `path` is any file or folder of it.
import { RefusalError } from '../../base/expected-error';
import { DTS_FILES, hasKind } from '../../files/file-kinds';
import type { Workspace } from '../../project/workspace';
import type { UbootSource } from '../../uboot/uboot-source';
import { counterparts } from './uboot-dialect';
import type { UbootSupport } from './uboot-support';

/** The path of a board's -u-boot.dtsi, or of the board of such a file. */
export function counterpartOf(workspace: Workspace, path: string): string | undefined {
  const file = hasKind(path, DTS_FILES) ? workspace.files.tryRead(path) : undefined;
  return file && counterparts(workspace.analysisOf(file), file)[0]?.path;
}

/** The boards that use the file, or all boards if none does. */
export async function boardNames(source: UbootSource, path: string): Promise<string[]> {
  const boards = await source.boards.load();
  const users = await boards.using(path);
  return (users?.length ? users : boards.all).map(({ name }) => name);
}

/** An undefined name means all boards. Throws RefusalError. */
export async function useBoard(support: UbootSupport, source: UbootSource, name: string | undefined): Promise<void> {
  const boards = await source.boards.load();
  if (name !== undefined && !boards.named(name)) throw new RefusalError(`This tree has no board ${name}.`);
  support.chooseBoard(source, name);
}
