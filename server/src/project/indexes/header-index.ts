// Which header defines a macro, for the fix that adds its #include and for completion.
import { dirname, join } from 'node:path';
import { detached } from '../../base/shared-strings';
import { atOnce } from '../../base/steps';
import { FileIndex } from '../../files/file-index';
import type { FileStore } from '../../files/file-store';
import { slashedPath } from '../../files/folders';
import { followTextLink } from '../../preprocess/include-search';

export interface Header {
  path: string;
  /** As an `#include` names it, with its quotes or angle brackets. */
  spelling: string;
  macros: ReadonlySet<string>;
}

const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;
const BINDING_HEADER_FOLDERS = ['dt-bindings', 'zephyr/dt-bindings'];
const MAX_FOLDERS = 100;

export class HeaderIndex {
  private readonly index = new FileIndex(this.files, {
    kinds: ['header'],
    withIgnored: true,
    summarise: ({ text }) => new Set([...text.matchAll(DEFINITION)].map((match) => detached(match[1]))),
  });
  private readonly headers = new Map<string, { summaries: object; headers: Header[] }>();

  constructor(private readonly files: FileStore) {}

  /** The headers beside `source`, then those of each dt-bindings folder that it can include from. */
  availableTo(source: string, includePaths: readonly string[]): Header[] {
    const shared = includePaths.flatMap((folder) =>
      BINDING_HEADER_FOLDERS.filter((name) => this.files.kindOf(join(folder, name))).flatMap((name) =>
        this.below(followTextLink(this.files, join(folder, name)), MAX_FOLDERS, `<${name}/%>`),
      ),
    );
    return [...this.below(dirname(source), 1, '"%"'), ...shared];
  }

  /** In `template`, `%` stands for a header's path below the folder. */
  private below(folder: string, maxFolders: number, template: string): Header[] {
    const summaries = atOnce(this.index.below(folder, maxFolders));
    const known = this.headers.get(template + folder);
    if (known?.summaries === summaries) return known.headers;
    const spell = (path: string): string => template.replace('%', () => slashedPath(folder, path));
    const headers = [...summaries].map(([path, macros]) => ({ path, macros, spelling: spell(path) }));
    this.headers.set(template + folder, { summaries, headers });
    return headers;
  }
}
