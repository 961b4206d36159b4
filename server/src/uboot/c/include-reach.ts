// Every header that a C file might include, whatever its `#if`s say. It tells which macros the file can't change.
import { dirname } from 'node:path';
import { HEADER_NAME } from '../../preprocess/directives';
import { findInclude } from '../../preprocess/include-search';
import { scan } from '../../preprocess/scanned-file';
import type { FileStore } from '../../files/file-store';
import { perObject, remembered } from '../../base/remembered';
import type { SourceFile } from '../../text/source-file';
import type { HeaderSearch } from '../config/board-headers';
import { branchesAt } from './branches';

const outlineOf = perObject((file: SourceFile) => {
  const scanned = scan(file);
  const operandsOf = (kinds: RegExp): string[] =>
    scanned.directives.filter(({ name }) => kinds.test(name)).map((directive) => scanned.operandOf(directive));
  return {
    changed: new Set(operandsOf(/^(define|undef)$/).map((operand) => /^\w*/.exec(operand)![0])),
    /** Null for a computed include or `#include_next`, which only the preprocessor can resolve. */
    includes: [
      ...operandsOf(/^include$/).map((operand) => HEADER_NAME.exec(operand)),
      ...operandsOf(/^(include_next|import)$/).map(() => null),
    ],
  };
});

/** The macro of a header's include guard, if it has one. */
export const guardOf = perObject((file: SourceFile): string | undefined => {
  const { directives } = scan(file);
  const [branch] = directives[0]?.name === 'ifndef' ? branchesAt(file, directives[0].start) : [];
  const holdsAll = branch && directives.slice(0, -1).every(({ start }) => branchesAt(file, start)[0] === branch);
  return holdsAll ? /^!defined\((\w+)\)$/.exec(branch.condition)?.[1] : undefined;
});

export class IncludeReach {
  readonly headers: SourceFile[];
  private readonly changed: Set<string>[];
  private readonly isChanged = remembered(Infinity, (macro) => this.changed.some((names) => names.has(macro)));
  private isComplete = true;

  /** The `guarded` headers are skipped, since their include guards are already defined. */
  constructor(files: FileStore, file: SourceFile, search: HeaderSearch, guarded: SourceFile[]) {
    const folders = new Map([[file, dirname(file.path)]]);
    for (const [includer, folder] of folders) {
      for (const include of outlineOf(includer).includes) {
        this.isComplete &&= include !== null;
        if (!include) continue;
        const [, quoted, name = quoted] = include;
        for (const target of search.redirectInclude(name) ?? [name]) {
          const path = findInclude(files, target, quoted ? [folder, ...search.includePaths] : search.includePaths);
          const header = path === undefined ? undefined : files.tryRead(path);
          if (header && !folders.has(header) && !guarded.includes(header))
            folders.set(header, files.canonical(dirname(path!)));
        }
      }
    }
    this.headers = [...folders.keys()].slice(1);
    this.changed = [...folders.keys()].map((each) => outlineOf(each).changed);
    this.isComplete &&= !guarded.some((header) => this.mayChange(guardOf(header)!));
  }

  mayChange(macro: string): boolean {
    return !this.isComplete || this.isChanged(macro);
  }
}
