// A file of a U-Boot tree, with the boards that it is read for.
import type { SourceFile } from '../../text/source-file';
import { C_FILE } from '../../uboot/commands/command-index';
import { type Board, representatives } from '../../uboot/config/board';
import type { UbootSource } from '../../uboot/uboot-source';

/** For what is worked out at every key, or for any word under the mouse. */
const FEW_BOARDS = 12;

export class UbootFile {
  constructor(
    readonly file: SourceFile,
    readonly source: UbootSource,
    /** The name of the board that the user picked for this tree. */
    private readonly chosen: string | undefined,
  ) {}

  get isC(): boolean {
    return C_FILE.test(this.file.path);
  }

  /** The chosen or the configured board if the file serves it, else all that it serves. */
  async boards(): Promise<Board[]> {
    const { boards } = this.source;
    const served = await boards.serving(this.file.path);
    if (this.chosen === undefined && !boards.isConfigured) return served ?? [];
    await boards.load();
    const preferred = [this.chosen === undefined ? undefined : boards.named(this.chosen), boards.configured];
    const one = preferred.find((board) => board && (served?.includes(board) ?? true));
    return one ? [one] : (served ?? []);
  }

  async fewBoards(): Promise<Board[]> {
    return representatives(await this.boards(), FEW_BOARDS);
  }

  async onlyBoard(): Promise<Board | undefined> {
    const boards = await this.boards();
    return boards.length === 1 ? boards[0] : undefined;
  }
}
