import type { SettingsError } from './settings';

/** How the workspace reports to the editor or the command that runs it. */
export interface WorkspaceHost {
  log(message: string): void;
  /** The settings are then used without that file. */
  badSettings(error: SettingsError): void;
  /** About a setting that can't take effect. The same message may come again. */
  warn?(message: string): void;
  indexing(folder: string, done: number, total: number): void;
  /** Not by an edit: a file has changed on disk, or an index has become ready. */
  findingsOutdated(): void;
}

/** For work in the background, on settings that have been judged already. */
export const SILENT_HOST: WorkspaceHost = {
  log: () => undefined,
  badSettings: () => undefined,
  indexing: () => undefined,
  findingsOutdated: () => undefined,
};
