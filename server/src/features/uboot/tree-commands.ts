// What the editor's commands do in a U-Boot tree. `path` is any file or folder of it. Each throws RefusalError.
import { RefusalError } from '../../base/expected-error';
import { DTS_FILES, hasKind } from '../../files/file-kinds';
import type { UbootSource } from '../../uboot/uboot-source';
import type { LanguageService } from '../language-service';
import { counterparts } from './uboot-dialect';

export class TreeCommands {
  private readonly source: UbootSource;

  constructor(
    private readonly service: LanguageService,
    private readonly path: string,
  ) {
    const source = service.uboot.sourceOf(path);
    if (!source) throw new RefusalError('Open a file of a U-Boot tree first.');
    this.source = source;
  }

  /** The path of a board's -u-boot.dtsi, or of the board of such a file. */
  counterpart(): string | undefined {
    const { workspace } = this.service;
    const file = hasKind(this.path, DTS_FILES) ? workspace.files.tryRead(this.path) : undefined;
    return file && counterparts(workspace.analysisOf(file), file)[0]?.path;
  }

  /** The boards that use the file, or all boards if none does. */
  async boardNames(): Promise<string[]> {
    const boards = await this.source.boards.load();
    const users = await boards.using(this.path);
    return (users?.length ? users : boards.all).map(({ name }) => name);
  }

  /** An undefined name means all boards. */
  async useBoard(name: string | undefined): Promise<void> {
    const boards = await this.source.boards.load();
    if (name !== undefined && !boards.named(name)) throw new RefusalError(`This tree has no board ${name}.`);
    this.service.uboot.chooseBoard(this.source, name);
  }
}
