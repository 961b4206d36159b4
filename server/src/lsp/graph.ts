// Endpoints: the code lenses, the jump to the peer, and Connect. Each is a command, so that any editor can run it.
import { type CodeLens, MessageType, type Position } from 'vscode-languageserver/node';
import { type Compilation, locate } from '../devicetree/compilation';
import { type DtNode, nodeAtPath } from '../devicetree/tree/tree';
import { candidatesFor, connect } from '../features/dts/graph/connect';
import { endpointAt, endpointLenses, isConnected, linkHolder, peerOf } from '../features/dts/graph/endpoints';
import { placeName } from '../features/dts/quotes';
import { RefusalError } from '../features/language-support';
import type { SourceFile } from '../text/source-file';
import { COMMANDS, type EndpointChoice, METHODS } from './custom-protocol';
import { rangeOf } from './documents';
import type { Session } from './session';

/** More buttons than this don't fit in a message. */
const MAX_CHOICES = 20;

export function registerGraph(session: Session): void {
  const { connection, documents, service } = session;
  connection.onCodeLens(({ textDocument: { uri } }): CodeLens[] => {
    const document = documents.get(uri);
    if (!document || !service.dts.handles(document.file, document.languageId)) return [];
    const { compilation } = service.workspace.analysisOf(document.file);
    const commands = {
      peer: COMMANDS.showPeer,
      connect: session.options.isOwnClient ? COMMANDS.pickEndpoint : COMMANDS.connect,
      none: '',
    };
    return endpointLenses(compilation, document.file).map(({ span, title, action }) => {
      const range = rangeOf(span);
      return { range, command: { title, command: commands[action], arguments: [uri, range.start] } };
    });
  });

  connection.onRequest(METHODS.freeEndpoints, ({ uri, position }: { uri: string; position: Position }) =>
    explainingRefusal(session, () => choicesFor(endpointOf(session, uri, position))),
  );
}

/** Runs COMMANDS.showPeer and COMMANDS.connect. */
export async function runGraphCommand(
  session: Session,
  command: string,
  [uri, position, path]: unknown[],
): Promise<void> {
  await explainingRefusal(session, async () => {
    if (command === COMMANDS.showPeer) return showPeer(session, endpointOf(session, uri, position));
    const chosen = path ?? (await askForChoice(session, choicesFor(endpointOf(session, uri, position))));
    // The text may have changed while the user was choosing.
    if (chosen !== undefined) await writeLink(session, endpointOf(session, uri, position), chosen);
  });
}

interface Endpoint {
  compilation: Compilation;
  file: SourceFile;
  node: DtNode;
}

async function explainingRefusal<T>({ connection }: Session, work: () => T | Promise<T>): Promise<T | null> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    await connection.sendNotification('window/showMessage', { type: MessageType.Info, message: error.message });
    return null;
  }
}

function endpointOf({ documents, service }: Session, uri: unknown, position: unknown): Endpoint {
  const file = documents.get(String(uri))?.file;
  const { line, character } = (position ?? {}) as Partial<Position>;
  if (!file || !Number.isInteger(line) || !Number.isInteger(character))
    throw new RefusalError('This command takes the URI of an open document and a position.');
  const { compilation } = service.workspace.analysisOf(file);
  const node = endpointAt(compilation, file, file.offsetAt(position as Position));
  if (!node) throw new RefusalError('The cursor is not in an endpoint.');
  return { compilation, file, node };
}

async function showPeer({ connection, documents }: Session, { compilation, node }: Endpoint): Promise<void> {
  const peer = peerOf(compilation, node);
  if (!peer) throw new RefusalError('This endpoint is unconnected.');
  const span = locate(compilation, linkHolder(peer));
  const { uri, range: selection } = documents.locationOf({ ...span, end: span.start });
  // Not every editor can be asked to show a document.
  const shown = await connection.window.showDocument({ uri, takeFocus: true, selection }).catch(() => undefined);
  if (!shown?.success) throw new RefusalError(`The other end is at ${placeName(span)}.`);
}

function choicesFor({ compilation, node }: Endpoint): EndpointChoice[] {
  if (isConnected(compilation, node)) throw new RefusalError('This endpoint is connected already.');
  const choices = candidatesFor(compilation, node).map(({ title, node: { path } }) => ({ title, path }));
  if (choices.length === 0) throw new RefusalError('This board has no other free endpoint or empty port.');
  return choices;
}

async function askForChoice({ connection }: Session, choices: EndpointChoice[]): Promise<string | undefined> {
  const actions = choices.slice(0, MAX_CHOICES).map(({ title }, index) => ({ title: `${index + 1}. ${title}` }));
  const picked = await connection.window.showInformationMessage('Connect this endpoint to:', ...actions);
  return choices[actions.findIndex(({ title }) => title === picked?.title)]?.path;
}

async function writeLink({ connection, documents }: Session, endpoint: Endpoint, path: unknown): Promise<void> {
  const { compilation, file, node } = endpoint;
  const isFree = choicesFor(endpoint).some((choice) => choice.path === path);
  const far = isFree ? nodeAtPath(compilation.tree.root, String(path)) : undefined;
  if (!far) throw new RefusalError(`${String(path)} is not a free endpoint.`);
  const edit = documents.workspaceEditOf(connect(compilation, file, node, far));
  await connection.workspace.applyEdit({ label: 'Connect endpoints', edit });
}
