// The board that all views show. It follows the active editor, but stays while the user moves among the board's files.
import {
  commands,
  Disposable,
  EventEmitter,
  languages,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { LanguageClient, Location } from 'vscode-languageclient/node';
import { DTS_DOCUMENTS } from '../../server/src/lsp/custom-protocol';
import type { ViewRequests } from '../../server/src/lsp/views-protocol';
import { onChecked } from '../checked-event';

/** Views wait for a pause in typing, so that they never stand between a keystroke and its diagnostics. */
const PAUSE_MS = 200;

export function isSource(editor: TextEditor | undefined): editor is TextEditor {
  return editor !== undefined && languages.match(DTS_DOCUMENTS, editor.document) > 0;
}

export class ViewedBoard {
  /** A file of the board. */
  uri: string | undefined;
  private readonly changed = new EventEmitter<void>();
  /** Fires when another board comes into view, or this one is edited. */
  readonly onChange = this.changed.event;
  private readonly subscriptions: Disposable;
  private timer: NodeJS.Timeout | undefined;
  private sourceColumn = ViewColumn.One;

  constructor(private readonly client: LanguageClient) {
    this.subscriptions = Disposable.from(
      this.changed,
      window.onDidChangeActiveTextEditor(() => this.updateSoon()),
      workspace.onDidChangeTextDocument(
        ({ document }) => languages.match(DTS_DOCUMENTS, document) > 0 && document.isDirty && this.updateSoon(),
      ),
      onChecked(client, () => this.updateSoon()),
    );
  }

  /** True unless an update is waiting for a pause in typing. */
  get isSettled(): boolean {
    return this.timer === undefined;
  }

  /** Null if there is no board. Rejects with a message for the user. */
  async ask<Method extends keyof ViewRequests>(
    method: Method,
    parameters: ViewRequests[Method][0],
    uri: string | undefined = this.uri,
  ): Promise<ViewRequests[Method][1] | null> {
    return uri === undefined ? null : this.client.sendRequest(method, { ...parameters, uri });
  }

  /** A command that shows the active editor's board, or the one already in view if no source is active. */
  command(name: string, show: () => unknown): Disposable {
    return commands.registerCommand(name, () => {
      const editor = window.activeTextEditor;
      if (isSource(editor)) this.view(editor);
      return this.uri === undefined ? void window.showInformationMessage('Open a devicetree file first.') : show();
    });
  }

  /** Opens the location in the column where the user edits, not over the view. */
  async reveal(location: Location, preserveFocus = false, viewColumn = this.sourceColumn): Promise<void> {
    const selection = this.client.protocol2CodeConverter.asRange(location.range);
    await window.showTextDocument(Uri.parse(location.uri), { selection, viewColumn, preserveFocus });
  }

  async nodeAtCursor(editor: TextEditor | undefined = window.activeTextEditor): Promise<string | null> {
    if (!isSource(editor)) return null;
    const { line, character } = editor.selection.active;
    return this.ask('dtlens/nodeAt', { document: editor.document.uri.toString(), position: { line, character } });
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private view({ document, viewColumn }: TextEditor): void {
    this.sourceColumn = viewColumn ?? this.sourceColumn;
    if (this.uri === undefined) void commands.executeCommand('setContext', 'dtlens.hasBoard', true);
    if (this.uri !== document.uri.toString()) this.updateSoon();
    this.uri = document.uri.toString();
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), PAUSE_MS);
  }

  private async update(): Promise<void> {
    this.timer = undefined;
    if (!this.client.isRunning()) return;
    const editor = window.activeTextEditor;
    if (isSource(editor)) {
      this.sourceColumn = editor.viewColumn ?? this.sourceColumn;
      const other = editor.document.uri.toString();
      const stays = other === this.uri || (await this.ask('dtlens/viewedBoard', { other }).catch(() => null))?.hasOther;
      if (!stays && editor === window.activeTextEditor) return this.view(editor);
    }
    this.changed.fire();
  }
}
