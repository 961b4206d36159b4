// Endpoints: the code lenses, the jump to the peer, and Connect. Each is a command, so that any editor can run it.
import { CodeLensRequest, MessageType, type Position } from 'vscode-languageserver/node';
import { RefusalError } from '../base/expected-error';
import { connectTo, freeEndpoints, locatePeer } from '../features/dts/graph/endpoint-commands';
import { endpointLenses } from '../features/dts/graph/endpoints';
import { type Query, queryAt } from '../features/dts/query';
import { placeName } from '../features/dts/quotes';
import type { Awaitable } from '../features/language-support';
import { COMMANDS, type EndpointChoice, METHODS } from './custom-protocol';
import { rangeOf } from './documents';
import { answer, answerIn } from './requests';
import type { Session } from './session';

/** More buttons than this don't fit in a message. */
const MAX_CHOICES = 20;

export function registerGraph(session: Session): void {
  const { service } = session;
  answerIn(session, CodeLensRequest.type, ({ uri, support, file }) => {
    if (support !== service.dts) return undefined;
    const connect = session.options.isOwnClient ? COMMANDS.pickEndpoint : COMMANDS.connect;
    const commands = { peer: COMMANDS.showPeer, connect, none: '' };
    return endpointLenses(service.workspace.analysisOf(file).compilation, file).map(({ span, title, action }) => {
      const range = rangeOf(span);
      return { range, command: { title, command: commands[action], arguments: [uri, range.start] } };
    });
  });

  answer(session, METHODS.freeEndpoints, ({ uri, position }: { uri: string; position: Position }) =>
    showingRefusal(session, () => freeEndpoints(queryOf(session, uri, position))),
  );
}

/** Runs COMMANDS.showPeer. */
export function showPeer(session: Session, [uri, position]: unknown[]): Promise<void> {
  return showingRefusal(session, async () => {
    const span = locatePeer(queryOf(session, uri, position));
    const { uri: target, range: selection } = session.documents.locationOf({ ...span, end: span.start });
    // Not every editor can be asked to show a document.
    const shown = await session.connection.window
      .showDocument({ uri: target, takeFocus: true, selection })
      .catch(() => undefined);
    if (!shown?.success) throw new RefusalError(`The other end is at ${placeName(span)}.`);
  });
}

/** Runs COMMANDS.connect. */
export function connectEndpoint(session: Session, [uri, position, path]: unknown[]): Promise<void> {
  return showingRefusal(session, async () => {
    const chosen = path ?? (await askForChoice(session, freeEndpoints(queryOf(session, uri, position))));
    if (chosen === undefined) return;
    // A new query, since the text may have changed while the user was choosing.
    const edit = session.documents.workspaceEditOf(connectTo(queryOf(session, uri, position), String(chosen)));
    await session.connection.workspace.applyEdit({ label: 'Connect endpoints', edit });
  });
}

/** As a plain message, since a cursor outside an endpoint is no error. */
async function showingRefusal<T>({ connection }: Session, work: () => Awaitable<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    await connection.sendNotification('window/showMessage', { type: MessageType.Info, message: error.message });
    return undefined;
  }
}

function queryOf({ documents, service }: Session, uri: unknown, position: unknown): Query {
  const file = documents.get(String(uri))?.file;
  const { line, character } = (position ?? {}) as Partial<Position>;
  if (!file || !Number.isInteger(line) || !Number.isInteger(character))
    throw new RefusalError('This command takes the URI of an open document and a position.');
  return queryAt(service.workspace, file, file.offsetAt(position as Position));
}

async function askForChoice({ connection }: Session, choices: EndpointChoice[]): Promise<string | undefined> {
  const actions = choices.slice(0, MAX_CHOICES).map(({ title }, index) => ({ title: `${index + 1}. ${title}` }));
  const picked = await connection.window.showInformationMessage('Connect this endpoint to:', ...actions);
  return choices[actions.findIndex(({ title }) => title === picked?.title)]?.path;
}
