// Which files of a tree define which commands and handlers.
import { join } from 'node:path';
import { isInside } from '../../files/folders';
import type { SourceFile } from '../../text/source-file';
import { inTurns, type Steps } from '../../base/steps';
import { FileIndex } from '../../files/file-index';
import { C_FILES, hasKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { type Call, callsIn, definesCommand, handlerOf, nameOf } from './calls';
import type { Conventions } from './conventions';

/** What the index needs of a UbootSource. */
interface IndexedTree {
  files: FileStore;
  root: string;
  conventions: Conventions;
}

interface Summary {
  /** Top-level commands. */
  commands: string[];
  subcommands: string[];
  handlersUsed: string[];
  /** Functions that take a command table, defined or only declared. */
  handlersDeclared: string[];
}

const HOST_FOLDERS = new Set(['doc', 'dts', 'scripts', 'tools', 'configs']);
const HANDLER = /\b(\w+)\s*\(\s*(?:const\s+)?(?:struct\s+)?cmd_tbl/g;

export class CommandIndex {
  private readonly index = new FileIndex(this.source.files, {
    kinds: C_FILES,
    words: ['cmd_tbl', 'U_BOOT_CMD'],
    // A tree with fewer is read in one step, so its first findings are already complete.
    filesPerStep: 100,
    summarise: (file) => this.summarise(file),
  });
  private summaries = new Map<string, Summary>();
  private hasRead = false;

  constructor(private readonly source: IndexedTree) {}

  /** Until then, a name that isn't found may yet be in the tree. */
  get isComplete(): boolean {
    return this.hasRead;
  }

  /** Reads the tree the first time, and later the files that have changed. Await it before any question. */
  update(): Promise<this> {
    return inTurns(this.readTree());
  }

  get commandNames(): Set<string> {
    return new Set([...this.summaries.values()].flatMap(({ commands }) => commands));
  }

  /** The commands and subcommands whose names are wanted. */
  find(isWanted: (name: string) => boolean): Call[] {
    return this.callsWhere(({ commands, subcommands }) => commands.some(isWanted) || subcommands.some(isWanted)).filter(
      (call) => isWanted(nameOf(call)),
    );
  }

  usersOf(handler: string): Call[] {
    return this.callsWhere(({ handlersUsed }) => handlersUsed.includes(handler)).filter(
      (call) => handlerOf(call)?.text === handler,
    );
  }

  filesDeclaring(handler: string): SourceFile[] {
    return this.filesWhere(({ handlersDeclared }) => handlersDeclared.includes(handler));
  }

  private callsWhere(matches: (summary: Summary) => boolean): Call[] {
    const { conventions } = this.source;
    return this.filesWhere(matches).flatMap((file) => callsIn(file, conventions).filter(definesCommand));
  }

  private filesWhere(matches: (summary: Summary) => boolean): SourceFile[] {
    return [...this.summaries].flatMap(
      ([path, summary]) => (matches(summary) && this.source.files.tryRead(path)) || [],
    );
  }

  private *readTree(): Steps<this> {
    const { files, root } = this.source;
    const paths: string[] = [];
    for (const name of files.list(root).filter((each) => !HOST_FOLDERS.has(each) && !each.startsWith('.')))
      paths.push(...(yield* this.index.below(join(root, name))).keys());
    const open = files.openFiles
      .map(({ path }) => path)
      .filter((path) => hasKind(path, C_FILES) && isInside(root, path));
    this.summaries = new Map();
    for (const path of [...paths, ...open]) {
      const summary = this.index.of(path);
      if (summary) this.summaries.set(files.canonical(path), summary);
    }
    this.hasRead = true;
    return this;
  }

  private summarise(file: SourceFile): Summary {
    const calls = callsIn(file, this.source.conventions).filter(definesCommand);
    const summary: Summary = {
      commands: calls.filter(({ macro }) => macro.kind === 'command').map(nameOf),
      subcommands: calls.filter(({ macro }) => macro.kind === 'entry').map(nameOf),
      handlersUsed: calls.flatMap((call) => handlerOf(call)?.text ?? []),
      handlersDeclared: [...file.text.matchAll(HANDLER)].map((match) => match[1]),
    };
    // Copied, since a slice would keep the whole file's text alive.
    return structuredClone(summary);
  }
}
