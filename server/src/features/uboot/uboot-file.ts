// A file of a U-Boot tree, with the boards that it is read for.
import type { UbootSource } from '../../uboot/uboot-source';
import type { Board } from '../../uboot/config/board';
import { representatives } from '../../uboot/config/board-catalog';
import type { SourceFile } from '../../text/source-file';

/** For what is worked out at every key, or for any word under the mouse. */
const FEW_BOARDS = 12;

export class UbootFile {
  private knownBoards: Board[] | undefined;

  constructor(
    readonly file: SourceFile,
    readonly source: UbootSource,
    /** The name of the board that the user picked for this tree. */
    private readonly chosen: string | undefined,
  ) {}

  /** The chosen or the configured board if the file serves it, else all that it serves. */
  get boards(): Board[] {
    if (!this.knownBoards) {
      const { boards } = this.source;
      const served = boards.serving(this.file.path);
      const preferred = [this.chosen === undefined ? undefined : boards.named(this.chosen), boards.configured];
      const one = preferred.find((board) => board && (served?.includes(board) ?? true));
      this.knownBoards = one ? [one] : (served ?? []);
    }
    return this.knownBoards;
  }

  get fewBoards(): Board[] {
    return representatives(this.boards, FEW_BOARDS);
  }

  get onlyBoard(): Board | undefined {
    return this.boards.length === 1 ? this.boards[0] : undefined;
  }

  get isC(): boolean {
    return /\.[ch]$/.test(this.file.path);
  }
}
