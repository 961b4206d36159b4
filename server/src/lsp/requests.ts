// The one place that every request passes through.
import {
  type CancellationToken,
  type ConnectionStrategy,
  LSPErrorCodes,
  type Position,
  type RequestType,
  ResponseError,
} from 'vscode-languageserver/node';
import { RefusalError } from '../base/expected-error';
import type { Awaitable } from '../features/language-support';
import { UnreadableFileError } from '../files/file-store';
import { OutdatedError } from '../project/analysis';
import type { ServedDocument } from './documents';
import type { Session } from './session';

/** One of LSP's request types, or the name of a method of our own. */
type Request<Parameters, Result> = RequestType<Parameters, Result, unknown> | string;
/** `undefined` is sent as null. */
type Answer<Result> = Awaitable<NoInfer<Result> | undefined>;

/** Editors cancel a request when the next keystroke makes it useless. One that is still queued is never started. */
export const DROP_CANCELLED: ConnectionStrategy = {
  cancelUndispatched: () => ({ jsonrpc: '2.0', id: null, error: cancelled().toJson() }),
};

/** `signal` is aborted when the client cancels. A RefusalError fails the request with its message. */
export function answer<Parameters, Result>(
  { connection }: Session,
  request: Request<Parameters, Result>,
  respond: (parameters: Parameters, signal: AbortSignal) => Answer<Result>,
): void {
  const method = typeof request === 'string' ? request : request.method;
  connection.onRequest(method, async (parameters: Parameters, token: CancellationToken) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort(cancelled()));
    try {
      return (await respond(parameters, controller.signal)) ?? null;
    } catch (error) {
      if (error instanceof OutdatedError) throw new ResponseError(LSPErrorCodes.ContentModified, error.message);
      const isRefusal = error instanceof RefusalError || error instanceof UnreadableFileError;
      throw isRefusal ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
    }
  });
}

/** For a request about a document. The answer is null if that isn't open or isn't ours. */
export function answerIn<Parameters extends { textDocument: { uri: string } }, Result>(
  session: Session,
  request: Request<Parameters, Result>,
  respond: (document: ServedDocument, parameters: Parameters, signal: AbortSignal) => Answer<Result>,
): void {
  answer(session, request, (parameters, signal) => {
    const document = session.documents.get(parameters.textDocument.uri);
    return document && respond(document, parameters, signal);
  });
}

/** The same for a request about a position. */
export function answerAt<Parameters extends { textDocument: { uri: string }; position: Position }, Result>(
  session: Session,
  request: Request<Parameters, Result>,
  respond: (place: ServedDocument & { offset: number }, parameters: Parameters, signal: AbortSignal) => Answer<Result>,
): void {
  answerIn(session, request, (document, parameters, signal) =>
    respond({ ...document, offset: document.file.offsetAt(parameters.position) }, parameters, signal),
  );
}

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}
