// cpp in assembler mode, followed by dtc's own /include/.
import { dirname } from 'node:path';
import type { Finding } from '../findings/finding';
import { makeFinding, type Rule } from '../findings/rule';
import { isUtf16 } from '../text/decode';
import { type FileStore, UnreadableFileError } from '../files/file-store';
import { SourceFile, type Span } from '../text/source-file';
import { BUILTIN_MACROS } from './builtin-macros';
import { ExpandedText, type Extent } from './expanded-text';
import { Expander } from './expander';
import { FileReader } from './file-reader';
import { findInclude } from './include-search';
import { LimitError, LIMITS } from './limits';
import { type Macro, MacroTable } from './macro';
import type { Include, PreprocessLog, PreprocessorState } from './preprocessor-state';
import { PREPROCESS_RULES } from './rules';
import { scan } from './scanned-file';
import type { Expansion } from './tokens';

export interface PreprocessOptions {
  includePaths: readonly string[];
  /** `NAME` or `NAME=VALUE`, as for `-D`. */
  defines?: readonly string[];
  /** Read before the entry, as with `-include`. */
  prepended?: readonly SourceFile[];
  /** Read after the entry, with its macros. */
  appended?: readonly SourceFile[];
  /** Leaves out what only a devicetree build has: `__DTS__`, `__ASSEMBLER__` and `/include/`. */
  plainC?: boolean;
  /** The entry is an include file whose board is unknown, so only what is wrong in every board is reported. */
  isFragment?: boolean;
  /** Skips the text outside directives, for callers that want only the macros and the branches taken. */
  directivesOnly?: boolean;
  /** For a header that a build generates or links: the files to read in its place. */
  redirectInclude?(name: string): readonly string[] | undefined;
  /** For a build that the include folders don't fully describe: the file to read instead of the one `found` in them. */
  relocateInclude?(name: string, found: string | undefined, includer: string): string | undefined;
}

export interface Preprocessed extends PreprocessLog {
  expanded: ExpandedText;
  /** The output of each entry. */
  units: Extent[];
  /** The macros that are defined at the end. */
  macros: MacroTable;
  calls: Expansion[];
}

export const COMMAND_LINE = '<command line>';

/** Each entry has its own macros and options, as a base and its overlays do; they share only the output. */
export function preprocess(
  entries: readonly SourceFile[],
  files: FileStore,
  options: PreprocessOptions,
  optionsOf: (entry: SourceFile) => PreprocessOptions = () => options,
): Preprocessed {
  const run = new Preprocessor(files, options);
  const joined = new ExpandedText();
  const units = entries.map((entry): Extent => {
    run.readUnit(entry, optionsOf(entry));
    const start = joined.length;
    // The output of a lone entry is used as it is, without a copy.
    if (entries.length > 1) joined.appendFrom(run.output, { start: 0, end: run.output.length });
    return { start, end: start + run.output.length };
  });
  const expanded = entries.length === 1 ? run.output : joined;
  const { definitions, includes, sources, inactive, findings, textIsMissing, expander } = run;
  const { macros, calls } = expander;
  return { expanded, units, macros, calls, definitions, includes, sources, inactive, findings, textIsMissing };
}

/** `file` and all that it includes, however indirectly. */
export function includedBy({ includes }: Preprocessed, file: SourceFile): Set<SourceFile> {
  const reached = new Set([file]);
  for (const includer of reached)
    for (const include of includes) if (include.span.file === includer && include.file) reached.add(include.file);
  return reached;
}

const DTC_INCLUDE = /"(?:[^"\\\n]|\\.)*"|\/include\/\s*("[^"\n]*")/g;

class Preprocessor implements PreprocessorState {
  includePaths: readonly string[] = this.options.includePaths;
  readonly directivesOnly: boolean = this.options.directivesOnly ?? false;
  readonly findings: Finding[] = [];
  private readonly stack: SourceFile[] = [];
  readonly expander = new Expander(new MacroTable(), this.findings, this.stack);
  readonly definitions: Macro[] = [];
  readonly includes: Include[] = [];
  readonly sources = new Set<SourceFile>();
  readonly inactive: Span[] = [];
  readonly readOnce = new Set<SourceFile>();
  output = new ExpandedText();
  textIsMissing: boolean = this.options.isFragment ?? false;

  constructor(
    readonly files: FileStore,
    private options: PreprocessOptions,
  ) {}

  readUnit(entry: SourceFile, options: PreprocessOptions): void {
    const { prepended = [], appended = [], plainC } = options;
    this.options = options;
    this.includePaths = options.includePaths;
    this.expander.macros = new MacroTable();
    this.readOnce.clear();
    this.output = new ExpandedText();
    try {
      new FileReader(this, scan(commandLine(this.options)), '').read();
      this.startOutput(entry);
      for (const file of [...prepended, entry, ...appended]) this.read(file, dirname(file.path));
      if (!plainC && this.output.text.includes('/include/')) {
        const fromCpp = this.output;
        this.startOutput(entry);
        this.spliceDtcIncludes(fromCpp, [dirname(entry.path), ...this.includePaths]);
      }
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.report(PREPROCESS_RULES.limit, error.span, error.message);
      this.textIsMissing = true;
      this.stack.length = 0;
      this.startOutput(entry);
    }
  }

  include(name: string, span: Span, folders: readonly string[]): void {
    for (const target of this.options.redirectInclude?.(name) ?? [name]) {
      const found = this.open(target, span, folders);
      if (found && !this.readOnce.has(found.file)) this.read(found.file, found.folder);
    }
  }

  /** Starts with a newline from the entry, so that findings have a place even in an empty file. */
  private startOutput(entry: SourceFile): void {
    this.output = new ExpandedText();
    this.output.append('\n', { file: scan(entry), start: 0, expansion: undefined });
  }

  private read(file: SourceFile, folder: string): void {
    this.enter(file);
    new FileReader(this, scan(file), folder).read();
    this.stack.pop();
  }

  /** dtc reads these after cpp has run, so no macro or directive applies inside them. */
  private spliceDtcIncludes(text: ExpandedText, folders: readonly string[], ownFolder: string[] = []): void {
    let position = 0;
    for (const match of text.text.matchAll(DTC_INCLUDE)) {
      if (match[1] === undefined) continue;
      this.output.appendFrom(text, { start: position, end: match.index });
      position = match.index + match[0].length;
      const span = text.locate({ start: position - match[1].length, end: position });
      const found = this.open(match[1].slice(1, -1), span, [...ownFolder, ...folders]);
      if (!found) continue;
      const raw = new ExpandedText();
      raw.appendRun(scan(found.file), 0, scan(found.file).text.length);
      this.enter(found.file);
      this.spliceDtcIncludes(raw, folders, [found.folder]);
      this.stack.pop();
      this.output.separate('\n');
    }
    this.output.appendFrom(text, { start: position, end: text.length });
  }

  private open(name: string, span: Span, folders: readonly string[]): { file: SourceFile; folder: string } | undefined {
    const found = findInclude(this.files, name, folders);
    const path = this.options.relocateInclude?.(name, found, span.file.path) ?? found;
    let file: SourceFile | undefined;
    try {
      file = path === undefined ? undefined : this.files.read(path);
      if (!file) this.report(PREPROCESS_RULES.includeNotFound, span, `can't find ${name} in the include folders`);
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) throw error;
      this.report(PREPROCESS_RULES.unreadableFile, span, error.message);
    }
    this.includes.push({ span, name, file });
    if (this.includes.length > LIMITS.includes)
      throw new LimitError(`more than ${LIMITS.includes} files are included`, span);
    if (this.stack.length >= LIMITS.includeDepth) {
      if (file && this.stack.includes(file)) throw new LimitError(`${name} includes itself without end`, span);
      throw new LimitError(`includes are nested ${LIMITS.includeDepth} deep`, span);
    }
    this.textIsMissing ||= !file;
    return file && { file, folder: this.files.canonical(dirname(path!)) };
  }

  private enter(file: SourceFile): void {
    this.stack.push(file);
    if (this.sources.has(file)) return;
    this.sources.add(file);
    if (isUtf16(file.encoding)) {
      const message = "this file is saved as UTF-16, which cpp and dtc can't read; save it as UTF-8";
      this.report(PREPROCESS_RULES.unreadableFile, file.lineSpan(0), message);
    }
    const scanned = scan(file);
    if (scanned.unclosedComment !== undefined) {
      const span = scanned.span(scanned.unclosedComment, scanned.unclosedComment + 2);
      this.report(PREPROCESS_RULES.unclosedComment, span, 'this comment has no closing */');
      this.textIsMissing = true;
    }
  }

  private report(rule: Rule, span: Span, message: string): void {
    this.findings.push(makeFinding(rule, span, message));
  }
}

let lastCommandLine = new SourceFile(COMMAND_LINE, '');

function commandLine({ defines = [], plainC }: PreprocessOptions): SourceFile {
  const text = [
    ...[...BUILTIN_MACROS.keys()].map((name) => `${name}=`),
    ...['__STDC__', '__STDC_HOSTED__', ...(plainC ? [] : ['__ASSEMBLER__', '__DTS__'])],
    ...defines,
  ]
    .map((define) => `#define ${define.includes('=') ? define.replace('=', ' ') : `${define} 1`}\n`)
    .join('');
  // Reusing the SourceFile reuses its cached scan.
  if (lastCommandLine.text !== text) lastCommandLine = new SourceFile(COMMAND_LINE, text);
  return lastCommandLine;
}
