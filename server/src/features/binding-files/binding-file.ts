// One binding file in its tree: its text, the other bindings, and its examples.
import { dirname } from 'node:path';
import { perObject } from '../../base/remembered';
import type { BindingText } from '../../bindings/dt-schema/authoring/binding-text';
import { ExampleSource } from '../../bindings/dt-schema/authoring/example-source';
import { References, type Referent } from '../../bindings/dt-schema/authoring/references';
import { BindingLibrary } from '../../bindings/dt-schema/binding-library';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout } from '../../files/tracked';
import { walk } from '../../files/walk';
import type { Analysis } from '../../project/analysis';
import { dtcFlagsOfMakefile, WITHOUT_DROPPED_CHECK } from '../../project/dtc-setup';
import type { Settings } from '../../project/settings';
import { DEVICETREE_EXPORT, exportTree } from '../../project/trees/devicetree-export';
import type { SourceTree } from '../../project/trees/tree-kind';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';
import { type BindingHome, homeOf } from './recognition';

/** The flags that Linux uses, for bindings that come with no Makefile. */
const EXAMPLE_DTC_FLAGS = [
  '-Wno-avoid_unnecessary_addr_size',
  '-Wno-graph_child_address',
  '-Wno-interrupt_provider',
  '-Wno-unique_unit_address',
  '-Wunique_unit_address_if_enabled',
];
/** Keeps a stray binding from having a whole home folder indexed. Linux's bindings are in 350 folders. */
const MAX_UNLISTED_FOLDERS = 1000;

const isSmall = perObject((files: FileStore) =>
  memoPerLayout(files, (root) => !walk(files, root, [], { maxFolders: MAX_UNLISTED_FOLDERS }).isCutShort),
);

export class BindingFile {
  /** The revision of the files that it is valid for. */
  readonly revision: number = this.workspace.files.revision;
  readonly home: BindingHome;
  readonly tree: SourceTree;
  readonly settings: Settings;
  /** The library knows this file, so its examples can be validated against it. */
  readonly isIndexed: boolean;
  readonly examples = new ExampleSource(this.text);

  constructor(
    readonly workspace: Workspace,
    readonly text: BindingText,
  ) {
    const { path } = text.file;
    const { root, isListed } = (this.home = homeOf(workspace, text.file));
    const tree = workspace.treeOf(path);
    const settings = workspace.settingsOf(path);
    this.isIndexed = isListed || isSmall(workspace.files)(root);
    this.settings = isListed || !this.isIndexed ? settings : { ...settings, bindings: [root, ...settings.bindings] };
    // U-Boot has headers of its own under the same names, and the examples were written for those of the export.
    const isExported = DEVICETREE_EXPORT.findRoot(workspace.files, root) === dirname(root);
    const headersFrom = isExported ? exportTree(workspace.files, dirname(root)) : tree;
    const includePaths = headersFrom.includePathsFor(path);
    const { dtcEdition } = tree.buildOf(path, 0);
    this.tree = {
      ...tree,
      bindingFolders: tree.bindingFolders ?? [],
      predatesSchemas: false,
      skipsValidation: undefined,
      needsKernel: false,
      buildOf: () => ({ includePaths, dtcFlags: this.dtcFlags(), dtcEdition }),
    };
  }

  /** Undefined until the index is ready. */
  get library(): BindingLibrary | undefined {
    const bindings = this.workspace.libraries.ifReady(this.tree, this.settings);
    return bindings instanceof BindingLibrary ? bindings : undefined;
  }

  async waitForLibrary(): Promise<void> {
    await this.workspace.libraries.open(this.tree, this.settings);
  }

  get references(): References | undefined {
    const { library } = this;
    return library && new References(library.catalog, this.workspace.files);
  }

  /** The types that the tree's bindings give a property, such as `uint32 or flag`. Empty if none does. */
  typeNamesOf(property: string): string {
    return (this.library?.typesOf(property) ?? []).map(({ name }) => name).join(' or ');
  }

  /** The whole file, as the base against which its `$ref`s are resolved. */
  get referent(): Referent {
    return { file: this.text.file, id: this.home.id, path: [], value: this.text.value };
  }

  /** After this, the features for DTS can be asked about `examples.file`. */
  analyseExamples(): Analysis {
    return this.workspace.analyseGenerated(this.examples.file, this.tree, this.settings);
  }

  /** The same place in the examples' DTS, analysed and ready to be asked about. Undefined outside the examples. */
  placeInExamples(offset: number): [file: SourceFile, offset: number] | undefined {
    const at = this.examples.offsetOf(offset);
    return at === undefined ? undefined : [this.analyseExamples().entry, at];
  }

  private dtcFlags(): string[] {
    const flags = dtcFlagsOfMakefile(this.workspace.files, this.home.root);
    return flags.length > 0 ? [WITHOUT_DROPPED_CHECK, ...flags] : EXAMPLE_DTC_FLAGS;
  }
}
