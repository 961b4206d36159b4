// The one way into this folder: the bindings of a tree, with the core schemas behind them.
import { existsSync } from 'node:fs';
import { sep } from 'node:path';
import { type Compilation, derive } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import { UnreadableFileError, type FileStore } from '../../files/file-store';
import type { Bindings } from '../bindings';
import type { CompatibleDescription, NodeDescription } from '../descriptions';
import type { ValueType } from '../value-type';
import { Catalog } from './catalog';
import { describeCompatible } from './facts/describe-compatible';
import { Describer } from './facts/describer';
import { valueTypeNamed } from './facts/value-types';
import { chooseCoreSchemas } from './loading/core-schemas';
import { indexFolders, isBindingName, type ProgressListener } from './loading/folder-index';
import type { IndexedFile } from './loading/index-cache';
import { digestFile, unreadableDigest, type Digest } from './loading/summary';
import { NodeVerdicts } from './node-verdicts';
import { RuleSource } from './rule-source';
import { validateTree } from './validate-tree';
import { TreeView } from './values/tree-view';

export { SchemaFolderError } from './loading/core-schemas';

export interface LibraryOptions {
  files: FileStore;
  /** In order of precedence. */
  bindingFolders: string[];
  /** `auto`, `builtin`, or a folder of core schemas. */
  schemas: string;
  cacheFolder: string;
  /** Called only while files are being read, which they aren't when the cache is fresh. */
  onProgress?: ProgressListener;
}

/** More than the largest boards use. */
const BINDINGS_PER_BOARD = 300;

/** All that is derived from the bindings as they stand. */
interface Edition {
  catalog: Catalog;
  verdicts: NodeVerdicts;
  describer: Describer;
}

export class BindingLibrary implements Bindings {
  private saved: IndexedFile[][] = [];
  /** Files that differ from `saved`, or may. Nothing stands for one that is gone. */
  private readonly edited = new Map<string, IndexedFile | undefined>();
  private readonly unread = new Set<string>();
  /** For each binding that is a symbolic link, from where it leads to where it is listed. */
  private readonly linkTargets = new Map<string, string>();
  private knownEdition: Edition | undefined = undefined;
  private refreshed: Promise<void> = Promise.resolve();
  private source: RuleSource;

  private constructor(
    private readonly options: LibraryOptions,
    private readonly folders: string[],
    /** Which schemas are in use, in one line. */
    readonly description: string,
  ) {
    this.source = new RuleSource(options.files);
  }

  /** Throws SchemaFolderError. */
  static async open(options: LibraryOptions): Promise<BindingLibrary> {
    const core = chooseCoreSchemas(options.schemas, options.files);
    const own = options.bindingFolders.map((folder) => options.files.canonical(folder));
    const bindings = own.length > 0 ? `bindings from ${own.join(', ')}` : 'no bindings';
    const folders = [...new Set([...own, ...core.folders])];
    const library = new BindingLibrary(options, folders, `${bindings}, with ${core.description}`);
    await library.refresh();
    return library;
  }

  /** How many nodes have been validated since the bindings last changed. The others' verdicts were remembered. */
  get validatedNodes(): number {
    return this.edition.verdicts.validated;
  }

  /** For checking bindings against each other. It is another object after any change of their rules. */
  get catalog(): Catalog {
    return this.edition.catalog;
  }

  /** Compares the index with the disk. Until it is done, the library answers as before. */
  refresh(): Promise<void> {
    const { files, cacheFolder, onProgress } = this.options;
    const run = async (): Promise<void> => {
      this.saved = await indexFolders(this.folders, cacheFolder, onProgress);
      this.linkTargets.clear();
      for (const { path, isLinked } of this.saved.flat())
        if (isLinked) this.linkTargets.set(files.canonical(path), path);
      // An edit may have come while the disk was being read, so each is looked at again.
      for (const path of [...this.edited.keys(), ...files.openFiles.map((file) => file.path)]) this.fileChanged(path);
      this.knownEdition = undefined;
    };
    return (this.refreshed = this.refreshed.then(run, run));
  }

  /** For a file that was edited, saved, closed, created or deleted, after FileStore knows. True if it is ours. */
  fileChanged(path: string): boolean {
    const real = this.options.files.canonical(path);
    const listed = this.linkTargets.get(real) ?? real;
    if (!isBindingName(listed) || !this.folders.some((folder) => listed.startsWith(folder + sep))) return false;
    this.unread.add(listed);
    this.source.forgetPlaces();
    return true;
  }

  /** Lets go of the bindings and verdicts of boards that were closed, at the price of validating the open ones again. */
  trim(openBoards: number): void {
    if ((this.knownEdition?.catalog.loaded ?? 0) <= (openBoards + 1) * BINDINGS_PER_BOARD) return;
    this.knownEdition = undefined;
    this.source = new RuleSource(this.options.files);
  }

  validate(compilation: Compilation): Finding[] {
    const { catalog, verdicts, describer } = this.edition;
    const scene = { compilation, catalog, describer, files: this.options.files, source: this.source };
    return validateTree(this.viewOf(compilation), verdicts, scene);
  }

  describeNode(compilation: Compilation, node: DtNode): NodeDescription {
    const view = this.viewOf(compilation).viewOf(node);
    return view
      ? this.edition.describer.describeNode(view)
      : this.describeNewNode(node.get('compatible')?.strings ?? []);
  }

  describeNewNode(compatibles: string[]): NodeDescription {
    return this.edition.describer.describeNewNode(compatibles);
  }

  get compatibles(): readonly string[] {
    return this.edition.catalog.compatibles;
  }

  /** The binding of a compatible string, or the text binding where there is no other. */
  describeCompatible(compatible: string): CompatibleDescription | undefined {
    return describeCompatible(compatible, this.edition.catalog, this.source, this.options.files);
  }

  typesOf(property: string): readonly ValueType[] {
    return this.edition.catalog.types.of(property).types.map(valueTypeNamed);
  }

  entryLengthOf(property: string): readonly [number, number] | undefined {
    return this.edition.catalog.types.of(property).shape?.[1];
  }

  private viewOf(compilation: Compilation): TreeView {
    const { types } = this.edition.catalog;
    if (!compilation.derived.has(types)) forgetViews(compilation);
    return derive(compilation, types, () => new TreeView(compilation, types));
  }

  private get edition(): Edition {
    for (const path of this.unread) {
      const before = this.edited.has(path)
        ? this.edited.get(path)
        : this.saved.flat().find((file) => file.path === path);
      const after = this.readEdited(path);
      this.edited.set(path, after);
      // Opening a binding, or typing in its prose or its examples, changes no verdict.
      if (!haveSameRules(before, after)) this.knownEdition = undefined;
    }
    this.unread.clear();
    if (!this.knownEdition) {
      const catalog = new Catalog(this.folders.map((folder, index) => this.currentFiles(folder, this.saved[index])));
      const describer = new Describer(catalog, this.source);
      this.knownEdition = { catalog, describer, verdicts: new NodeVerdicts(catalog) };
    }
    return this.knownEdition;
  }

  /** Sorted, so that the result doesn't depend on the order in which files came to be. */
  private currentFiles(folder: string, saved: IndexedFile[]): IndexedFile[] {
    const edited = [...this.edited].flatMap(([path, file]) => (file && path.startsWith(folder + sep) ? [file] : []));
    return [...saved.filter((file) => !this.edited.has(file.path)), ...edited].sort((one, other) =>
      one.path < other.path ? -1 : 1,
    );
  }

  private readEdited(path: string): IndexedFile | undefined {
    const { files } = this.options;
    let digest: Digest;
    try {
      const file = files.read(path);
      if (!file) return undefined;
      digest = digestFile(path, file.text);
    } catch (error) {
      if (!(error instanceof UnreadableFileError)) throw error;
      if (!existsSync(path)) return undefined;
      digest = unreadableDigest(path, error);
    }
    return { path, stamp: '', summary: digest.summary, body: Buffer.from(digest.body) };
  }
}

/** Each keeps the types of its edition, and typing in a binding makes a new edition at every key. */
function forgetViews({ derived }: Compilation): void {
  for (const [key, value] of derived) if (value instanceof TreeView) derived.delete(key);
}

function haveSameRules(one: IndexedFile | undefined, other: IndexedFile | undefined): boolean {
  if (!one || !other) return one === other;
  return one.body.equals(other.body) && JSON.stringify(one.summary) === JSON.stringify(other.summary);
}
