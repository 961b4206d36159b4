// The C sources that match a compatible string. A kernel has tens of thousands, so they are read once, when first asked.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceTree } from '../../project/source-tree';
import { type FileStore, MAX_FILE_BYTES } from '../../files/file-store';
import type { Span } from '../../text/source-file';
import { inTurns, type Steps } from '../../base/steps';

/** Where Linux and U-Boot keep code that binds to nodes. */
const CODE_FOLDERS = ['drivers', 'sound', 'arch', 'board', 'kernel', 'net', 'mm', 'boot', 'common', 'lib'];
const MAX_LOOSE_FOLDERS = 2000;
/** The files are read synchronously, which is several times faster, in turns so short that no request waits. */
const TURN_MS = 3;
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

  /** Those of the first string that has any, since a string that no driver has is matched through its fallbacks. */
  async driversOf(tree: SourceTree, compatibles: string[]): Promise<Span[]> {
    if (compatibles.length === 0) return [];
    const known = await this.byRoot.get(tree.root);
    const found = known ? this.spansIn(known, compatibles[0]) : [];
    if (found.length > 0) return found;
    // The driver may have been written since.
    const reading = inTurns(readDrivers(tree, known), TURN_MS);
    this.byRoot.set(tree.root, reading);
    const drivers = await reading;
    for (const compatible of compatibles) {
      const spans = this.spansIn(drivers, compatible);
      if (spans.length > 0) return spans;
    }
    return [];
  }

  /** A match table says more than a test for the string somewhere in the code. */
  private spansIn(drivers: Map<string, Driver>, compatible: string): Span[] {
    const matches: { span: Span; isTable: boolean }[] = [];
    for (const [path, { compatibles }] of drivers) {
      if (!compatibles.includes(`\n${compatible}\n`)) continue;
      this.files.forget(path);
      const file = this.files.tryRead(path);
      if (!file) continue;
      for (const match of file.text.matchAll(MATCH)) {
        if ((match[1] ?? match[2]) !== compatible) continue;
        const end = match.index + match[0].length - 1;
        matches.push({
          span: { file, start: end - compatible.length, end },
          isTable: /^(compatible|_DECLARE|IRQCHIP)/.test(match[0]),
        });
      }
    }
    const tables = matches.filter(({ isTable }) => isTable);
    return (tables.length > 0 ? tables : matches).map(({ span }) => span);
  }
}

function* readDrivers(tree: SourceTree, known: Map<string, Driver> | undefined): Steps<Map<string, Driver>> {
  const isKernel = tree.kind === 'Linux' || tree.kind === 'U-Boot';
  const folders = isKernel ? CODE_FOLDERS.map((folder) => join(tree.root, folder)) : [tree.root];
  const drivers = new Map<string, Driver>();
  for (let index = 0; index < folders.length && (isKernel || index < MAX_LOOSE_FOLDERS); index++) {
    for (const entry of ifReadable(() => readdirSync(folders[index], { withFileTypes: true })) ?? []) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const path = join(folders[index], entry.name);
      if (entry.isDirectory()) folders.push(path);
      const driver = entry.name.endsWith('.c') ? ifReadable(() => readDriver(path, known?.get(path))) : undefined;
      if (driver) drivers.set(path, driver);
      yield;
    }
  }
  return drivers;
}

function readDriver(path: string, known: Driver | undefined): Driver | undefined {
  const entry = statSync(path);
  if (!entry.isFile() || entry.size > MAX_FILE_BYTES) return undefined;
  if (known?.modified === entry.mtimeMs) return known;
  const bytes = readFileSync(path);
  const text = MARKS.some((mark) => bytes.includes(mark)) ? bytes.toString('latin1') : '';
  const strings = [...text.matchAll(MATCH)].map((match) => match[1] ?? match[2]);
  return { modified: entry.mtimeMs, compatibles: ['', ...strings, ''].join('\n') };
}

/** What can't be read matches nothing. */
function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
