// Drives any language server from outside, and times it.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  type Diagnostic,
  type MessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { SourceFile } from '../../server/src/text/source-file';

export interface ServerUnderTest {
  command: string[];
  env?: Record<string, string>;
  /** All settings, by section. */
  settings: Record<string, unknown>;
  /** The placeholder that the server publishes for a file before it has read it. */
  placeholder?: string;
}

const PATIENCE_MS = 180_000;

/** The peak and the current memory use. */
type MemoryField = 'VmHWM' | 'VmRSS';

/** In MB. A process that has just ended has none. */
export function memoryOf(pid: number, field: MemoryField) {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
}

export class TimedEditor {
  readonly launched = performance.now();
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly connection: MessageConnection;
  private readonly events = new EventEmitter();
  private readonly published = new Map<string, { diagnostics: Diagnostic[]; at: number }>();
  private readonly texts = new Map<string, SourceFile>();
  version = 0;

  constructor(readonly subject: ServerUnderTest) {
    this.server = spawn(process.execPath, subject.command, { env: { ...process.env, ...subject.env } });
    this.server.stderr.resume();
    this.connection = createMessageConnection(
      new StreamMessageReader(this.server.stdout),
      new StreamMessageWriter(this.server.stdin),
    );
    this.connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
      this.published.set(decodeURIComponent(uri), { diagnostics, at: performance.now() });
      this.events.emit('published');
    });
    this.connection.onRequest('workspace/configuration', ({ items }) =>
      items.map(({ section = '' }) => subject.settings[section] ?? null),
    );
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  async initialize(root: string) {
    const uri = pathToFileURL(root).href;
    const capabilities = {
      workspace: { configuration: true },
      textDocument: { publishDiagnostics: { relatedInformation: true } },
    };
    await this.connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: uri,
      workspaceFolders: [{ uri, name: 'linux' }],
      capabilities,
    });
    await this.connection.sendNotification('initialized', {});
    await this.connection.sendNotification('workspace/didChangeConfiguration', { settings: this.subject.settings });
  }

  async open(path: string, text: string) {
    this.texts.set(path, new SourceFile(path, text));
    await this.connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri: pathToFileURL(path).href, languageId: 'devicetree', version: ++this.version, text },
    });
  }

  async close(path: string) {
    await this.connection.sendNotification('textDocument/didClose', {
      textDocument: { uri: pathToFileURL(path).href },
    });
  }

  textOf(path: string) {
    return this.texts.get(path)!.text;
  }

  /** Returns the time at which the edit was sent. */
  async type(path: string, offset: number, removed: number, text: string) {
    const file = this.texts.get(path)!;
    const range = { start: file.positionAt(offset), end: file.positionAt(offset + removed) };
    this.texts.set(path, new SourceFile(path, file.text.slice(0, offset) + text + file.text.slice(offset + removed)));
    this.published.delete(decodeURIComponent(pathToFileURL(path).href));
    const sent = performance.now();
    await this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: pathToFileURL(path).href, version: ++this.version },
      contentChanges: [{ range, text }],
    });
    return sent;
  }

  /** When diagnostics arrived that satisfy `wanted`. */
  async diagnosed(path: string, wanted: (diagnostics: Diagnostic[]) => boolean) {
    for (const signal = AbortSignal.timeout(PATIENCE_MS); ; await once(this.events, 'published', { signal })) {
      const latest = this.published.get(decodeURIComponent(pathToFileURL(path).href));
      if (latest && wanted(latest.diagnostics)) return latest.at;
    }
  }

  /** How long the answer took. */
  async ask(method: string, path: string, offset: number) {
    const start = performance.now();
    await this.connection.sendRequest(method, {
      textDocument: { uri: pathToFileURL(path).href },
      position: this.texts.get(path)!.positionAt(offset),
    });
    return performance.now() - start;
  }

  memory(field: MemoryField) {
    return memoryOf(this.server.pid!, field);
  }

  async stop() {
    this.connection.dispose();
    this.server.kill('SIGKILL');
    await once(this.server, 'exit');
  }
}
