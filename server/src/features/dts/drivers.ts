// The C sources that match a compatible string. A kernel has tens of thousands, so they are read when first asked for.
import { inTurns } from '../../base/steps';
import { FileIndex } from '../../files/file-index';
import type { SourceTree } from '../../project/trees/tree-kind';
import type { Workspace } from '../../project/workspace';
import type { Span } from '../../text/source-file';

const MAX_FOLDERS_NEAR_ROOT = 2000;
/** The files are read synchronously, which is several times faster, in turns so short that no request waits. */
const TURN_MS = 3;
/** `.compatible = "…"`, a string with a vendor, or an argument of a macro such as CLK_OF_DECLARE. */
const MATCH =
  /(?:compatible\s*=\s*|(?:_DECLARE\w*|_is_compatible|_compatible_node|IRQCHIP_MATCH)\([^;"]{0,120})"([\w,.+/-]+)"|"([A-Za-z][\w-]*,[\w,.+/-]+)"/g;

export class DriverIndex {
  /** A file's strings, each between line breaks. One string takes far less memory than a set. */
  private readonly index = new FileIndex(this.workspace.files, {
    kinds: ['c'],
    words: ['compatible', '_DECLARE', 'of_device_id', 'udevice_id', 'IRQCHIP_MATCH'],
    summarise: ({ text }) => ['', ...[...text.matchAll(MATCH)].map((match) => match[1] ?? match[2]), ''].join('\n'),
  });

  constructor(private readonly workspace: Workspace) {}

  /** Those of the first string that has any, since a string that no driver has is matched through its fallbacks. */
  async driversOf({ root, driverFolders }: SourceTree, compatibles: string[]): Promise<Span[]> {
    // The driver may have been written a moment ago.
    await inTurns(this.workspace.pollDisk(), TURN_MS);
    let drivers: [path: string, strings: string][] = [];
    for (const folder of compatibles.length > 0 ? (driverFolders ?? [root]) : []) {
      const reading = this.index.below(folder, driverFolders ? undefined : MAX_FOLDERS_NEAR_ROOT);
      drivers = [...drivers, ...(await inTurns(reading, TURN_MS))];
    }
    for (const compatible of compatibles) {
      const paths = drivers.flatMap(([path, strings]) => (strings.includes(`\n${compatible}\n`) ? path : []));
      if (paths.length > 0) return this.spansIn(paths, compatible);
    }
    return [];
  }

  /** Entries of match tables are preferred to tests for the string elsewhere in the code. */
  private spansIn(paths: string[], compatible: string): Span[] {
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
    return inTables.length > 0 ? inTables : elsewhere;
  }
}
