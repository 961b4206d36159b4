// Work that a later message makes useless.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, on } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test, type TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import { LSPErrorCodes, StreamMessageReader } from 'vscode-languageserver/node';
import { writeFixture } from '../unit/fixture';
import { DTLENS } from './client';

interface Message {
  id?: number;
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
  error?: { code: number };
}

/** Unlike a client library, it can put several messages into one write, as a busy server finds them. */
async function openAtOnce(context: TestContext, fixture: string, name: string) {
  const { root } = writeFixture(fixture);
  const server = spawn(process.execPath, [DTLENS, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  context.after(() => server.kill());
  const events = new EventEmitter();
  const arrivals = on(events, 'message', { signal: AbortSignal.timeout(60_000) });
  new StreamMessageReader(server.stdout).listen((message) => events.emit('message', message));
  const send = (...messages: Message[]) => {
    const bodies = messages.map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }));
    server.stdin.write(bodies.map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`).join(''));
  };
  const next = async (wanted: (message: Message) => unknown): Promise<Message> => {
    const [message] = (await arrivals.next()).value;
    return wanted(message) ? message : next(wanted);
  };
  const uri = pathToFileURL(join(root, name)).href;
  const text = readFileSync(join(root, name), 'utf8');
  send(
    { id: 0, method: 'initialize', params: { capabilities: {}, rootUri: pathToFileURL(root).href } },
    { method: 'initialized', params: {} },
    { method: 'textDocument/didOpen', params: { textDocument: { uri, languageId: 'dts', version: 1, text } } },
  );
  await next(({ method }) => method === 'textDocument/publishDiagnostics');
  return { send, next, uri };
}

const BOARD = '/dts-v1/;\n/ { uart: serial { }; };';

test('of keys that arrive together, only the last is checked', async (context) => {
  const { send, next, uri } = await openAtOnce(context, BOARD, 'board.dts');
  send(
    ...Array.from({ length: 30 }, (_, key) => ({
      method: 'textDocument/didChange',
      params: { textDocument: { uri, version: key + 2 }, contentChanges: [{ text: `${BOARD}\n&uart${key} { };` }] },
    })),
  );
  const { params } = await next(({ params }) => params?.diagnostics && params.version !== 1);
  assert.equal(params!.version, 31);
});

test('a request that is withdrawn while it waits is not started, and the next is answered', async (context) => {
  const { send, next, uri } = await openAtOnce(context, BOARD, 'board.dts');
  const params = { textDocument: { uri }, position: { line: 1, character: 12 } };
  send(
    { id: 1, method: 'textDocument/hover', params },
    { id: 2, method: 'textDocument/hover', params },
    { method: '$/cancelRequest', params: { id: 1 } },
  );
  assert.equal((await next(({ id }) => id === 1)).error?.code, LSPErrorCodes.RequestCancelled);
  assert.ok((await next(({ id }) => id === 2)).result);
});

test('a search that an edit overtakes is answered with ContentModified', async (context) => {
  const boards = Array.from(
    { length: 20 },
    (_, index) => `//- b${index}.dts\n/dts-v1/;\n#include "soc.dtsi"\n&uart { };`,
  );
  const soc = '/ { uart: serial { }; };';
  const { send, next, uri } = await openAtOnce(context, `//- soc.dtsi\n${soc}\n${boards.join('\n')}`, 'soc.dtsi');
  const params = { textDocument: { uri }, position: { line: 0, character: 5 }, context: { includeDeclaration: false } };
  send({ id: 1, method: 'textDocument/references', params });
  assert.equal(((await next(({ id }) => id === 1)).result as unknown[]).length, boards.length);
  send(
    { id: 2, method: 'textDocument/references', params },
    {
      method: 'textDocument/didChange',
      params: { textDocument: { uri, version: 2 }, contentChanges: [{ text: `\n${soc}` }] },
    },
  );
  assert.equal((await next(({ id }) => id === 2)).error?.code, LSPErrorCodes.ContentModified);
});
