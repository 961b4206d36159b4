// An editor for the built server, spoken to over standard input and output.
import { spawn, spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type Registration,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { SourceFile } from '../../server/src/text/source-file';

export const DTLENS = join(__dirname, '../../dist/dtlens.js');
const PATIENCE_MS = 60_000;

/** Runs the built command. */
export function dtlens(cwd: string, line: string, env = {}) {
  return spawnSync(process.execPath, [DTLENS, ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '', ...env },
  });
}

export async function startEditor(
  context: TestContext,
  root: string,
  capabilities: ClientCapabilities = {},
  settings = {},
  options = {},
) {
  const server = spawn(process.execPath, [DTLENS, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  context.after(() => {
    connection.dispose();
    server.kill();
  });
  /** A name with a scheme is a URI already. */
  const uriOf = (name: string) => (/^[\w-]+:/.test(name) ? name : pathToFileURL(join(root, name)).toString());
  const documents = new Map<string, { file: SourceFile; version: number }>();
  const published = new Map<string, { version?: number; diagnostics: Diagnostic[] }>();
  const messages: string[] = [];
  const events = new EventEmitter();
  connection.onNotification('textDocument/publishDiagnostics', (parameters) => {
    published.set(parameters.uri, parameters);
    events.emit('published');
  });
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  const registrations = new Map<string, Registration>();
  connection.onRequest('client/registerCapability', (parameters) => {
    for (const each of parameters.registrations) registrations.set(each.id, each);
    events.emit('registered');
  });
  connection.onRequest('client/unregisterCapability', ({ unregisterations }) => {
    for (const { id } of unregisterations) registrations.delete(id);
    events.emit('registered');
  });
  connection.onRequest(() => null);
  connection.listen();
  const initializationOptions = { settings: { schemas: 'builtin', ...settings }, ...options };
  const { capabilities: declared } = await connection.sendRequest<InitializeResult>('initialize', {
    processId: process.pid,
    rootUri: uriOf(''),
    capabilities,
    initializationOptions,
  });
  await connection.sendNotification('initialized', {});

  /** `marked` is text that occurs once, with `|` at the place meant. */
  const positionOf = (name: string, marked: string) => {
    const { file } = documents.get(name)!;
    const places = file.text.split(marked.replaceAll('|', ''));
    if (places.length !== 2) throw new Error(`${marked} occurs ${places.length - 1} times in ${name}`);
    return file.positionAt(places[0].length + Math.max(0, marked.indexOf('|')));
  };

  return {
    connection,
    declared,
    registrations,
    /** Waits until the registrations satisfy `wanted`. */
    async registered(wanted: () => boolean) {
      const signal = AbortSignal.timeout(PATIENCE_MS);
      while (!wanted()) await once(events, 'registered', { signal });
    },
    messages,
    uriOf,
    positionOf,
    textOf: (name: string) => documents.get(name)!.file.text,
    async open(name: string, languageId = 'dts', text = readFileSync(join(root, name), 'utf8')) {
      documents.set(name, { file: new SourceFile(name, text), version: 1 });
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri: uriOf(name), languageId, version: 1, text },
      });
    },
    async close(name: string) {
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },
    /** An incremental edit of text that occurs once. */
    async replace(name: string, old: string, text: string) {
      const { file, version } = documents.get(name)!;
      const range = { start: positionOf(name, old), end: positionOf(name, `${old}|`) };
      documents.set(name, {
        file: new SourceFile(
          name,
          file.text.replace(old, () => text),
        ),
        version: version + 1,
      });
      await connection.sendNotification('textDocument/didChange', {
        textDocument: { uri: uriOf(name), version: version + 1 },
        contentChanges: [{ range, text }],
      });
    },
    // eslint-disable-next-line @typescript-eslint/no-explicit-any
    ask<T = any>(method: string, name: string, marked?: string, extra = {}): Promise<T> {
      const position = marked === undefined ? undefined : positionOf(name, marked);
      return connection.sendRequest(method, { textDocument: { uri: uriOf(name) }, position, ...extra });
    },
    /** Waits for diagnostics of the current text that satisfy `wanted`, since they come in stages. */
    async diagnostics(name: string, wanted: (diagnostics: Diagnostic[]) => boolean = () => true) {
      const signal = AbortSignal.timeout(PATIENCE_MS);
      for (;;) {
        const latest = published.get(uriOf(name));
        if (latest && latest.version === documents.get(name)?.version && wanted(latest.diagnostics))
          return latest.diagnostics;
        await once(events, 'published', { signal }).catch(() => {
          throw new Error(`the diagnostics of ${name} stayed at ${JSON.stringify(latest)}`);
        });
      }
    },
  };
}
