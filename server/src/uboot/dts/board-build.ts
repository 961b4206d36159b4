// How U-Boot builds a devicetree: with which board's options, which include folders and which files appended.
import { basename, dirname, extname, join } from 'node:path';
import { findInclude } from '../../preprocess/include-search';
import type { PreprocessOptions } from '../../preprocess/preprocessor';
import { isInside } from '../../files/folders';
import { wordsOf } from '../../make/text-functions';
import type { SourceFile } from '../../text/source-file';
import { type Board, hasOption } from '../config/board';
import { headerSearch } from '../config/board-headers';
import { isBuilt, listedIn } from '../config/build-gates';
import { atOnce } from '../../base/steps';
import { perFile } from '../../files/tracked';
import type { UbootSource } from '../uboot-source';

const UPSTREAM = 'dts/upstream/src';
const UPSTREAM_HEADERS = 'dts/upstream/include';
const TREE_LISTS = ['DEFAULT_DEVICE_TREE', 'OF_LIST', 'SPL_OF_LIST', 'OF_OVERLAY_LIST'];
const EXTENSION = /(^|-)u-boot\.dtsi$/;
/** Of the hundreds that may share a file. */
const ENOUGH_BOARDS = 8;

const includedNames = perFile((file) =>
  [...file.text.matchAll(/(?:^[ \t]*#[ \t]*include|\/include\/)\s*["<]([^">\n]+\.dtsi)[">]/gm)].map(
    (match) => match[1],
  ),
);

export class DevicetreeBuilds {
  private readonly upstreamFolders = new Map<string, string[]>();
  private readonly boardsByPath = new Map<string, Board | undefined>();

  constructor(private readonly source: UbootSource) {}

  optionsFor(path: string): PreprocessOptions {
    const { files, root } = this.source;
    const board = this.boardOf(path);
    const search = headerSearch(files, root, this.archOf(path), board);
    // U-Boot's headers hide Linux's of the same name, and often lack what a board that it doesn't build needs.
    const preferred = this.isOnlyCarried(path) ? [join(root, UPSTREAM_HEADERS)] : [];
    return {
      ...search,
      includePaths: [...new Set([...preferred, ...search.includePaths, ...this.includePathsFor(path)])],
      defines: ['__ASSEMBLY__', ...(board?.defines ?? [])],
      appended: this.appendedTo(path),
    };
  }

  includePathsFor(path: string): string[] {
    const { files, root } = this.source;
    const arch = this.archOf(path);
    const folders = ['include', `arch/${arch}/include`, UPSTREAM_HEADERS].map((name) => join(root, name));
    const local = this.localFolder(path);
    return [
      ...[...folders, dirname(path), local, join(local, 'include'), join(root, UPSTREAM)].filter((folder) =>
        files.kindOf(folder),
      ),
      ...this.foldersBelow(arch),
      ...this.foldersBelow('arm64'),
    ];
  }

  /** The board whose options the devicetree is built with. The one that the tree is configured for wins. */
  boardOf(path: string): Board | undefined {
    if (!this.boardsByPath.has(path)) this.boardsByPath.set(path, this.findBoard(path));
    return this.boardsByPath.get(path);
  }

  /** The first `-u-boot.dtsi` that exists, then those of CONFIG_DEVICE_TREE_INCLUDES. */
  appendedTo(path: string): SourceFile[] {
    const { files, root } = this.source;
    const rules = files.tryRead(join(root, 'scripts/Makefile.lib'));
    if (!path.endsWith('.dts') || rules?.text.includes('u-boot.dtsi') === false) return [];
    if (this.isOnlyCarried(path)) return [];
    const board = this.boardOf(path);
    const { soc, cpu, vendor } = board?.place ?? {};
    const stems = [basename(path, '.dts'), soc, cpu, vendor].filter(Boolean);
    const local = this.localFolder(path);
    const automatic = [...stems.map((stem) => `${stem}-u-boot.dtsi`), ...(board ? ['u-boot.dtsi'] : [])]
      .map((name) => join(local, name))
      .find((candidate) => files.kindOf(candidate));
    const listed = wordsOf(board?.option('DEVICE_TREE_INCLUDES')).map((name) =>
      findInclude(files, name, this.includePathsFor(path)),
    );
    return [automatic, ...listed].flatMap((found) => (found && files.tryRead(found)) || []);
  }

  /** The boards that get this file appended, itself or through a file that includes it. */
  boardsExtendedBy(path: string): string[] {
    const { files, root } = this.source;
    if (!path.endsWith('.dtsi') || isInside(join(root, UPSTREAM), path)) return [];
    const found = new Set(this.boardsAppending(path));
    const local = this.localFolder(path);
    for (const name of files.list(local).filter((other) => EXTENSION.test(other))) {
      if (found.size >= ENOUGH_BOARDS) break;
      const extension = join(local, name);
      if (extension !== path && this.reaches(extension, path))
        for (const tree of this.boardsAppending(extension)) found.add(tree);
    }
    return [...found];
  }

  /** The sources that the board's options name. */
  treesOf(board: Board): string[] {
    const { arch } = board.place;
    const upstream = `${UPSTREAM}/${hasOption(board, 'CONFIG_ARM64') || hasOption(board, 'CONFIG_CPU_V8M') ? 'arm64' : arch}`;
    const folder = join(this.source.root, hasOption(board, 'CONFIG_OF_UPSTREAM') ? upstream : `arch/${arch}/dts`);
    const paths = TREE_LISTS.flatMap((list) =>
      wordsOf(board.option(list)).map((name) => join(folder, `${name}.${list === 'OF_OVERLAY_LIST' ? 'dtso' : 'dts'}`)),
    );
    return [...new Set(paths)];
  }

  /** A source of Linux that no board names, and that has no `-u-boot.dtsi` but that of U-Boot's own file of its name. */
  private isOnlyCarried(path: string): boolean {
    const { files, root } = this.source;
    if (!isInside(join(root, UPSTREAM), path) || this.boardOf(path)) return false;
    const namesake = join(this.localFolder(path), basename(path, '.dts'));
    return !files.kindOf(`${namesake}-u-boot.dtsi`) || files.kindOf(`${namesake}.dts`) !== undefined;
  }

  private boardsAppending(extension: string): string[] {
    const { files, boards } = this.source;
    const name = basename(extension);
    const stem = name.replace(EXTENSION, '');
    const arch = this.archOf(extension);
    const extended = (trees: string[]): string[] => {
      const found: string[] = [];
      for (const tree of new Set(trees))
        if (
          found.length < ENOUGH_BOARDS &&
          files.kindOf(tree) &&
          this.appendedTo(tree).some(({ path }) => path === extension)
        )
          found.push(tree);
      return found;
    };
    const treesOf = (some: Board[]): string[] => some.flatMap((board) => this.treesOf(board));
    const listing = atOnce(boards.withOption('DEVICE_TREE_INCLUDES', (list) => list.includes(name)));
    if (stem === name || listing.length > 0) return extended(treesOf(listing));
    if (stem === '') return extended(treesOf(atOnce(boards.placedAt('arch', (value) => value === arch))));
    const folders = [
      this.localFolder(extension),
      join(this.source.root, UPSTREAM, arch),
      ...this.foldersBelow(arch),
      ...this.foldersBelow('arm64'),
    ];
    const namesakes = extended(folders.map((folder) => join(folder, `${stem}.dts`)));
    // While a board moves to the upstream sources, both have a file of its name.
    if (namesakes.length > 0) return namesakes.sort((a, b) => Number(!this.boardOf(a)) - Number(!this.boardOf(b)));
    const fields = ['soc', 'cpu', 'vendor'] as const;
    return extended(treesOf(fields.flatMap((field) => atOnce(boards.placedAt(field, (value) => value === stem)))));
  }

  private findBoard(path: string): Board | undefined {
    const { files, boards } = this.source;
    const stem = basename(path, extname(path));
    if (!/\.dtso?$/.test(path)) return undefined;
    const builds = (board: Board): boolean =>
      this.treesOf(board).includes(path) || (board.place.arch === '' && dirname(path) === this.localFolder(path));
    const namesIt = (names: string): boolean =>
      names.includes(stem) && wordsOf(names).some((name) => basename(name) === stem);
    for (const list of TREE_LISTS) {
      const named = atOnce(boards.withOption(list, namesIt)).filter(builds);
      const board =
        named.find((each) => each === boards.configured) ??
        named.find(({ name }) => name === `${stem}_defconfig`) ??
        named[0];
      if (board) return board;
    }
    // The Makefile builds many more than the options name, all with the options of the board in hand.
    const makefile = files.tryRead(join(dirname(path), 'Makefile'));
    const ways = makefile && listedIn(makefile).get(basename(path).replace('.dts', '.dtb'));
    return (
      ways &&
      boards.all.find(
        (board) =>
          isBuilt(ways, (option) => hasOption(board, option), false) &&
          board.place.arch === this.archOf(path) &&
          !hasOption(board, 'CONFIG_OF_UPSTREAM'),
      )
    );
  }

  private reaches(extension: string, path: string): boolean {
    const reached = new Set([extension]);
    for (const includer of reached) {
      const file = this.source.files.tryRead(includer);
      for (const name of file ? includedNames(file) : []) reached.add(join(dirname(includer), name));
    }
    return reached.has(path);
  }

  private archOf(path: string): string {
    const arch = /^(?:arch|dts\/upstream\/src)\/([^/]+)\//.exec(this.source.nameOf(path))?.[1];
    return arch === undefined || arch === 'arm64' ? 'arm' : arch;
  }

  private localFolder(path: string): string {
    return join(this.source.root, 'arch', this.archOf(path), 'dts');
  }

  /** The vendors' folders of the upstream sources, and the folders in those. */
  private foldersBelow(arch: string): string[] {
    const { files, root } = this.source;
    const inside = (folder: string): string[] =>
      files
        .list(folder)
        .filter((name) => !name.includes('.'))
        .map((name) => join(folder, name))
        .filter((path) => files.kindOf(path) === 'folder');
    if (!this.upstreamFolders.has(arch)) {
      const vendors = inside(join(root, UPSTREAM, arch));
      this.upstreamFolders.set(arch, [...vendors, ...vendors.flatMap(inside)]);
    }
    return this.upstreamFolders.get(arch)!;
  }
}
