// Editors withdraw a request when the next key makes its answer useless.
import {
  type CancellationToken,
  type ConnectionStrategy,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver/node';

function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
}

/** A request that is withdrawn while it waits its turn is never started. */
export const DROP_CANCELLED: ConnectionStrategy = {
  cancelUndispatched: () => ({ jsonrpc: '2.0', id: null, error: cancelled().toJson() }),
};

/** For work that goes through many boards or files. What the signal throws is the answer that the client expects. */
export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort(cancelled()));
  return controller.signal;
}
