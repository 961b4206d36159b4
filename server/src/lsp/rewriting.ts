// Rename and formatting.
import { LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver/node';
import { RefusalError } from '../features/language-support';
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

  connection.onRenameRequest(async (parameters) => {
    const { newName } = parameters;
    const edits = await askAt(session, parameters, (support, file, offset) =>
      support.rename?.(file, offset, newName),
    ).catch(refuse);
    return edits ? shownFirst(session, documents.workspaceEditOf(edits), `Rename to ${newName}`) : null;
  });

  connection.onDocumentFormatting(async ({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    const whole = document && { file: document.file, start: 0, end: document.file.text.length };
    return (await document?.support.format?.(whole!).catch(leaveUntouched))?.map(textEditOf) ?? null;
  });

  connection.onDocumentRangeFormatting(async ({ textDocument, range }) => {
    const document = documents.get(textDocument.uri);
    return (
      (await document?.support.format?.(spanOf(document.file, range)).catch(leaveUntouched))?.map(textEditOf) ?? null
    );
  });

  /** No error, since formatting on save would raise it at each save of unfinished text. */
  function leaveUntouched(error: unknown): undefined {
    if (!(error instanceof RefusalError)) throw error;
    connection.console.info(`Not formatted: ${error.message}`);
    return undefined;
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
