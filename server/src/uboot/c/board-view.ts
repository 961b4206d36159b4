// A C file as one board's build preprocesses it.
import type { MacroTable } from '../../preprocess/macro';
import { preprocess } from '../../preprocess/preprocessor';
import { scan } from '../../preprocess/scanned-file';
import type { FileStore } from '../../text/file-store';
import { SourceFile } from '../../text/source-file';
import type { Board } from '../config/board';
import { headerSearch } from '../config/board-headers';
import { perFile } from '../tracked';
import { directiveBefore } from './branches';
import { integerOf } from './constants';

/** Each holds some thousand macros. */
const KEPT_VIEWS = 48;

const CONFIG_ONLY = new SourceFile('<config>', '#include <config.h>\n');
/** Old sources get config.h through common.h, which a cut-down tree may lack. */
const CONFIG_FIRST = [CONFIG_ONLY];

const directivesOf = perFile((file) => {
  const { directives, text } = scan(file);
  return directives.map(({ start, end }) => text.slice(start, end)).join('\n');
});

export class BoardView {
  /** As they stand at the end of the file. */
  readonly macros: MacroTable;
  readonly headers: SourceFile[];
  /** By the index of the directive that each stretch follows. */
  private readonly skipped: [number, number][];

  constructor(
    files: FileStore,
    root: string,
    readonly board: Board,
    private readonly file: SourceFile,
  ) {
    const { arch } = board.place;
    const search = headerSearch(files, root, arch, board);
    const { macros, sources, inactive } = preprocess([file], files, {
      ...search,
      prepended: [...search.prepended, ...(file.path.endsWith('.c') ? CONFIG_FIRST : [])],
      defines: ['__KERNEL__', '__UBOOT__', ...(arch === 'arm' ? ['CONFIG_ARM', '__ARM__'] : []), ...board.defines],
      plainC: true,
      directivesOnly: true,
    });
    this.macros = macros;
    this.headers = [...sources].filter((source) => source !== file && source !== CONFIG_ONLY);
    const indexAt = (offset: number): number => directiveBefore(file, scan(file).fromSource(offset) - 1);
    this.skipped = inactive
      .filter((span) => span.file === file)
      .map(({ start, end }) => [indexAt(start), indexAt(end)]);
  }

  has(name: string): boolean {
    return this.macros.get(name) !== undefined;
  }

  /** The value of the first of these macros that is defined. */
  number(...names: string[]): bigint | undefined {
    const macro = names.map((name) => this.macros.get(name)).find(Boolean);
    return macro && integerOf(macro.body, this.macros);
  }

  /** `offset` is into the scanned text of any version of the file that `serves` accepts. */
  isActive(file: SourceFile, offset: number): boolean {
    const index = directiveBefore(file, offset);
    return !this.skipped.some(([first, last]) => first <= index && index <= last);
  }

  /** Typing outside directives changes no macro, so the view lasts. */
  serves(file: SourceFile, files: FileStore): boolean {
    return (
      directivesOf(file) === directivesOf(this.file) &&
      this.headers.every((header) => files.tryRead(header.path) === header)
    );
  }
}

export class BoardViews {
  /** The most recently used comes last. */
  private readonly views = new Map<string, BoardView>();

  constructor(
    private readonly files: FileStore,
    private readonly root: string,
  ) {}

  /** With no file, the board's configuration alone. */
  of(board: Board, file: SourceFile = CONFIG_ONLY): BoardView {
    const key = `${board.name} ${file.path}`;
    let view = this.views.get(key);
    this.views.delete(key);
    if (view?.board !== board || !view.serves(file, this.files))
      view = new BoardView(this.files, this.root, board, file);
    this.views.set(key, view);
    if (this.views.size > KEPT_VIEWS) this.views.delete(this.views.keys().next().value!);
    return view;
  }
}
