// Which header defines a macro, for the fix that adds its #include and for completion.
import { dirname, join, relative, sep } from 'node:path';
import { followTextLink } from '../preprocess/include-search';
import { decode } from '../text/decode';
import type { FileStore } from '../files/file-store';
import { filesBelow } from '../files/folders';

export interface Header {
  path: string;
  /** As an `#include` names it, with its quotes or angle brackets. */
  spelling: string;
}

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;
const BINDING_HEADER_FOLDERS = ['dt-bindings', 'zephyr/dt-bindings'];

export class HeaderIndex {
  private readonly byFolder = new Map<string, Map<string, Header[]>>();

  constructor(private readonly files: FileStore) {}

  /** One table from macro names to headers for each place that `source` can include from, nearest first. */
  tablesFor(source: string, includePaths: readonly string[]): ReadonlyMap<string, Header[]>[] {
    const own = dirname(source);
    const shared = includePaths.flatMap((folder) =>
      BINDING_HEADER_FOLDERS.filter((name) => this.files.kindOf(join(folder, name))).map((name) => {
        const real = followTextLink(this.files, join(folder, name));
        return this.table(real, 100, (path) => `<${name}/${path}>`);
      }),
    );
    return [this.table(own, 1, (path) => `"${path}"`), ...shared];
  }

  headersDefining(name: string, source: string, includePaths: readonly string[]): Header[] {
    return this.tablesFor(source, includePaths).flatMap((table) => table.get(name) ?? []);
  }

  private table(folder: string, maxFolders: number, spell: (path: string) => string): Map<string, Header[]> {
    const key = spell(folder);
    let table = this.byFolder.get(key);
    if (table) return table;
    this.byFolder.set(key, (table = new Map()));
    for (const path of filesBelow(folder, /\.h$/, maxFolders)) {
      const header = { path, spelling: spell(relative(folder, path).replaceAll(sep, '/')) };
      for (const [, name] of this.textOf(path).matchAll(DEFINITION)) {
        const headers = table.get(name) ?? [];
        if (!headers.includes(header)) table.set(name, [...headers, header]);
      }
    }
    return table;
  }

  private textOf(path: string): string {
    try {
      return this.files.kindOf(path) === 'file' ? decode(this.files.readBytes(path)).text : '';
    } catch {
      return '';
    }
  }
}
