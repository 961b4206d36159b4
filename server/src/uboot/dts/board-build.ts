// How U-Boot builds a devicetree: with which board's options, which include folders and which files appended.
import { basename, dirname, extname, join } from 'node:path';
import { perObject, remembered } from '../../base/remembered';
import { findInclude } from '../../preprocess/include-search';
import type { PreprocessOptions } from '../../preprocess/preprocessor';
import { existingFolders, isInside } from '../../files/folders';
import { wordsOf } from '../../make/text-functions';
import type { SourceFile } from '../../text/source-file';
import { type UbootBoard, hasOption } from '../config/board';
import { headerSearch } from '../config/board-headers';
import { isBuilt, gatesByTarget } from '../config/build-gates';
import { atOnce } from '../../base/steps';
import { BOARDS_AND_OVERLAYS, fileKind, hasKind } from '../../files/file-kinds';
import type { UbootSource } from '../uboot-source';

const UPSTREAM = 'dts/upstream/src';
const UPSTREAM_HEADERS = 'dts/upstream/include';
const TREE_LISTS = ['DEFAULT_DEVICE_TREE', 'OF_LIST', 'SPL_OF_LIST', 'OF_OVERLAY_LIST'];
const UBOOT_DTSI = /(^|-)u-boot\.dtsi$/;
/** Hundreds of boards may share one file, so the search stops after this many. */
const ENOUGH_BOARDS = 8;

const includedNames = perObject((file: SourceFile) =>
  [...file.text.matchAll(/(?:^[ \t]*#[ \t]*include|\/include\/)\s*["<]([^">\n]+\.dtsi)[">]/gm)].map(
    (match) => match[1],
  ),
);

export class DevicetreeBuilds {
  constructor(private readonly source: UbootSource) {}

  optionsFor(path: string): PreprocessOptions {
    const { files, root } = this.source;
    const board = this.boardOf(path);
    const search = headerSearch(files, root, this.archOf(path), board);
    // U-Boot's headers hide Linux's of the same name, and often lack what a board that it doesn't build needs.
    const preferred = this.isUnusedUpstream(path) ? [join(root, UPSTREAM_HEADERS)] : [];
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
    const own = [...folders, dirname(path), local, join(local, 'include'), join(root, UPSTREAM)];
    return [...own.filter((folder) => files.kindOf(folder)), ...this.upstreamFolders(arch)];
  }

  /** The first `-u-boot.dtsi` that exists, then those of CONFIG_DEVICE_TREE_INCLUDES. */
  appendedTo(path: string): SourceFile[] {
    const { files, root } = this.source;
    const rules = files.tryRead(join(root, 'scripts/Makefile.lib'));
    if (fileKind(path) !== 'board' || rules?.text.includes('u-boot.dtsi') === false) return [];
    if (this.isUnusedUpstream(path)) return [];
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
    if (fileKind(path) !== 'include' || isInside(join(root, UPSTREAM), path)) return [];
    const found = new Set(this.boardsAppending(path));
    const local = this.localFolder(path);
    for (const name of files.list(local).filter((other) => UBOOT_DTSI.test(other))) {
      if (found.size >= ENOUGH_BOARDS) break;
      const dtsi = join(local, name);
      if (dtsi !== path && this.reaches(dtsi, path)) for (const tree of this.boardsAppending(dtsi)) found.add(tree);
    }
    return [...found];
  }

  /** The devicetree sources that the board's options name. */
  treesOf(board: UbootBoard): string[] {
    const { arch } = board.place;
    const upstream = `${UPSTREAM}/${hasOption(board, 'CONFIG_ARM64') || hasOption(board, 'CONFIG_CPU_V8M') ? 'arm64' : arch}`;
    const folder = join(this.source.root, hasOption(board, 'CONFIG_OF_UPSTREAM') ? upstream : `arch/${arch}/dts`);
    const paths = TREE_LISTS.flatMap((list) =>
      wordsOf(board.option(list)).map((name) => join(folder, `${name}.${list === 'OF_OVERLAY_LIST' ? 'dtso' : 'dts'}`)),
    );
    return [...new Set(paths)];
  }

  /**
   * True for a source in dts/upstream that no board builds. A `-u-boot.dtsi` of its name shows that one does, unless
   * it belongs to a local .dts of that name.
   */
  private isUnusedUpstream(path: string): boolean {
    const { files, root } = this.source;
    if (!isInside(join(root, UPSTREAM), path) || this.boardOf(path)) return false;
    const namesake = join(this.localFolder(path), basename(path, '.dts'));
    return !files.kindOf(`${namesake}-u-boot.dtsi`) || files.kindOf(`${namesake}.dts`) !== undefined;
  }

  private boardsAppending(dtsi: string): string[] {
    const { files, boards } = this.source;
    const name = basename(dtsi);
    const stem = name.replace(UBOOT_DTSI, '');
    const arch = this.archOf(dtsi);
    const isExtended = (tree: string): boolean =>
      files.kindOf(tree) !== undefined && this.appendedTo(tree).some(({ path }) => path === dtsi);
    const extended = (trees: string[]): string[] => {
      const found: string[] = [];
      for (const tree of new Set(trees)) if (found.length < ENOUGH_BOARDS && isExtended(tree)) found.push(tree);
      return found;
    };
    const treesOf = (some: UbootBoard[]): string[] => some.flatMap((board) => this.treesOf(board));
    const listing = atOnce(boards.withOption('DEVICE_TREE_INCLUDES', (list) => list.includes(name)));
    if (stem === name || listing.length > 0) return extended(treesOf(listing));
    if (stem === '') return extended(treesOf(atOnce(boards.placedAt('arch', (value) => value === arch))));
    const folders = [this.localFolder(dtsi), join(this.source.root, UPSTREAM, arch), ...this.upstreamFolders(arch)];
    const namesakes = extended(folders.map((folder) => join(folder, `${stem}.dts`)));
    // While a board moves to the upstream sources, both have a file of its name.
    if (namesakes.length > 0) return namesakes.sort((a, b) => Number(!this.boardOf(a)) - Number(!this.boardOf(b)));
    const fields = ['soc', 'cpu', 'vendor'] as const;
    return extended(treesOf(fields.flatMap((field) => atOnce(boards.placedAt(field, (value) => value === stem)))));
  }

  /** The board whose options the devicetree is built with. The one that the tree is configured for wins. */
  readonly boardOf = remembered(Infinity, (path): UbootBoard | undefined => {
    const { files, boards } = this.source;
    const stem = basename(path, extname(path));
    if (!hasKind(path, BOARDS_AND_OVERLAYS)) return undefined;
    const builds = (board: UbootBoard): boolean =>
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
    // The Makefile also builds devicetrees that no option names, with the options of whichever board enables them.
    const makefile = files.tryRead(join(dirname(path), 'Makefile'));
    const ways = makefile && gatesByTarget(makefile).get(basename(path).replace('.dts', '.dtb'));
    return (
      ways &&
      boards.all.find(
        (board) =>
          isBuilt(ways, (option) => hasOption(board, option), false) &&
          board.place.arch === this.archOf(path) &&
          !hasOption(board, 'CONFIG_OF_UPSTREAM'),
      )
    );
  });

  private reaches(dtsi: string, path: string): boolean {
    const reached = new Set([dtsi]);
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

  /** The vendors' folders of the upstream sources, and the folders in those. U-Boot's `arm` covers `arm64` too. */
  private readonly upstreamFolders = remembered(Infinity, (arch): string[] => {
    const { files, root } = this.source;
    const inside = (folder: string): string[] => {
      const names = files.list(folder).filter((name) => !name.includes('.'));
      return existingFolders(files, folder, names);
    };
    const vendorsOf = [arch, 'arm64'].map((name) => inside(join(root, UPSTREAM, name)));
    return vendorsOf.flatMap((vendors) => [...vendors, ...vendors.flatMap(inside)]);
  });
}
