// The C sources that match a compatible string. A kernel has tens of thousands, so they are read when first asked for.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { perObject, remembered } from '../../base/remembered';
import { inTurns } from '../../base/steps';
import { FileIndex } from '../../files/file-index';
import type { SourceTree } from '../../project/trees/tree-kind';
import type { Workspace } from '../../project/workspace';
import type { Span } from '../../text/source-file';
import { DriverCache } from './driver-cache';

const MAX_FOLDERS_NEAR_ROOT = 2000;
/** The files are read synchronously, which is several times faster, in turns so short that no request waits. */
const TURN_MS = 3;
const MAX_REMEMBERED = 5000;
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

const isMentioned = perObject((mentionsOf: MentionFinder) =>
  remembered(MAX_REMEMBERED, (compatible) => Object.values(mentionsOf(compatible)).flat().length > 0),
);

function withKernel(tree: SourceTree): SourceTree[] {
  return tree.kernel ? [tree, tree.kernel] : [tree];
}

export interface Reading {
  done: Promise<void>;
  /** The last answers stay in use while the sources are read again. */
  mentionsOf?: MentionFinder;
}

export class DriverIndex {
  /** A file's strings, each between line breaks. One string takes far less memory than a set. */
  private readonly index = new FileIndex(this.workspace.files, {
    kinds: ['c'],
    words: ['compatible', '_DECLARE', 'of_device_id', 'udevice_id', 'IRQCHIP_MATCH'],
    summarise: ({ text }) => ['', ...[...text.matchAll(MATCH)].map((match) => match[1] ?? match[2]), ''].join('\n'),
  });
  /** The folders whose cache has been read. */
  private readonly restored = new Set<string>();
  /** By root. */
  private readonly readings = new Map<string, Reading & { layoutRevision: number }>();

  constructor(private readonly workspace: Workspace) {}

  /** Those of the first string that has any, since a string that no driver has is matched through its fallbacks. */
  async driversOf(tree: SourceTree, compatibles: string[]): Promise<Span[]> {
    // The driver may have been written a moment ago.
    await inTurns(this.workspace.pollDisk(), TURN_MS);
    const finders: MentionFinder[] = [];
    for (const each of compatibles.length > 0 ? withKernel(tree) : []) finders.push(await this.load(each));
    for (const compatible of compatibles) {
      for (const mentionsOf of finders) {
        const { inTables, elsewhere } = mentionsOf(compatible);
        if (inTables.length + elsewhere.length > 0) return inTables.length > 0 ? inTables : elsewhere;
      }
    }
    return [];
  }

  /** For checks, which can't wait. The host is told when the answers are ready. */
  inBackground(tree: SourceTree): Reading {
    const { files, host } = this.workspace;
    const known = this.readings.get(tree.root);
    if (known?.layoutRevision === files.layoutRevision) return known;
    // A turn later, so that the first findings go out before the folders are walked.
    const done = nextTurn()
      .then(() => this.load(tree))
      .then(
        (mentionsOf) => {
          reading.mentionsOf = mentionsOf;
          files.touch();
          host.findingsOutdated();
        },
        (error: Error) => host.log(`The drivers couldn't be read: ${error.stack}`),
      );
    const reading = { layoutRevision: files.layoutRevision, done, mentionsOf: known?.mentionsOf };
    this.readings.set(tree.root, reading);
    return reading;
  }

  /** Whether no C source of the tree or its kernel has the string. Until they are read, that isn't known. */
  lacks(tree: SourceTree, compatible: string): boolean {
    return withKernel(tree)
      .map((each) => this.inBackground(each).mentionsOf)
      .every((mentionsOf) => mentionsOf && !isMentioned(mentionsOf)(compatible));
  }

  /** Resolves when all that `inBackground` has begun is read. */
  async settled(): Promise<void> {
    await Promise.all([...this.readings.values()].map(({ done }) => done));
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
