// Connects the comparison with git's HEAD to the editor: trust, the status bar, and noticing a commit.
import { type OldFindingsStatus, METHODS } from './custom-protocol';
import { answer } from './requests';
import type { Session } from './session';

const POLL_MS = 1000;

export function registerHistory(session: Session): void {
  const { connection, documents, emphasis, refresh } = session;
  setInterval(() => emphasis.head.poll(), POLL_MS).unref();
  connection.onNotification(METHODS.trusted, () => {
    emphasis.head.isTrusted = true;
    refresh();
  });
  answer(session, METHODS.oldFindings, ({ uri }: { uri: string }): OldFindingsStatus | undefined =>
    emphasis.statusOf(documents.pathOf(uri)),
  );
}
