import { join } from 'node:path';
import type { FileStore } from '../files/file-store';
import { slashedPath } from '../files/folders';
import type { SourceFile } from '../text/source-file';
import { BoardViews } from './c/board-view';
import { CommandIndex } from './commands/command-index';
import { type Conventions, readConventions } from './commands/conventions';
import { BoardCatalog } from './config/board-catalog';
import { Tracked } from '../files/tracked';

/** One U-Boot tree, with its boards, commands and caches. Each is loaded on first use. */
export class UbootSource {
  readonly boards: BoardCatalog = new BoardCatalog(this.files, this.root);
  readonly views: BoardViews = new BoardViews(this.files, this.root);
  readonly commands: CommandIndex = new CommandIndex(this);
  private readonly trackedConventions: Tracked<Conventions>;

  constructor(
    readonly files: FileStore,
    readonly root: string,
  ) {
    this.trackedConventions = new Tracked(files, (read) => readConventions(files, root, read));
  }

  static isRoot(files: FileStore, root: string): boolean {
    const has = (name: string): boolean => files.kindOf(join(root, name)) !== undefined;
    // Barebox grew out of U-Boot and has the same folders, but commands of its own.
    const header = files.tryRead(join(root, 'include/command.h'));
    if (header) return header.text.includes('U_BOOT_CMD');
    return has('include/configs') ? has('board') || has('configs') : has('configs') && has('dts/upstream');
  }

  get conventions(): Conventions {
    return this.trackedConventions.value;
  }

  /** The first of these paths from the root that exists, for a file that moved between releases. */
  firstFile(...names: string[]): SourceFile | undefined {
    return names.map((name) => this.files.tryRead(join(this.root, name))).find(Boolean);
  }

  /** The path from the root, with forward slashes. */
  nameOf(path: string): string {
    return slashedPath(this.root, path);
  }
}
