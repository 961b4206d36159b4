import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { FileStore } from '../files/file-store';
import { isInside } from '../files/folders';
import { foldersMatching } from '../files/globs';
import { memoPerLayout } from '../files/tracked';
import { kernelRootAt, whyNoKernel } from './kernel/find-kernel';
import { DEFAULT_SETTINGS, mergeSettings, NO_KERNEL, type Settings, type SettingsError } from './settings';
import { findSettingsFile, readSettingsFile } from './settings-file';
import type { WorkspaceHost } from './workspace-host';

/** The settings that hold for a file: the editor's or the command's, over the nearest .dtlens.json. */
export class SettingsLookup {
  /** By workspace folder; '' applies everywhere else. */
  overrides = new Map<string, Partial<Settings>>();
  private readonly inFolder = memoPerLayout(this.files, (folder) =>
    this.withRealFolders(
      mergeSettings(
        mergeSettings(DEFAULT_SETTINGS, this.stored(folder)),
        this.overrides.get(this.workspaceFolderOf(folder) ?? '') ?? {},
      ),
    ),
  );

  constructor(
    private readonly files: FileStore,
    private readonly host: WorkspaceHost,
  ) {}

  of(path: string): Settings {
    return this.inFolder(dirname(path));
  }

  get workspaceFolders(): string[] {
    return [...this.overrides.keys()].filter((folder) => folder !== '');
  }

  /** The innermost one that holds `path`. */
  workspaceFolderOf(path: string): string | undefined {
    return this.workspaceFolders.sort().findLast((folder) => isInside(folder, path));
  }

  setOverrides(overrides: Map<string, Partial<Settings>>): void {
    // Editors announce their settings at each start and after any change, mostly of another extension's.
    if (isDeepStrictEqual(overrides, this.overrides)) return;
    this.overrides = overrides;
    this.files.forgetAll();
  }

  /** Expands globs, and tells the user of each folder that isn't there. */
  private withRealFolders(settings: Settings): Settings {
    const { files, host } = this;
    const foldersOf = (key: 'includePaths' | 'bindings'): string[] =>
      settings[key].flatMap((written) => {
        const folders = files.kindOf(written) === 'folder' ? [written] : foldersMatching(files, written);
        if (folders.length === 0) host.warn?.(`${key}: there is no folder ${written}`);
        // A build may yet make it, and looking there is how that gets noticed.
        return folders.length > 0 ? folders : [written];
      });
    const { kernel = NO_KERNEL } = settings;
    if (kernel !== NO_KERNEL && kernelRootAt(files, kernel) === undefined)
      host.warn?.(`kernel: ${whyNoKernel(files, kernel)}`);
    return { ...settings, includePaths: foldersOf('includePaths'), bindings: foldersOf('bindings') };
  }

  private stored(folder: string): Partial<Settings> {
    const path = findSettingsFile(this.files, folder);
    try {
      return path === undefined ? {} : readSettingsFile(this.files, path);
    } catch (error) {
      this.host.badSettings(error as SettingsError);
      return {};
    }
  }
}
