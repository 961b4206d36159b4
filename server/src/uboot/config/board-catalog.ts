// The boards of a tree, from its defconfigs or, before Kconfig, from its Makefile and boards.cfg.
import { basename, join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { filterInSteps, inTurns, type Steps } from '../../base/steps';
import { slashedPath } from '../../files/folders';
import { type Read, Tracked } from '../../files/tracked';
import { filesBelow } from '../../files/walk';
import type { UbootBoard, BoardPlace } from './board';
import { boardsCfgBoards, configuredHeaderBoard, makefileBoards, unlistedBoards } from './header-boards';
import type { Kconfig } from './kconfig';
import { KconfigBoard, PLACE_SYMBOLS, readConfigValues } from './kconfig-board';
import { parseKconfig } from './kconfig-parser';
import { isCommonToAll, findBoardsUsing } from './boards-using-file';

interface LoadedBoards {
  /** The Kconfig that these boards were built from. They are reloaded when it changes. */
  kconfig: Kconfig;
  withKconfig: KconfigBoard[];
  withHeaders: UbootBoard[];
  configured: UbootBoard | undefined;
  /** Caches the boards that use each file, by its path from the root. */
  usersByFile: Map<string, UbootBoard[]>;
}

/** The first query reads every Kconfig file and defconfig. Await `load` first, so that this doesn't block requests. */
export class BoardCatalog {
  private readonly trackedKconfig: Tracked<Kconfig>;
  private readonly trackedBoards: Tracked<LoadedBoards>;

  constructor(
    readonly files: FileStore,
    readonly root: string,
  ) {
    this.trackedKconfig = new Tracked(files, (read) => parseKconfig(root, this.topKconfigFiles(read), read));
    this.trackedBoards = new Tracked(
      files,
      (read) => this.readBoards(read),
      ({ kconfig }) => kconfig === this.kconfig,
    );
  }

  async load(): Promise<this> {
    await inTurns(this.trackedKconfig.current());
    await inTurns(this.trackedBoards.current());
    return this;
  }

  get kconfig(): Kconfig {
    return this.trackedKconfig.value;
  }

  /** The board that the tree is configured for comes first. */
  get all(): UbootBoard[] {
    const { configured, withKconfig, withHeaders } = this.boards;
    return [...(configured ? [configured] : []), ...withKconfig, ...withHeaders];
  }

  get isConfigured(): boolean {
    return ['.config', 'include/config.mk'].some((name) => this.files.kindOf(join(this.root, name)));
  }

  get configured(): UbootBoard | undefined {
    return this.isConfigured ? this.boards.configured : undefined;
  }

  named(name: string): UbootBoard | undefined {
    return this.all.find((board) => [name, `${name}_config`, `${name}_defconfig`].includes(board.name));
  }

  /** The boards in which a Kconfig string has a wanted value. */
  withOption(name: string, isWanted: (value: string) => boolean): Steps<UbootBoard[]> {
    const { configured, withKconfig } = this.boards;
    const boards = configured instanceof KconfigBoard ? [configured, ...withKconfig] : withKconfig;
    return KconfigBoard.where(boards, name, isWanted);
  }

  placedAt(field: keyof BoardPlace, isWanted: (value: string) => boolean): Steps<UbootBoard[]> {
    return this.boards.withHeaders.length > 0 || this.kconfig.size === 0
      ? filterInSteps(this.all, ({ place }) => isWanted(place[field]))
      : this.withOption(PLACE_SYMBOLS[field], isWanted);
  }

  /** The boards that build or include a file, or undefined if it is common to all boards. */
  async using(path: string): Promise<UbootBoard[] | undefined> {
    const name = slashedPath(this.root, path);
    if (isCommonToAll(name)) return undefined;
    const { usersByFile } = (await this.load()).boards;
    if (!usersByFile.has(name)) usersByFile.set(name, await inTurns(findBoardsUsing(this, name)));
    return usersByFile.get(name);
  }

  private get boards(): LoadedBoards {
    return this.trackedBoards.value;
  }

  /** A tree that a vendor cut down to one board may lack the top Kconfig file. */
  private topKconfigFiles(read: Read): string[] {
    const { files, root } = this;
    if (read(join(root, 'Kconfig'))) return [join(root, 'Kconfig')];
    if (!files.kindOf(join(root, 'configs'))) return [];
    return ['arch', 'board']
      .flatMap((name) => filesBelow(files, join(root, name), ['kconfig']))
      .filter((path) => basename(path) === 'Kconfig');
  }

  private *readBoards(read: Read): Steps<LoadedBoards> {
    const { files, root, kconfig } = this;
    const boardOf = (path: string): KconfigBoard | undefined => {
      const file = read(path);
      return file && new KconfigBoard(basename(path), kconfig, readConfigValues(root, file, read));
    };
    const withKconfig: KconfigBoard[] = [];
    for (const path of filesBelow(files, join(root, 'configs'), ['defconfig'])) {
      const board = boardOf(path);
      if (board) withKconfig.push(board);
      yield;
    }
    const configured = boardOf(join(root, '.config'));
    const boards: LoadedBoards = { kconfig, withKconfig, withHeaders: [], configured, usersByFile: new Map() };
    if (withKconfig.length > 0 || configured) return boards;
    const listed = [...makefileBoards(files, root, read), ...boardsCfgBoards(root, read)];
    yield;
    const withHeaders = [...listed, ...unlistedBoards(files, root, listed, read)];
    return { ...boards, withHeaders, configured: configuredHeaderBoard(files, root, read) };
  }
}
