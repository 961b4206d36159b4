// One library of bindings for each tree in use, opened in the background.
import type { Bindings } from '../bindings/bindings';
import { runtime } from '../base/runtime';
import { BindingLibrary, SchemaFolderError } from '../bindings/dt-schema/binding-library';
import type { FileStore } from '../files/file-store';
import type { Analysis } from './analysis';
import { type Settings, SettingsError } from './settings';
import type { SourceTree } from './trees/tree-kind';
import type { WorkspaceHost } from './workspace-host';

interface Opening {
  done: Promise<BindingLibrary | undefined>;
  library?: BindingLibrary;
  /** The layout revision at which the settings named schemas that aren't there. */
  failedAt?: number;
}

export class BindingLibraries {
  private readonly openings = new Map<string, Opening>();

  constructor(
    private readonly files: FileStore,
    private readonly host: WorkspaceHost,
  ) {}

  /** Undefined if dt-schema doesn't apply to the tree, or if the settings name schemas that aren't there. */
  async open(tree: SourceTree, settings: Settings): Promise<Bindings | undefined> {
    const library = await this.opening(tree, settings)?.done;
    await library?.load();
    return library;
  }

  /** Undefined until the index is ready. The host is then notified. */
  ifReady(tree: SourceTree, settings: Settings): Bindings | undefined {
    return this.opening(tree, settings)?.library;
  }

  async openFor({ hasBindings, options, tree, settings }: Analysis): Promise<Bindings | undefined> {
    return hasBindings ? (options.bindings ?? this.open(tree, settings)) : undefined;
  }

  ifReadyFor({ hasBindings, options, tree, settings }: Analysis): Bindings | undefined {
    return hasBindings ? (options.bindings ?? this.ifReady(tree, settings)) : undefined;
  }

  trim(openBoards: number): void {
    for (const { library } of this.openings.values()) library?.trim(openBoards);
  }

  private opening(tree: SourceTree, { bindings, schemas, kernel }: Settings): Opening | undefined {
    if (!tree.bindingFolders) return undefined;
    const bindingFolders = bindingFoldersOf(tree, { bindings, kernel });
    const key = JSON.stringify([bindingFolders, schemas]);
    const { layoutRevision } = this.files;
    const known = this.openings.get(key);
    // After a failure it is tried again once the layout changes, which may have brought the missing folder.
    if (known && (known.failedAt ?? layoutRevision) === layoutRevision) return known;
    const opening: Opening = { done: this.load(bindingFolders, schemas) };
    this.announce(
      opening.done.then((library) => Object.assign(opening, library ? { library } : { failedAt: layoutRevision })),
    );
    this.openings.set(key, opening);
    return opening;
  }

  private announce(loading: Promise<unknown>): void {
    loading.then(
      () => {
        this.files.touch();
        this.host.findingsOutdated();
      },
      (error: Error) => this.host.log(`The bindings couldn't be read: ${error.stack}`),
    );
  }

  private async load(bindingFolders: string[], schemas: string): Promise<BindingLibrary | undefined> {
    const { files, host } = this;
    const onProgress = (done: number, total: number): void => host.indexing(bindingFolders[0] ?? schemas, done, total);
    try {
      const library = await BindingLibrary.open({
        files,
        bindingFolders,
        schemas,
        cacheFolder: runtime.cacheFolder(),
        onProgress,
        onReload: (done) => this.announce(done),
      });
      host.log(`Schemas: ${library.description}`);
      return library;
    } catch (error) {
      if (!(error instanceof SchemaFolderError)) throw error;
      host.badSettings(new SettingsError(error.message));
      return undefined;
    }
  }
}

/** A kernel that was merely found adds none to the user's own bindings, since its rules would then fail the check too. */
export function bindingFoldersOf(
  tree: SourceTree,
  { bindings, kernel }: Pick<Settings, 'bindings' | 'kernel'>,
): string[] {
  const own = [...bindings, ...(tree.bindingFolders ?? [])];
  return own.length > 0 && kernel === undefined ? own : [...own, ...(tree.kernel?.bindingFolders ?? [])];
}
