// A file of a U-Boot tree, and the boards for which it is analysed.
import type { SourceFile } from '../../text/source-file';
import { C_FILES, hasKind } from '../../files/file-kinds';
import type { CFunction } from '../../uboot/commands/functions';
import { type UbootBoard, representatives } from '../../uboot/config/board';
import type { UbootSource } from '../../uboot/uboot-source';

/** Limits the work that runs on every keystroke or hover. */
const FEW_BOARDS = 12;

export class UbootFile {
  constructor(
    readonly file: SourceFile,
    readonly source: UbootSource,
    /** The name of the board that the user picked for this tree. */
    private readonly chosen: string | undefined,
    /** Parses this file or any other of the tree. */
    readonly functionsOf: (file: SourceFile) => Promise<CFunction[]>,
  ) {}

  get isC(): boolean {
    return hasKind(this.file.path, C_FILES);
  }

  /** The chosen or configured board if that uses the file, and otherwise all boards that use it. */
  async boards(): Promise<UbootBoard[]> {
    const { boards } = this.source;
    const users = await boards.using(this.file.path);
    if (this.chosen === undefined && !boards.isConfigured) return users ?? [];
    await boards.load();
    const preferred = [this.chosen === undefined ? undefined : boards.named(this.chosen), boards.configured];
    const one = preferred.find((board) => board && (users?.includes(board) ?? true));
    return one ? [one] : (users ?? []);
  }

  async fewBoards(): Promise<UbootBoard[]> {
    return representatives(await this.boards(), FEW_BOARDS);
  }

  async onlyBoard(): Promise<UbootBoard | undefined> {
    const boards = await this.boards();
    return boards.length === 1 ? boards[0] : undefined;
  }
}
