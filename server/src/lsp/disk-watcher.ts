// Notices changes on disk. An editor reports some at once, but none outside its folders, and some editors only their own
// saves. So every path that a result depends on is also polled.
import { DidChangeWatchedFilesNotification } from 'vscode-languageserver/node';
import { inTurns } from '../base/steps';
import { KNOWN_NAMES } from '../files/file-kinds';
import { pathOf } from './documents';
import type { Session } from './session';

const MIN_PAUSE_MS = 1000;
/** The pause after a poll is this many times what its own work took, so polling takes 1% of a core at most. */
const PAUSE_FACTOR = 100;
/** So short that no keystroke waits noticeably. */
const TURN_MS = 1;

export class DiskWatcher {
  constructor(private readonly session: Session) {
    const { connection, service } = session;
    connection.onDidChangeWatchedFiles(({ changes }) =>
      service.workspace.diskChanged(changes.map(({ uri }) => pathOf(uri))),
    );
    connection.onDidSaveTextDocument(({ textDocument }) => {
      service.workspace.diskChanged([pathOf(textDocument.uri)]);
      void this.poll();
    });
  }

  start(): void {
    const { connection, client } = this.session;
    this.pollAfter(MIN_PAUSE_MS);
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: `**/{${KNOWN_NAMES.join()}}` }] })
      .catch((error: Error) => connection.console.warn(`Files can't be watched: ${error.message}`));
  }

  private pollAfter(pause: number): void {
    const pollAgain = (cost: number): void => this.pollAfter(Math.max(MIN_PAUSE_MS, cost * PAUSE_FACTOR));
    setTimeout(() => void this.poll().then(pollAgain), pause).unref();
  }

  /** Gives the milliseconds that it worked, to the nearest turn. */
  private async poll(): Promise<number> {
    let turns = 0;
    await inTurns(this.session.service.workspace.pollDisk(), TURN_MS, () => turns++);
    return turns * TURN_MS;
  }
}
