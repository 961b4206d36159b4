// The C sources that match a compatible string. A kernel has tens of thousands, so they are read once, when first asked.
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { SourceTree } from '../../project/source-tree';
import type { FileStore } from '../../text/file-store';
import { filesBelow } from '../../text/folders';
import type { Span } from '../../text/source-file';

/** Where Linux and U-Boot keep code that binds to nodes. */
const CODE_FOLDERS = ['drivers', 'sound', 'arch', 'board', 'kernel', 'net', 'mm', 'boot', 'common', 'lib'];
const MAX_LOOSE_FOLDERS = 2000;
const FILES_AT_ONCE = 16;
/** Only a file with one of these can match a node. */
const MARKS = ['compatible', '_DECLARE', 'of_device_id', 'udevice_id', 'IRQCHIP_MATCH'];
/** `.compatible = "…"`, a string with a vendor, or an argument of a macro such as CLK_OF_DECLARE. */
const MATCH =
  /(?:compatible\s*=\s*|(?:_DECLARE\w*|_is_compatible|_compatible_node|IRQCHIP_MATCH)\([^;"]{0,120})"([\w,.+/-]+)"|"([A-Za-z][\w-]*,[\w,.+/-]+)"/g;

interface Driver {
  modified: number;
  /** Each with a line break on both sides. One string takes far less memory than a set. */
  compatibles: string;
}

export class DriverIndex {
  private readonly byRoot = new Map<string, Promise<Map<string, Driver>>>();

  constructor(private readonly files: FileStore) {}

  async driversOf(tree: SourceTree, compatible: string): Promise<Span[]> {
    const known = await this.byRoot.get(tree.root);
    const found = known ? this.spansIn(known, compatible) : [];
    if (found.length > 0) return found;
    // The driver may have been written since.
    const reading = readDrivers(tree, known);
    this.byRoot.set(tree.root, reading);
    return this.spansIn(await reading, compatible);
  }

  /** A match table says more than a test for the string somewhere in the code. */
  private spansIn(drivers: Map<string, Driver>, compatible: string): Span[] {
    const matches: { span: Span; isTable: boolean }[] = [];
    for (const [path, { compatibles }] of drivers) {
      if (!compatibles.includes(`\n${compatible}\n`)) continue;
      this.files.forget(path);
      const file = this.files.tryRead(path);
      for (const match of file?.text.matchAll(MATCH) ?? []) {
        if ((match[1] ?? match[2]) !== compatible) continue;
        const end = match.index + match[0].length - 1;
        matches.push({
          span: { file: file!, start: end - compatible.length, end },
          isTable: /^(compatible|_DECLARE|IRQCHIP)/.test(match[0]),
        });
      }
    }
    const tables = matches.filter(({ isTable }) => isTable);
    return (tables.length > 0 ? tables : matches).map(({ span }) => span);
  }
}

async function readDrivers(
  { root, kind }: SourceTree,
  known: Map<string, Driver> | undefined,
): Promise<Map<string, Driver>> {
  const paths =
    kind === 'Linux' || kind === 'U-Boot'
      ? CODE_FOLDERS.flatMap((folder) => filesBelow(join(root, folder), /\.c$/))
      : filesBelow(root, /\.c$/, MAX_LOOSE_FOLDERS);
  const drivers = new Map<string, Driver>();
  for (let index = 0; index < paths.length; index += FILES_AT_ONCE) {
    const batch = paths.slice(index, index + FILES_AT_ONCE);
    // A file that can't be read matches nothing.
    const read = await Promise.all(batch.map((path) => readDriver(path, known?.get(path)).catch(() => undefined)));
    read.forEach((driver, at) => driver && drivers.set(batch[at], driver));
  }
  return drivers;
}

async function readDriver(path: string, known: Driver | undefined): Promise<Driver | undefined> {
  const entry = await stat(path);
  if (!entry.isFile()) return undefined;
  if (known?.modified === entry.mtimeMs) return known;
  const bytes = await readFile(path);
  const text = MARKS.some((mark) => bytes.includes(mark)) ? bytes.toString('latin1') : '';
  const strings = [...text.matchAll(MATCH)].map((match) => match[1] ?? match[2]);
  return { modified: entry.mtimeMs, compatibles: ['', ...strings, ''].join('\n') };
}
