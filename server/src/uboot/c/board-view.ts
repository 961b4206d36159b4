// A C file as one board's build preprocesses it.
import type { MacroTable } from '../../preprocess/macro';
import { preprocess } from '../../preprocess/preprocessor';
import { scan } from '../../preprocess/scanned-file';
import type { FileStore } from '../../files/file-store';
import { SourceFile } from '../../text/source-file';
import type { Board } from '../config/board';
import { headerSearch } from '../config/board-headers';
import { perFile } from '../../files/tracked';
import { directiveBefore } from './branches';
import { integerOf } from './constants';
import { guardOf, IncludeReach } from './include-reach';
import { SettledMacros } from './settled-macros';

/** Each holds some thousand macros. */
const KEPT_VIEWS = 48;

const CONFIG_ONLY = new SourceFile('<config>', '#include <config.h>\n');

export const directivesOf = perFile((file) => {
  const { directives, text } = scan(file);
  return directives.map(({ start, end }) => text.slice(start, end)).join('\n');
});

interface Reading {
  macros: MacroTable;
  headers: SourceFile[];
  /** By the index of the directive that each stretch follows. */
  skipped: [number, number][];
}

export class BoardView {
  /** As they stand at the end of the file. */
  readonly macros: MacroTable;
  /** All that may go into them. */
  readonly headers: SourceFile[];
  private knownReading: Reading | undefined;

  constructor(
    private readonly files: FileStore,
    private readonly root: string,
    readonly board: Board,
    private readonly file: SourceFile,
    /** Spares the file's hundreds of headers until a question needs them. */
    private readonly settled?: SettledMacros,
  ) {
    if (settled) {
      this.macros = settled.or(() => this.reading.macros);
      this.headers = settled.headers;
    } else {
      this.macros = this.reading.macros;
      this.headers = this.reading.headers;
    }
  }

  has(name: string): boolean {
    return this.macros.get(name) !== undefined;
  }

  /** The value of the first of these macros that is defined. */
  number(...names: string[]): bigint | undefined {
    const macro = this.macros.get(names.find((name) => this.has(name)) ?? '');
    return macro && integerOf(macro.body, this.macros);
  }

  /** `offset` is into the scanned text of any version of the file that `serves` accepts. */
  isActive(file: SourceFile, offset: number): boolean {
    const isReached = this.settled?.reaches(file, offset);
    if (isReached !== undefined) return isReached;
    const index = directiveBefore(file, offset);
    return !this.reading.skipped.some(([first, last]) => first <= index && index <= last);
  }

  /** Typing outside directives changes no macro, so the view lasts. */
  serves(file: SourceFile): boolean {
    return directivesOf(file) === directivesOf(this.file) && areCurrent(this.files, this.headers);
  }

  private get reading(): Reading {
    return (this.knownReading ??= this.read());
  }

  private read(): Reading {
    const { files, board, file } = this;
    const { arch } = board.place;
    const search = headerSearch(files, this.root, arch, board);
    const { macros, sources, inactive } = preprocess([file], files, {
      ...search,
      // Old sources get config.h through common.h, which a cut-down tree may lack.
      prepended: [...search.prepended, ...(file.path.endsWith('.c') ? [CONFIG_ONLY] : [])],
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
  /** Boards that search the same folders share one. */
  private readonly reaches = new WeakMap<SourceFile, Map<string, IncludeReach>>();

  constructor(
    private readonly files: FileStore,
    private readonly root: string,
  ) {}

  /** With no file, the board's configuration alone. */
  of(board: Board, file: SourceFile = CONFIG_ONLY): BoardView {
    const key = `${board.name} ${file.path}`;
    let view = this.views.get(key);
    this.views.delete(key);
    if (view?.board !== board || !view.serves(file)) {
      const settled = file.path.endsWith('.c') ? this.settledFor(board, file) : undefined;
      view = new BoardView(this.files, this.root, board, file, settled);
    }
    this.views.set(key, view);
    if (this.views.size > KEPT_VIEWS) this.views.delete(this.views.keys().next().value!);
    return view;
  }

  /** Nothing for a file's first board: finding what is settled costs more than one reading. */
  private settledFor(board: Board, file: SourceFile): SettledMacros | undefined {
    const known = this.reaches.get(file);
    if (!known) return void this.reaches.set(file, new Map());
    const { files, root } = this;
    const { arch, cpu, soc, header } = board.place;
    const configuration = this.of(board);
    const search = headerSearch(files, root, arch, board);
    const spent = configuration.headers.filter((each) => configuration.has(guardOf(each) ?? ''));
    const key = JSON.stringify([arch, cpu, soc, header, search.includePaths, spent.map(({ path }) => path)]);
    let reach = known.get(key);
    if (!reach || !areCurrent(files, reach.headers)) reach = new IncludeReach(files, file, search, spent);
    known.set(key, reach);
    return new SettledMacros(configuration.macros, reach, [...configuration.headers, ...reach.headers]);
  }
}

function areCurrent(files: FileStore, headers: SourceFile[]): boolean {
  return headers.every((header) => files.tryRead(header.path) === header);
}
