// The editor's settings, for each workspace folder.
import { readSettings, type Settings, SettingsError } from '../project/settings';
import { pathOf } from './documents';
import type { Session } from './session';

export class Configuration {
  /** URIs. */
  folders: string[] = [];
  /** From `initializationOptions` or `didChangeConfiguration`, for a client that can't be asked. */
  pushed: unknown = {};

  constructor(private readonly session: Session) {}

  async load(): Promise<void> {
    const { connection, client, service, documents } = this.session;
    const folders = this.folders.map(pathOf);
    const scopes = [undefined, ...this.folders].map((scopeUri) => ({ scopeUri, section: 'dtlens' }));
    const pulled: unknown[] = client.workspace?.configuration
      ? await connection.workspace.getConfiguration(scopes).catch(() => [])
      : [];

    const overrides = new Map<string, Partial<Settings>>();
    for (const [index, folder] of ['', ...folders].entries()) {
      try {
        const settings = readSettings(pulled?.[index] ?? this.pushed, folder || folders[0] || process.cwd());
        overrides.set(folder && service.workspace.files.canonical(folder), settings);
      } catch (error) {
        if (!(error instanceof SettingsError)) throw error;
        service.workspace.host.badSettings(new SettingsError(`dtlens.${error.message}`));
      }
    }
    documents.setFolders(this.folders);
    service.workspace.settings.setOverrides(overrides);
  }
}
