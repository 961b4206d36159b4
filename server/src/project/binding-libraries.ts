// One library of bindings for each tree in use, opened in the background.
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Bindings } from '../bindings/bindings';
import { BindingLibrary, SchemaFolderError } from '../bindings/dt-schema/binding-library';
import type { FileStore } from '../files/file-store';
import { type Settings, SettingsError } from './settings';
import type { SourceTree } from './source-tree';
import type { WorkspaceHost } from './workspace';

interface Opening {
  done: Promise<BindingLibrary | undefined>;
  library?: BindingLibrary;
  /** Files that changed while the library was being read, perhaps just after it had read them. */
  changed: Set<string>;
}

export function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library/Caches') : join(homedir(), '.cache');
  return join(XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA) || usual, 'dtlens');
}

export class BindingLibraries {
  private readonly openings = new Map<string, Opening>();

  constructor(
    private readonly files: FileStore,
    private readonly host: WorkspaceHost,
  ) {}

  /** Nothing where dt-schema doesn't apply, or the settings name schemas that aren't there. */
  async open(tree: SourceTree, settings: Settings): Promise<Bindings | undefined> {
    return this.opening(tree, settings)?.done;
  }

  /** Doesn't wait. The host hears when a library that wasn't ready has become so. */
  ifReady(tree: SourceTree, settings: Settings): Bindings | undefined {
    return this.opening(tree, settings)?.library;
  }

  fileChanged(path: string): void {
    for (const { library, changed } of this.openings.values()) {
      if (library) library.fileChanged(path);
      else changed.add(path);
    }
  }

  trim(openBoards: number): void {
    for (const { library } of this.openings.values()) library?.trim(openBoards);
  }

  refresh(): void {
    for (const [key, { library }] of this.openings) {
      if (!library) this.openings.delete(key);
      library?.refresh().then(
        () => this.host.indexChanged(),
        (error: Error) => this.host.log(`The bindings couldn't be read again: ${error.message}`),
      );
    }
  }

  private opening(tree: SourceTree, { bindings, schemas }: Settings): Opening | undefined {
    if (!tree.bindingFolders) return undefined;
    const bindingFolders = [...bindings, ...tree.bindingFolders];
    const key = JSON.stringify([bindingFolders, schemas]);
    let opening = this.openings.get(key);
    if (!opening) {
      const started: Opening = { done: this.load(bindingFolders, schemas), changed: new Set() };
      started.done.then(
        (library) => {
          started.library = library;
          for (const path of started.changed) library?.fileChanged(path);
          if (library) this.host.indexChanged();
        },
        (error: Error) => this.host.log(`The bindings couldn't be read: ${error.stack}`),
      );
      this.openings.set(key, (opening = started));
    }
    return opening;
  }

  private async load(bindingFolders: string[], schemas: string): Promise<BindingLibrary | undefined> {
    const { files, host } = this;
    const onProgress = (done: number, total: number): void => host.indexing(bindingFolders[0] ?? schemas, done, total);
    try {
      const library = await BindingLibrary.open({
        files,
        bindingFolders,
        schemas,
        cacheFolder: cacheFolder(),
        onProgress,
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
