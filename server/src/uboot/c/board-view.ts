// A C file as one board's build preprocesses it.
import { perObject } from '../../base/remembered';
import { fileKind } from '../../files/file-kinds';
import type { MacroTable } from '../../preprocess/macro';
import { preprocess } from '../../preprocess/preprocessor';
import { scan } from '../../preprocess/scanned-file';
import type { FileStore } from '../../files/file-store';
import { SourceFile } from '../../text/source-file';
import type { UbootBoard } from '../config/board';
import { headerSearch } from '../config/board-headers';
import { isBuilt, waysToBuild } from '../config/build-gates';
import { directiveBefore } from './branches';
import { integerOf } from './constants';
import { guardOf, IncludeReach } from './include-reach';
import { SettledMacros } from './settled-macros';

/** Limits the cache, since each view holds thousands of macros. */
const KEPT_VIEWS = 48;

export const CONFIG_ONLY = new SourceFile('<config>', '#include <config.h>\n');

export const directivesOf = perObject((file: SourceFile) => {
  const { directives, text } = scan(file);
  return directives.map(({ start, end }) => text.slice(start, end)).join('\n');
});

interface Preprocessed {
  macros: MacroTable;
  headers: SourceFile[];
  /** The ranges that `#if` skips, as indexes of directives, which edits to other lines don't shift. */
  skipped: [number, number][];
}

export class BoardView {
  /** The macros that are defined at the end of the file. */
  readonly macros: MacroTable;
  /** Every header that may affect `macros`. */
  readonly headers: SourceFile[];
  private knownPreprocessed: Preprocessed | undefined;

  constructor(
    private readonly files: FileStore,
    private readonly root: string,
    readonly board: UbootBoard,
    private readonly file: SourceFile,
    /** If given, the file's hundreds of headers are preprocessed only when a lookup depends on them. */
    private readonly settled?: SettledMacros,
  ) {
    this.macros = settled?.or(() => this.preprocessed.macros) ?? this.preprocessed.macros;
    this.headers = (settled ?? this.preprocessed).headers;
  }

  has(name: string): boolean {
    return this.macros.get(name) !== undefined;
  }

  /** Whether the Makefiles build a file for this board. One that they don't list counts as built. */
  builds({ path }: SourceFile, ifUnknown: boolean): boolean {
    return isBuilt(waysToBuild(this.files, this.root, path) ?? [[]], (option) => this.has(option), ifUnknown);
  }

  /** The value of the first of these macros that is defined. */
  number(...names: string[]): bigint | undefined {
    const macro = this.macros.get(names.find((name) => this.has(name)) ?? '');
    return macro && integerOf(macro.body, this.macros);
  }

  /** Whether the board compiles this offset of the scanned text. The view must be valid for `file`. */
  isActive(file: SourceFile, offset: number): boolean {
    const isReached = this.settled?.reaches(file, offset);
    if (isReached !== undefined) return isReached;
    const index = directiveBefore(file, offset);
    return !this.preprocessed.skipped.some(([first, last]) => first <= index && index <= last);
  }

  /** Edits outside directives change no macro, so the view stays valid across them. */
  isValidFor(file: SourceFile): boolean {
    return directivesOf(file) === directivesOf(this.file) && areCurrent(this.files, this.headers);
  }

  private get preprocessed(): Preprocessed {
    return (this.knownPreprocessed ??= this.read());
  }

  private read(): Preprocessed {
    const { files, board, file } = this;
    const { arch } = board.place;
    const search = headerSearch(files, this.root, arch, board);
    const { macros, sources, inactive } = preprocess([file], files, {
      ...search,
      // Old sources get config.h through common.h, which a cut-down tree may lack.
      prepended: [...search.prepended, ...(fileKind(file.path) === 'c' ? [CONFIG_ONLY] : [])],
      defines: ['__KERNEL__', '__UBOOT__', ...(arch === 'arm' ? ['CONFIG_ARM', '__ARM__'] : []), ...board.defines],
      plainC: true,
      directivesOnly: true,
    });
    const indexAt = (offset: number): number => directiveBefore(file, scan(file).fromSource(offset) - 1);
    return {
      macros,
      headers: [...sources].filter((source) => source !== file && source !== CONFIG_ONLY),
      skipped: inactive.filter((span) => span.file === file).map(({ start, end }) => [indexAt(start), indexAt(end)]),
    };
  }
}

export class BoardViews {
  /** The most recently used comes last. */
  private readonly views = new Map<string, BoardView>();
  /** Boards with the same include folders share one IncludeReach. */
  private readonly reaches = new WeakMap<SourceFile, Map<string, IncludeReach>>();

  constructor(
    private readonly files: FileStore,
    private readonly root: string,
  ) {}

  /** Without `file`, gives the view of config.h alone. */
  of(board: UbootBoard, file: SourceFile = CONFIG_ONLY): BoardView {
    const key = `${board.name} ${file.path}`;
    let view = this.views.get(key);
    this.views.delete(key);
    if (view?.board !== board || !view.isValidFor(file)) {
      const settled = fileKind(file.path) === 'c' ? this.settledFor(board, file) : undefined;
      view = new BoardView(this.files, this.root, board, file, settled);
    }
    this.views.set(key, view);
    if (this.views.size > KEPT_VIEWS) this.views.delete(this.views.keys().next().value!);
    return view;
  }

  /** Undefined for a file's first board, since this shortcut costs more than preprocessing once. */
  private settledFor(board: UbootBoard, file: SourceFile): SettledMacros | undefined {
    const known = this.reaches.get(file);
    if (!known) return void this.reaches.set(file, new Map());
    const { files, root } = this;
    const { arch, cpu, soc, header } = board.place;
    const configuration = this.of(board);
    const search = headerSearch(files, root, arch, board);
    const guarded = configuration.headers.filter((each) => configuration.has(guardOf(each) ?? ''));
    const key = JSON.stringify([arch, cpu, soc, header, search.includePaths, guarded.map(({ path }) => path)]);
    let reach = known.get(key);
    if (!reach || !areCurrent(files, reach.headers)) reach = new IncludeReach(files, file, search, guarded);
    known.set(key, reach);
    return new SettledMacros(configuration.macros, reach, [...configuration.headers, ...reach.headers]);
  }
}

function areCurrent(files: FileStore, headers: SourceFile[]): boolean {
  return headers.every((header) => files.tryRead(header.path) === header);
}
