// Finds the boards that run a script or an environment, and keeps the programs of the file that was asked about last.
import { join } from 'node:path';
import { fileKind } from '../../files/file-kinds';
import { asUbootTree } from '../../project/trees/uboot';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';
import { type BoardTree, programOfBoard, programWithoutBoard } from '../../uboot/boot/board-program';
import { boardsReading } from '../../uboot/boot/environment/env-users';
import type { BootProgram } from '../../uboot/boot/program';
import { bootFileKind, type BootFileKind, kindByContent } from '../../uboot/boot/recognition';
import { representatives, type UbootBoard } from '../../uboot/config/board';
import type { UbootSource } from '../../uboot/uboot-source';

/** Hundreds of boards may share a header. The editor and the command look at the same few. */
const FEW_BOARDS = 4;
const ENVIRONMENT_TEXT = /\\0|CONFIG_(BOOTCOMMAND|BOOTARGS|PREBOOT|MTDPARTS_DEFAULT|ENV_OFFSET|\w*BOOTCMD)\b/;
export const LANGUAGE_KINDS: Record<string, BootFileKind | undefined> = {
  'uboot-script': 'script',
  'uboot-env': 'plain',
};

export class BootPrograms {
  private last: { file: SourceFile; key: string; programs: Promise<BootProgram[]> } | undefined;
  /** By path, for the files whose language the user chose. */
  private readonly declared = new Map<string, BootFileKind>();

  constructor(
    private readonly workspace: Workspace,
    private readonly chosenBoard: (source: UbootSource) => string | undefined,
  ) {}

  treeOf(path: string): BoardTree | undefined {
    const { workspace } = this;
    return asUbootTree(workspace.treeOf(workspace.files.kindOf(path) === 'folder' ? join(path, 'Makefile') : path));
  }

  /** Undefined for a header or a defconfig too. */
  kindOf(file: SourceFile): BootFileKind | undefined {
    const isEnv = file.path.endsWith('.env');
    const name = isEnv ? this.treeOf(file.path)?.source.nameOf(file.path) : undefined;
    return bootFileKind(file, /^(board|include)\//.test(name ?? '')) ?? this.declared.get(file.path);
  }

  /** Takes the file as U-Boot's whatever its name says. `kind` counts only if its content doesn't tell. */
  declare(file: SourceFile, kind?: BootFileKind): boolean {
    const found =
      kind === 'script' ? kind : file.path.endsWith('.env') && kind ? 'text' : (kindByContent(file) ?? kind);
    if (found) this.declared.set(file.path, found);
    return found !== undefined;
  }

  /** A header or a defconfig of a U-Boot tree that may add to a board's environment. */
  addsToEnvironment({ path, text }: SourceFile): boolean {
    const kind = fileKind(path);
    const name = this.treeOf(path)?.source.nameOf(path);
    if (name === undefined || !ENVIRONMENT_TEXT.test(text)) return false;
    return kind === 'defconfig' || (kind === 'header' && name.startsWith('include/configs/'));
  }

  /** One for each of a few boards, or a single one without a board. */
  of(file: SourceFile): Promise<BootProgram[]> {
    const tree = this.treeOf(file.path);
    const key = `${this.workspace.files.revision} ${tree && this.chosenBoard(tree.source)} ${tree?.source.commands.isComplete}`;
    if (this.last?.file !== file || this.last.key !== key) this.last = { file, key, programs: this.read(file, tree) };
    return this.last.programs;
  }

  /** The chosen or configured board if that uses the file, and otherwise all that do. Any board may run a script. */
  async boardsOf(file: SourceFile, { source }: BoardTree): Promise<UbootBoard[]> {
    const kind = this.kindOf(file);
    const chosen = this.chosenBoard(source);
    const isShared = kind === 'script' || kind === 'plain';
    if (isShared && chosen === undefined && !source.boards.isConfigured) return [];
    const { all, configured } = await source.boards.load();
    const users = isShared
      ? all
      : kind
        ? await boardsReading(source, file.path)
        : ((await source.boards.using(file.path)) ?? []);
    const preferred = [source.boards.named(chosen ?? ''), configured].find((board) => users.includes(board!));
    return preferred ? [preferred] : isShared ? [] : users;
  }

  forBoard(file: SourceFile, tree: BoardTree, board: UbootBoard): Promise<BootProgram> {
    return programOfBoard(tree, board, file, this.kindOf(file));
  }

  private async read(file: SourceFile, tree: BoardTree | undefined): Promise<BootProgram[]> {
    const programs: BootProgram[] = [];
    for (const board of tree ? representatives(await this.boardsOf(file, tree), FEW_BOARDS) : [])
      programs.push(await this.forBoard(file, tree!, board));
    return programs.length > 0
      ? programs
      : [programWithoutBoard(this.workspace.files, file, this.kindOf(file), tree?.source)];
  }
}
