import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { FileStore } from '../files/file-store';
import { isInside } from '../files/folders';
import { memoPerLayout } from '../files/tracked';
import { DEFAULT_SETTINGS, mergeSettings, type Settings, type SettingsError } from './settings';
import { findSettingsFile, readSettingsFile } from './settings-file';
import type { WorkspaceHost } from './workspace-host';

/** The settings that hold for a file: the editor's or the command's, over the nearest .dtlens.json. */
export class SettingsLookup {
  /** By workspace folder; '' applies everywhere else. */
  overrides = new Map<string, Partial<Settings>>();
  private readonly inFolder = memoPerLayout(this.files, (folder) =>
    mergeSettings(
      mergeSettings(DEFAULT_SETTINGS, this.stored(folder)),
      this.overrides.get(this.workspaceFolderOf(folder) ?? '') ?? {},
    ),
  );

  constructor(
    private readonly files: FileStore,
    private readonly host: WorkspaceHost,
  ) {}

  of(path: string): Settings {
    return this.inFolder(dirname(path));
  }

  /** The innermost one that holds `path`. */
  workspaceFolderOf(path: string): string | undefined {
    return [...this.overrides.keys()].sort().findLast((folder) => folder !== '' && isInside(folder, path));
  }

  setOverrides(overrides: Map<string, Partial<Settings>>): void {
    // Editors announce their settings at each start and after any change, mostly of another extension's.
    if (isDeepStrictEqual(overrides, this.overrides)) return;
    this.overrides = overrides;
    this.files.forgetAll();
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
