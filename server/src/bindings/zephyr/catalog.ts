// The bindings in a list of folders. A file is parsed only once a node or the user asks for it.
import { basename, join } from 'node:path';
import { groupBy } from '../../base/group-by';
import { perObject, remembered } from '../../base/remembered';
import { detached } from '../../base/shared-strings';
import { FileIndex, type Summaries } from '../../files/file-index';
import type { FileStore } from '../../files/file-store';
import type { Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { nearestName } from '../../text/nearest-name';
import type { SourceFile } from '../../text/source-file';
import { type Binding, type BindingFile, readBindingFile } from './binding';
import { type IncludeFinder, valueSpanOf } from './entries';
import { ZEPHYR_BINDING_RULES } from './rules';

/** Indented ones may be a child binding's, or stand in a description. Parsing tells. */
const COMPATIBLE = /^[ \t]*["']?compatible["']?[ \t]*:[ \t]*["']?([^\s"'#]+)/gm;

const MAX_SLIPS = 1000;

/** For each binding file, the compatible strings that it may be for. */
export function compatibleIndex(files: FileStore): FileIndex<string[]> {
  return new FileIndex(files, {
    kinds: ['yaml'],
    withIgnored: true,
    followLinks: true,
    summarise: ({ text }) => [...text.matchAll(COMPATIBLE)].map((match) => detached(match[1])),
  });
}

/** It holds for one revision of the YAML files. */
export class Catalog implements IncludeFinder {
  private readonly paths = new Map(
    this.folders.flatMap((folder) => [...folder.keys()]).map((path) => [basename(path), path]),
  );
  private readonly claims = groupBy(
    this.folders.flatMap((folder) => [...folder].flatMap(([path, names]) => names.map((name) => ({ path, name })))),
    ({ name }) => name,
  );
  readonly compatibles: string[] = [...this.claims.keys()].sort();
  readonly read: (file: SourceFile) => BindingFile = perObject((file) => readBindingFile(file, this));

  /** The bindings for a compatible string, one for each bus, and what is wrong with their files. */
  readonly lookUp = remembered(Infinity, (compatible): { bindings: Binding[]; problems: Finding[] } => {
    const paths = new Set(this.claims.get(compatible)?.map(({ path }) => path));
    const read = [...paths].flatMap((path) => this.files.tryRead(path) ?? []).map(this.read);
    const bindings = read
      .flatMap(({ binding }) => withChildren(binding))
      .filter((each) => each.compatible === compatible);
    const twins = bindings.flatMap((binding) => {
      const twin = bindings.find((other) => other.onBus === binding.onBus && other.entry.file !== binding.entry.file);
      return twin && binding.entry.path.length === 0 ? twinProblem(binding, twin) : [];
    });
    return { bindings, problems: [...read.flatMap(({ problems }) => problems), ...twins] };
  });

  /** The known compatible string that is one slip from an unknown one, or differs only in its punctuation. */
  readonly slipFor = remembered(MAX_SLIPS, (compatible) => {
    const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
    const wanted = bare(compatible);
    const alike = this.compatibles.filter((known) => Math.abs(known.length - compatible.length) < 3);
    return alike.find((known) => known !== compatible && bare(known) === wanted) ?? nearestName(compatible, alike, 1);
  });

  constructor(
    private readonly files: FileStore,
    private readonly folders: Summaries<string[]>[],
  ) {}

  fileNamed(name: string): SourceFile | undefined {
    const path = this.paths.get(name);
    return path === undefined ? undefined : this.files.tryRead(path);
  }

  fileNames(): Iterable<string> {
    return this.paths.keys();
  }
}

export function vendorListsIn(files: FileStore, folders: readonly string[]): SourceFile[] {
  return folders.flatMap((folder) => files.tryRead(join(folder, 'vendor-prefixes.txt')) ?? []);
}

export const vendorsIn = perObject(({ text }: SourceFile) => new Set(text.match(/^[^#\s]+/gm)));

function withChildren(binding: Binding | undefined): Binding[] {
  return binding ? [binding, ...withChildren(binding.child)] : [];
}

function twinProblem(binding: Binding, twin: Binding): Finding {
  const [span, other] = [binding, twin].map(({ entry }) => valueSpanOf(entry.members!.get('compatible')!));
  const message = `${basename(other.file.path)} is a binding for ${binding.compatible} too, and for the same bus`;
  return makeFinding(ZEPHYR_BINDING_RULES.twice, span, message, {
    related: [{ span: other, message: 'the other one' }],
  });
}
