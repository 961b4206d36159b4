// Which files of a tree define which commands and handlers.
import { join } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { filesBelow, isInside } from '../../files/folders';
import { SourceFile } from '../../text/source-file';
import { textWithAny } from '../c/text-search';
import { inTurns, type Steps } from '../../base/steps';
import { type Call, callsIn, definesCommand, handlerOf, nameOf } from './calls';
import type { Conventions } from './conventions';

/** What the index needs of a UbootSource. */
interface IndexedTree {
  files: FileStore;
  root: string;
  conventions: Conventions;
  nameOf(path: string): string;
}

interface Summary {
  /** Top-level commands. */
  commands: string[];
  subcommands: string[];
  handlersUsed: string[];
  /** Functions that take a command table, defined or only declared. */
  handlersDeclared: string[];
}

export const C_FILE = /\.[ch]$/;

const HOST_FOLDERS = new Set(['doc', 'dts', 'scripts', 'tools', 'configs']);
const HANDLER = /\b(\w+)\s*\(\s*(?:const\s+)?(?:struct\s+)?cmd_tbl/g;
/** A tree with fewer is read in one step, so its first findings are already all. */
const FILES_PER_STEP = 100;

function isTargetFolder(name: string): boolean {
  return !HOST_FOLDERS.has(name) && !name.startsWith('.');
}

export class CommandIndex {
  private readonly summaries = new Map<string, Summary>();
  private readonly summarised = new Map<string, SourceFile>();
  private readonly changedOnDisk = new Set<string>();
  private reading: Promise<void> | undefined;
  private hasRead = false;

  constructor(private readonly source: IndexedTree) {}

  /** Until then, a name that isn't found may yet be in the tree. */
  get isComplete(): boolean {
    return this.hasRead;
  }

  /** Reads the tree the first time, and the files that were edited since each time. Await it before any question. */
  async update(): Promise<this> {
    await (this.reading ??= inTurns(this.readTree()));
    const { files, root } = this.source;
    const open = files.openFiles.map(({ path }) => path).filter((path) => C_FILE.test(path) && isInside(root, path));
    for (const path of new Set([...this.summarised.keys(), ...open, ...this.changedOnDisk])) {
      const file = files.tryRead(path) ?? new SourceFile(path, '');
      if (this.summarised.get(path) !== file) this.summarise(file);
      if (files.isOpen(path)) this.summarised.set(path, file);
      else this.summarised.delete(path);
    }
    this.changedOnDisk.clear();
    return this;
  }

  diskChanged(path: string): void {
    const [folder] = this.source.nameOf(path).split('/');
    if (this.reading && C_FILE.test(path) && isTargetFolder(folder)) this.changedOnDisk.add(path);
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

  private *readTree(): Steps<void> {
    const { files, root } = this.source;
    let count = 0;
    for (const folder of files.list(root).filter(isTargetFolder)) {
      for (const path of filesBelow(join(root, folder), C_FILE)) {
        if (++count % FILES_PER_STEP === 0) yield;
        const text = textWithAny(files, path, ['cmd_tbl', 'U_BOOT_CMD']);
        if (text !== undefined) this.summarise(new SourceFile(files.canonical(path), text));
      }
    }
    this.hasRead = true;
  }

  private summarise(file: SourceFile): void {
    const calls = callsIn(file, this.source.conventions).filter(definesCommand);
    const summary: Summary = {
      commands: calls.filter(({ macro }) => macro.kind === 'command').map(nameOf),
      subcommands: calls.filter(({ macro }) => macro.kind === 'entry').map(nameOf),
      handlersUsed: calls.flatMap((call) => handlerOf(call)?.text ?? []),
      handlersDeclared: [...file.text.matchAll(HANDLER)].map((match) => match[1]),
    };
    // Copied, since a slice would keep the whole file's text alive.
    this.summaries.set(file.path, structuredClone(summary));
  }
}
