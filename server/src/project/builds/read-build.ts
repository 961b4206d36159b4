// How a repository of no known kind builds its devicetrees, as far as its Makefiles, scripts and .cmd files tell.
import { basename, dirname, extname, isAbsolute, join, resolve, sep } from 'node:path';
import { perObject } from '../../base/remembered';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout } from '../../files/tracked';
import { allAssignments } from '../../make/all-assignments';
import type { MakeRule } from '../../make/evaluator';
import { wordsOf } from '../../make/text-functions';
import type { Build } from '../trees/tree-kind';
import { cppOptions, dtcOptions } from './command-options';
import { type Command, commandFor } from './commands';
import { type MakefileBuild, readMakefile } from './makefile-commands';
import { recordedCommands, scriptCommands } from './script-commands';

export interface FoundBuild extends Build {
  /** The call of dtc was found, so `dtcFlags` are all that it gets. Otherwise they only turn checks off. */
  hasAllFlags: boolean;
}

const ARCHITECTURES = ['arm64', 'arm', 'riscv', 'mips', 'powerpc'];
/** Kbuild adds these to its own options for an external module's devicetrees. */
const KBUILD_INCLUDES = ['DTC_INCLUDE', 'KBUILD_DTC_INCLUDE'];
const KERNEL_VARIABLE = /^(K|KERNEL_?|LINUX_?)(DIR|SRC|PATH|SOURCE|ROOT|SRC_?DIR)$/;

const scriptsIn = perObject((files: FileStore) => memoPerLayout(files, (folder) => scriptCommands(files, folder)));
const makefileIn = perObject((files: FileStore) =>
  memoPerLayout(files, (key) => readMakefile(files, dirname(key), basename(key))),
);

/** For the sources of one folder. */
export class BuildReader {
  private readonly makefiles: MakefileBuild[];
  private readonly commands: Command[];

  /** `folders` are that folder and those above it that belong to the project, nearest first. */
  constructor(
    private readonly files: FileStore,
    private readonly folders: string[],
  ) {
    const architecture = folders[0]?.split(sep).findLast((name) => ARCHITECTURES.includes(name)) ?? 'arm';
    this.makefiles = folders.flatMap((folder) => makefileIn(files)(join(folder, architecture)) ?? []);
    this.commands = folders.flatMap((folder) => [
      ...(this.makefiles.find(({ path }) => dirname(path) === folder)?.commands ?? []),
      ...scriptsIn(files)(folder),
    ]);
  }

  get runsDtValidate(): boolean {
    return this.makefiles.some(({ path }) => /\bdt-validate\b/.test(this.files.tryRead(path)?.text ?? ''));
  }

  generatorOf(name: string): string | undefined {
    const makes = ({ targets, recipe }: MakeRule): boolean =>
      recipe.length > 0 && targets.some((target) => basename(target) === basename(name));
    return this.makefiles.find(({ make }) => make.rules.some(makes))?.path;
  }

  /** The folders that may be a kernel or lie in one, each with the file that names it. */
  kernelLeads(): { folder: string; origin: string }[] {
    const recorded = this.files
      .list(this.folders[0] ?? '')
      .filter((name) => /^\..*\.dtbo?\.cmd$/.test(name))
      .slice(0, 1)
      .flatMap((name) => this.recorded(join(this.folders[0], name.slice(1).replace(/\.dtbo?\.cmd$/, '.dts'))));
    return [
      ...[...recorded, ...this.commands].flatMap((command) =>
        this.includeFolders(command).map((folder) => ({ folder, origin: command.origin })),
      ),
      ...this.makefiles.flatMap(({ path, make }) =>
        make.names
          .filter((name) => KERNEL_VARIABLE.test(name))
          .flatMap((name) => make.words(name).map((word) => ({ folder: resolve(dirname(path), word), origin: path }))),
      ),
    ];
  }

  buildOf(source: string): FoundBuild {
    const { files } = this;
    const recorded = this.recorded(source);
    const commands = recorded.length > 0 ? recorded : this.commands;
    const isOverlay = files.tryRead(source)?.text.includes('/plugin/') ?? false;
    const [cpp, dtc] = (['cpp', 'dtc'] as const).map((wanted) =>
      commandFor(
        commands.filter(({ program }) => program === wanted),
        source,
        isOverlay,
      ),
    );
    const stem = basename(source, extname(source));
    const { defines, forcedIncludes } = cppOptions(cpp?.words.map((word) => word.replace('%', stem)) ?? []);
    // A value that came from the environment or from a command is empty here.
    const unknown = defines.filter((define) => define.endsWith('=')).map((define) => define.slice(0, -1));
    const origins = new Map<string, string>();
    // The folders of the calls for other sources are a better guess than none.
    for (const command of [...(cpp ? [cpp] : commands), ...(dtc ? [dtc] : [])])
      for (const folder of this.includeFolders(command)) origins.set(folder, origins.get(folder) ?? command.origin);
    for (const { path, make } of this.makefiles)
      for (const word of KBUILD_INCLUDES.flatMap((name) => make.words(name)))
        for (const folder of this.existing(word, [dirname(path)], 'folder'))
          origins.set(folder, origins.get(folder) ?? path);
    const options = dtc && dtcOptions(dtc.words);
    return {
      includePaths: [...origins.keys()],
      defines: defines.filter((define) => !define.endsWith('=')),
      hasUnknownValue: (name) => unknown.includes(name),
      prepended: forcedIncludes
        .flatMap((name) => this.existing(name, cpp!.workingFolders, 'file'))
        .flatMap((path) => (path === source ? [] : (files.tryRead(path) ?? []))),
      dtcFlags: [...new Set([...(options?.dtcFlags ?? []), ...this.checksTurnedOff()])],
      blob: options?.blob,
      hasAllFlags: options !== undefined,
      origins: { includePaths: origins, defines: cpp?.origin, dtcFlags: dtc?.origin },
    };
  }

  private recorded(source: string): Command[] {
    return this.folders.length > 0 ? recordedCommands(this.files, source, this.folders.at(-1)!) : [];
  }

  /** In any branch, since many depend on the version of dtc. */
  private checksTurnedOff(): string[] {
    const flags = this.makefiles.flatMap(({ path, make }) => {
      const file = this.files.tryRead(path);
      const written = (file ? allAssignments(file) : []).filter(({ name }) => name === 'DTC_FLAGS');
      return [...make.words('DTC_FLAGS'), ...written.flatMap(({ value }) => wordsOf(value))];
    });
    return [...new Set(flags.filter((flag) => /^-Wno[-_][\w-]+$/.test(flag)))];
  }

  private includeFolders({ program, words, workingFolders }: Command): string[] {
    const { includeFolders } = program === 'cpp' ? cppOptions(words) : dtcOptions(words);
    return includeFolders.flatMap((written) => this.existing(written, workingFolders, 'folder'));
  }

  private existing(written: string, workingFolders: string[], kind: 'file' | 'folder'): string[] {
    // An absolute path may have begun with a variable that we don't know, and that expanded to nothing.
    const candidates = [
      ...(isAbsolute(written) && !/^\/(usr\/)?(include\/?)?$/.test(written) ? [resolve(written)] : []),
      ...workingFolders.map((folder) => join(folder, written, '.')),
    ];
    return candidates.filter((path) => this.files.kindOf(path) === kind).slice(0, 1);
  }
}
