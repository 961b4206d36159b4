// Rename and formatting.
import {
  LSPErrorCodes,
  type Range,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { RefusalError } from '../features/language-support';
import type { Span } from '../text/source-file';
import { signalOf } from './cancellation';
import { rangeOf, spanOf, textEditOf } from './documents';
import { askAt, type Session } from './session';

export function registerRewriting(session: Session): void {
  const { connection, documents } = session;

  connection.onPrepareRename(async (parameters) => {
    const span = await askAt(session, parameters, (support, file, offset) =>
      support.renameTarget?.(file, offset),
    ).catch(refuse);
    return span ? rangeOf(span) : null;
  });

  connection.onRenameRequest(async (parameters, token) => {
    const { newName } = parameters;
    const edits = await askAt(session, parameters, (support, file, offset) =>
      support.rename?.(file, offset, newName, signalOf(token)),
    ).catch(refuse);
    return edits ? shownFirst(session, documents.workspaceEditOf(edits), `Rename to ${newName}`) : null;
  });

  connection.onDocumentFormatting(({ textDocument }) => formatted(session, textDocument.uri));
  connection.onDocumentRangeFormatting(({ textDocument, range }) => formatted(session, textDocument.uri, range));
}

async function formatted({ connection, documents }: Session, uri: string, range?: Range): Promise<TextEdit[] | null> {
  const document = documents.get(uri);
  if (!document?.support.format) return null;
  const { file, hasByteOrderMark } = document;
  try {
    const edits = await document.support.format(
      range ? spanOf(file, range) : { file, start: 0, end: file.text.length },
    );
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

function refuse(error: unknown): never {
  throw error instanceof RefusalError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
}

/** An editor that can do so shows the edits, and applies them once the user agrees. */
function shownFirst({ client, documents }: Session, edit: WorkspaceEdit, label: string): WorkspaceEdit {
  const abilities = client.workspace?.workspaceEdit;
  if (!abilities?.documentChanges || !abilities.changeAnnotationSupport) return edit;
  return {
    changeAnnotations: { rename: { label, needsConfirmation: true } },
    documentChanges: Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({
      textDocument: { uri, version: documents.get(uri)?.version ?? null },
      edits: edits.map((each) => ({ ...each, annotationId: 'rename' })),
    })),
  };
}
