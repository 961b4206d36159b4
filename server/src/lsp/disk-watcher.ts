// Has the client watch the files that results depend on.
import {
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
  WatchKind,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { isInside } from '../files/folders';
import { pathOf } from './documents';
import type { Session } from './session';

const INPUTS =
  '**/{*.dts,*.dtsi,*.dtso,*.overlay,*.keymap,*.its,*.h,*.c,*.yaml,*.yml,Makefile*,Kconfig*,*config,*.mk,*.cfg,.dtlens.json}';

/** A build creates thousands of files that change nothing for us. */
const BUILD_PRODUCT = /\.(o|a|d|ko|cmd|tmp|mod|mod\.c|order|su|dtb|dtbo|swp|lock)$|~$|[\\/]\.git[\\/]/;

export class DiskWatcher {
  private readonly watchedRoots = new Set<string>();

  constructor(private readonly session: Session) {
    session.connection.onDidChangeWatchedFiles(({ changes }) => this.changed(changes));
  }

  /** With no root, the workspace folders. */
  watch(root?: string): void {
    const { connection, client } = this.session;
    const support = client.workspace?.didChangeWatchedFiles;
    if (!support?.dynamicRegistration || (root !== undefined && !support.relativePatternSupport)) return;
    const glob = (pattern: string): string | { baseUri: string; pattern: string } =>
      root === undefined ? pattern : { baseUri: URI.file(root).toString(), pattern };
    // A folder that comes or goes is one event, under a name that no pattern of files matches.
    const watchers = [
      { globPattern: glob(INPUTS), kind: WatchKind.Change },
      { globPattern: glob('**/*'), kind: WatchKind.Create | WatchKind.Delete },
    ];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: Error) => connection.console.warn(`Files can't be watched: ${error.message}`));
  }

  /** A user may open a subfolder or a single file, while its includes and bindings lie elsewhere in the tree. */
  watchTreeOf(path: string, folders: string[]): void {
    const { workspace } = this.session.service;
    const { root, kind } = workspace.treeOf(path);
    if (
      kind === 'loose files' ||
      this.watchedRoots.has(root) ||
      folders.some((folder) => isInside(workspace.files.canonical(folder), root))
    )
      return;
    this.watchedRoots.add(root);
    this.watch(root);
  }

  private changed(events: FileEvent[]): void {
    const relevant = events
      .map(({ uri, type }) => ({ path: pathOf(uri), type }))
      .filter(({ path }) => !BUILD_PRODUCT.test(path));
    if (relevant.length === 0) return;
    const appearedOrVanished = relevant.some(({ type }) => type !== FileChangeType.Changed);
    this.session.service.workspace.diskChanged(
      relevant.map(({ path }) => path),
      appearedOrVanished,
    );
    this.session.refresh();
  }
}
