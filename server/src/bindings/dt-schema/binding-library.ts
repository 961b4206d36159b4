// The one way into this folder: the bindings of a tree, with the core schemas behind them.
import { type Compilation, derive } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Summaries } from '../../files/file-index';
import type { Finding } from '../../findings/finding';
import type { Bindings } from '../bindings';
import type { CompatibleDescription, NodeDescription } from '../descriptions';
import type { ValueType } from '../value-type';
import { Catalog } from './catalog';
import { describeCompatible } from './facts/describe-compatible';
import { Describer } from './facts/describer';
import { valueTypeNamed } from './facts/value-types';
import { chooseCoreSchemas } from './loading/core-schemas';
import { FolderIndex, type FolderIndexOptions } from './loading/folder-index';
import type { IndexedFile } from './loading/index-cache';
import { NodeVerdicts } from './node-verdicts';
import { RuleSource } from './rule-source';
import { validateTree } from './validate-tree';
import { TreeView } from './values/tree-view';

export { SchemaFolderError } from './loading/core-schemas';

export interface LibraryOptions extends FolderIndexOptions {
  /** In order of precedence. */
  bindingFolders: string[];
  /** `auto`, `builtin`, or a folder of core schemas. */
  schemas: string;
}

/** More than the largest boards use. */
const BINDINGS_PER_BOARD = 300;

/** All that is derived from the bindings as they stand. */
interface Edition {
  folders: Summaries<IndexedFile>[];
  catalog: Catalog;
  verdicts: NodeVerdicts;
  describer: Describer;
}

export class BindingLibrary implements Bindings {
  private knownEdition: Edition | undefined = undefined;
  private source: RuleSource = new RuleSource(this.options.files);

  private constructor(
    private readonly options: LibraryOptions,
    private readonly index: FolderIndex,
    /** Which schemas are in use, in one line. */
    readonly description: string,
  ) {}

  /** Throws SchemaFolderError. */
  static async open(options: LibraryOptions): Promise<BindingLibrary> {
    const core = chooseCoreSchemas(options.schemas, options.files);
    const own = options.bindingFolders.map((folder) => options.files.canonical(folder));
    const bindings = own.length > 0 ? `bindings from ${own.join(', ')}` : 'no bindings';
    const folders = [...new Set([...own, ...core.folders])];
    const library = new BindingLibrary(
      options,
      new FolderIndex(folders, options),
      `${bindings}, with ${core.description}`,
    );
    await library.load();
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

  /** After a change of the layout the library answers as before, until this is done. */
  load(): Promise<void> {
    return this.index.load();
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
    const folders = this.index.current;
    // Opening a binding, or typing in its prose or its examples, changes no digest and so no verdict.
    if (!this.knownEdition?.folders.every((files, index) => files === folders[index])) {
      const catalog = new Catalog(folders.map((files) => [...files.values()]));
      const describer = new Describer(catalog, this.source);
      this.knownEdition = { folders, catalog, describer, verdicts: new NodeVerdicts(catalog) };
    }
    return this.knownEdition!;
  }
}

/** A view keeps its edition's types alive, and typing in a binding makes a new edition at every keystroke. */
function forgetViews({ derived }: Compilation): void {
  for (const [key, value] of derived) if (value instanceof TreeView) derived.delete(key);
}
