// The C sources that match a compatible string. A kernel has tens of thousands, so they are read when first asked for.
import { inTurns } from '../../base/steps';
import { FileIndex } from '../../files/file-index';
import type { SourceTree } from '../../project/trees/tree-kind';
import type { Workspace } from '../../project/workspace';
import type { Span } from '../../text/source-file';
import { DriverCache } from './driver-cache';

const MAX_FOLDERS_NEAR_ROOT = 2000;
/** The files are read synchronously, which is several times faster, in turns so short that no request waits. */
const TURN_MS = 3;
/** `.compatible = "…"`, a string with a vendor, or an argument of a macro such as CLK_OF_DECLARE. */
const MATCH =
  /(?:compatible\s*=\s*|(?:_DECLARE\w*|_is_compatible|_compatible_node|IRQCHIP_MATCH)\([^;"]{0,120})"([\w,.+/-]+)"|"([A-Za-z][\w-]*,[\w,.+/-]+)"/g;

/** Where the C sources name a compatible string. */
export interface Mentions {
  /** In a match table, which makes the file a driver for it. */
  inTables: Span[];
  /** Such as tests for the string. */
  elsewhere: Span[];
}

export type MentionFinder = (compatible: string) => Mentions;

export class DriverIndex {
  /** A file's strings, each between line breaks. One string takes far less memory than a set. */
  private readonly index = new FileIndex(this.workspace.files, {
    kinds: ['c'],
    words: ['compatible', '_DECLARE', 'of_device_id', 'udevice_id', 'IRQCHIP_MATCH'],
    summarise: ({ text }) => ['', ...[...text.matchAll(MATCH)].map((match) => match[1] ?? match[2]), ''].join('\n'),
  });
  /** The folders whose cache has been read. */
  private readonly restored = new Set<string>();

  constructor(private readonly workspace: Workspace) {}

  /** Those of the first string that has any, since a string that no driver has is matched through its fallbacks. */
  async driversOf(tree: SourceTree, compatibles: string[]): Promise<Span[]> {
    // The driver may have been written a moment ago.
    await inTurns(this.workspace.pollDisk(), TURN_MS);
    const mentionsOf = compatibles.length > 0 ? await this.load(tree) : undefined;
    for (const compatible of compatibles) {
      const { inTables, elsewhere } = mentionsOf!(compatible);
      if (inTables.length + elsewhere.length > 0) return inTables.length > 0 ? inTables : elsewhere;
    }
    return [];
  }

  async load({ root, driverFolders }: SourceTree): Promise<MentionFinder> {
    let drivers: [path: string, strings: string][] = [];
    for (const folder of driverFolders ?? [root]) {
      const isFirstTime = driverFolders && !this.restored.has(folder);
      const cache = isFirstTime ? new DriverCache(this.workspace.files, this.index, folder) : undefined;
      this.restored.add(folder);
      cache?.restore();
      const reading = this.index.below(folder, driverFolders ? undefined : MAX_FOLDERS_NEAR_ROOT);
      drivers = [...drivers, ...[...(await inTurns(reading, TURN_MS))].filter(([, strings]) => strings.length > 1)];
      cache?.save();
    }
    return (compatible) => {
      const line = `\n${compatible}\n`;
      return this.mentionsIn(
        drivers.flatMap(([path, strings]) => (strings.includes(line) ? path : [])),
        compatible,
      );
    };
  }

  private mentionsIn(paths: string[], compatible: string): Mentions {
    const inTables: Span[] = [];
    const elsewhere: Span[] = [];
    for (const file of paths.flatMap((path) => this.workspace.files.skim(path) ?? [])) {
      for (const match of file.text.matchAll(MATCH)) {
        if ((match[1] ?? match[2]) !== compatible) continue;
        const end = match.index + match[0].length - 1;
        const spans = /^(compatible|_DECLARE|IRQCHIP)/.test(match[0]) ? inTables : elsewhere;
        spans.push({ file, start: end - compatible.length, end });
      }
    }
    return { inTables, elsewhere };
  }
}
