// Rename and formatting.
import {
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  PrepareRenameRequest,
  type Range,
  RenameRequest,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { RefusalError } from '../base/expected-error';
import type { Span } from '../text/source-file';
import { rangeOf, type ServedDocument, spanOf, textEditOf } from './documents';
import { answerAt, answerIn } from './requests';
import type { Session } from './session';

export function registerRewriting(session: Session): void {
  answerAt(session, PrepareRenameRequest.type, async ({ support, file, offset }) => {
    const span = await support.renameTarget?.(file, offset);
    return span && rangeOf(span);
  });

  answerAt(session, RenameRequest.type, async ({ support, file, offset }, { newName }, signal) => {
    const edits = await support.rename?.(file, offset, newName, signal);
    return edits && withVersions(session, session.documents.workspaceEditOf(edits));
  });

  answerIn(session, DocumentFormattingRequest.type, (document) => formatted(session, document));
  answerIn(session, DocumentRangeFormattingRequest.type, (document, { range }) => formatted(session, document, range));
}

async function formatted({ connection }: Session, document: ServedDocument, range?: Range): Promise<TextEdit[] | null> {
  const { support, file, hasByteOrderMark } = document;
  if (!support.format) return null;
  try {
    const edits = await support.format(range ? spanOf(file, range) : { file, start: 0, end: file.text.length });
    const isAtMark = ({ start, end }: Span): boolean => hasByteOrderMark && start === 0 && end > 0;
    return edits.map(({ span, newText }) =>
      textEditOf({ span: isAtMark(span) ? { ...span, start: 1 } : span, newText }),
    );
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    // No error, since formatting on save would raise it at each save of unfinished text.
    connection.console.info(`Not formatted: ${error.message}`);
    return null;
  }
}

/** An editor that can check versions refuses the edits if a file has changed meanwhile. */
function withVersions({ client, documents }: Session, edit: WorkspaceEdit): WorkspaceEdit {
  if (!client.workspace?.workspaceEdit?.documentChanges) return edit;
  return {
    documentChanges: Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({
      textDocument: { uri, version: documents.get(uri)?.version ?? null },
      edits,
    })),
  };
}
