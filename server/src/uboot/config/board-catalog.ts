// The boards of a tree, and which of them a file serves.
import { basename, join, relative, sep } from 'node:path';
import type { FileStore } from '../../text/file-store';
import { filesBelow } from '../../text/folders';
import { perFile, Tracked } from '../tracked';
import { type Board, boardFolder, type BoardPlace } from './board';
import { isBuilt, listedIn } from './build-gates';
import { boardsCfgBoards, configuredHeaderBoard, makefileBoards, unlistedBoards } from './header-boards';
import { KconfigBoard, readAssignments } from './kconfig-board';
import { type Kconfig, parseKconfig } from './kconfig-parser';

interface Boards {
  withKconfig: KconfigBoard[];
  withHeaders: Board[];
  configured: Board | undefined;
}

const SYMBOLS: Record<keyof BoardPlace, string> = {
  arch: 'SYS_ARCH',
  cpu: 'SYS_CPU',
  soc: 'SYS_SOC',
  vendor: 'SYS_VENDOR',
  board: 'SYS_BOARD',
  header: 'SYS_CONFIG_NAME',
};

const includedHeaders = perFile((file) =>
  [...file.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<](?:configs\/)?([^">\n]+)\.h[">]/gm)].map((match) => match[1]),
);

export class BoardCatalog {
  private readonly trackedKconfig: Tracked<Kconfig>;
  private readonly trackedBoards: Tracked<Boards>;
  private boardsKconfig: Kconfig | undefined;
  private readonly served = new WeakMap<Boards, Map<string, Board[]>>();

  constructor(
    private readonly files: FileStore,
    private readonly root: string,
  ) {
    this.trackedKconfig = new Tracked(files, (read) => {
      const top = join(root, 'Kconfig');
      const scattered = (): string[] => ['arch', 'board'].flatMap((name) => filesBelow(join(root, name), /^Kconfig$/));
      return parseKconfig(root, read(top) ? [top] : files.kindOf(join(root, 'configs')) ? scattered() : [], read);
    });
    this.trackedBoards = new Tracked(files, (read) => {
      const kconfig = (this.boardsKconfig = this.kconfig);
      const boardOf = (path: string): KconfigBoard[] => {
        const file = read(path);
        return file ? [new KconfigBoard(basename(path), kconfig, readAssignments(root, file, read))] : [];
      };
      const withKconfig = filesBelow(join(root, 'configs'), /_defconfig$/).flatMap(boardOf);
      const [dotConfig] = boardOf(join(root, '.config'));
      if (withKconfig.length > 0 || dotConfig) return { withKconfig, withHeaders: [], configured: dotConfig };
      const listed = [...makefileBoards(root, read), ...boardsCfgBoards(root, read)];
      const withHeaders = [...listed, ...unlistedBoards(files, root, listed, read)];
      return { withKconfig, withHeaders, configured: configuredHeaderBoard(root, read) };
    });
  }

  get kconfig(): Kconfig {
    return this.trackedKconfig.value;
  }

  /** The one that the tree is configured for comes first. */
  get all(): Board[] {
    const { configured, withKconfig, withHeaders } = this.boards;
    return [...(configured ? [configured] : []), ...withKconfig, ...withHeaders];
  }

  get configured(): Board | undefined {
    const isConfigured = ['.config', 'include/config.mk'].some((name) => this.files.kindOf(join(this.root, name)));
    return isConfigured ? this.boards.configured : undefined;
  }

  named(name: string): Board | undefined {
    return this.all.find((board) => [name, `${name}_config`, `${name}_defconfig`].includes(board.name));
  }

  /** The boards in which a Kconfig string has a wanted value. */
  withOption(name: string, isWanted: (value: string) => boolean): Board[] {
    const { configured, withKconfig } = this.boards;
    return KconfigBoard.where(
      configured instanceof KconfigBoard ? [configured, ...withKconfig] : withKconfig,
      name,
      isWanted,
    );
  }

  placedAt(field: keyof BoardPlace, isWanted: (value: string) => boolean): Board[] {
    return this.boards.withHeaders.length > 0 || this.kconfig.size === 0
      ? this.all.filter(({ place }) => isWanted(place[field]))
      : this.withOption(SYMBOLS[field], isWanted);
  }

  /** Nothing for a file that is common to all boards. */
  serving(path: string): Board[] | undefined {
    const name = relative(this.root, path).replaceAll(sep, '/');
    if (!/^(\.config$|configs\/|board\/|include\/configs\/|cpu\/|arch\/[^/]+\/(cpu|mach-[^/]+)\/)|\/arch-/.test(name))
      return undefined;
    const { boards } = this;
    const known = this.served.get(boards) ?? new Map<string, Board[]>();
    this.served.set(boards, known);
    if (!known.has(name)) known.set(name, this.search(name));
    return known.get(name);
  }

  private get boards(): Boards {
    return this.trackedBoards.valueIf(() => this.boardsKconfig === this.kconfig);
  }

  private search(name: string): Board[] {
    const folders = name.split('/').slice(0, -1);
    if (name === '.config' || folders[0] === 'configs')
      return this.all.filter((board) => board.name === basename(name));
    if (folders[0] === 'board') return this.boardsOfFolder(name, folders);
    if (name.startsWith('include/configs/')) return this.boardsOfHeader(name.slice('include/configs/'.length, -2));
    const machine = folders.find((folder) => folder.startsWith('mach-'))?.slice('mach-'.length);
    const makefile = this.files.tryRead(join(this.root, 'arch', folders[1], 'Makefile'));
    const ways = makefile && listedIn(makefile).get(`machine:${machine}`);
    if (ways) return this.all.filter((board) => isBuilt(ways, (option) => hasOption(board, option), false));
    const names = folders.map((folder) => folder.replace(/^(arch|mach)-/, ''));
    const ofSoc = this.placedAt('soc', (soc) => names.includes(soc));
    return ofSoc.length > 0 ? ofSoc : this.placedAt('cpu', (cpu) => names.includes(cpu));
  }

  private boardsOfFolder(name: string, folders: string[]): Board[] {
    const own = this.placedAt('board', (board) => board !== '' && name.includes(`/${board}/`)).filter(({ place }) =>
      name.startsWith(`${boardFolder(place)}/`),
    );
    if (own.length > 0) return own;
    // A vendor's shared code, or a folder that another board's Makefile reaches into.
    return this.placedAt('vendor', (vendor) => vendor === folders[1]).filter(({ place }) => {
      const makefile = this.files.tryRead(join(this.root, boardFolder(place), 'Makefile'));
      return folders.length === 2 || folders[2] === 'common' || makefile?.text.includes(`../${folders[2]}/`);
    });
  }

  private boardsOfHeader(header: string): Board[] {
    const folder = join(this.root, 'include/configs');
    const includes = this.files.list(folder).flatMap((name) => {
      const file = name.endsWith('.h') ? this.files.tryRead(join(folder, name)) : undefined;
      return file ? [{ includer: name.slice(0, -2), included: includedHeaders(file) }] : [];
    });
    const reached = new Set([header]);
    for (const name of reached)
      for (const { includer, included } of includes) if (included.includes(name)) reached.add(includer);
    return this.placedAt('header', (name) => reached.has(name));
  }
}

/** By Kconfig alone. `option` begins with `CONFIG_`. */
export function hasOption(board: Board, option: string): boolean {
  return board.option(option.slice('CONFIG_'.length)) !== undefined;
}

/** At most `limit` boards, with as many different headers among them as there are. */
export function representatives(boards: readonly Board[], limit: number): Board[] {
  if (boards.length <= limit) return [...boards];
  const byHeader = new Map(boards.toReversed().map((board) => [board.place.header, board]));
  return [...new Set([...[...byHeader.values()].reverse(), ...boards])].slice(0, limit);
}
