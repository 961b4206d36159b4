// A page beside the editor that is drawn again whenever the board changes.
import { Disposable, Uri, ViewColumn, type Webview, type WebviewPanel, window } from 'vscode';
import type { FromAnyPage, ToAnyPage } from './page-messages';
import type { ViewedBoard } from './viewed-board';

interface PageOptions<ToPage, FromPage> {
  /** The base name of its script and its style sheet in dist/. */
  name: string;
  title: string;
  /** Fixed markup: whatever comes from a source reaches the page as a message. */
  body: string;
  /** Undefined if there is no board to show. */
  content(): Promise<(ToPage & { board: string }) | null>;
  onMessage(message: FromPage): Promise<unknown>;
}

export class Panel<ToPage, FromPage> {
  private panel: WebviewPanel | undefined;
  private isLoading = false;
  private isStale = false;

  constructor(
    private readonly board: ViewedBoard,
    private readonly extension: Uri,
    private readonly page: PageOptions<ToPage, FromPage>,
  ) {}

  get isVisible(): boolean {
    return this.panel?.visible ?? false;
  }

  show(): void {
    if (this.panel) return this.panel.reveal();
    const dist = Uri.joinPath(this.extension, 'dist');
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [dist] };
    const panel = window.createWebviewPanel(`dtlens.${this.page.name}`, this.page.title, ViewColumn.Beside, options);
    const listeners = Disposable.from(
      this.board.onChange(() => void this.refresh()),
      panel.onDidChangeViewState(() => void this.refresh()),
      panel.webview.onDidReceiveMessage((message: FromPage | FromAnyPage) => {
        const handled = message === 'ready' ? this.refresh() : this.page.onMessage(message);
        handled.catch((error: Error) => window.showErrorMessage(error.message));
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.panel = undefined;
    });
    panel.webview.html = this.html(panel.webview, dist);
    this.panel = panel;
  }

  post(message: ToPage | ToAnyPage): void {
    void this.panel?.webview.postMessage(message);
  }

  /** Runs one request at a time. Changes during it are coalesced into one more. */
  async refresh(): Promise<void> {
    this.isStale = true;
    if (this.isLoading) return;
    this.isLoading = true;
    while (this.isStale && this.isVisible) {
      this.isStale = false;
      try {
        const content = await this.page.content();
        if (content && this.panel) this.panel.title = `${this.page.title}: ${content.board}`;
        this.post(content ?? { kind: 'failure', message: 'The board’s file is closed or gone.' });
      } catch (error) {
        this.post({ kind: 'failure', message: (error as Error).message });
      }
    }
    this.isLoading = false;
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private html(webview: Webview, dist: Uri): string {
    const file = (ending: string): Uri => webview.asWebviewUri(Uri.joinPath(dist, `${this.page.name}-page.${ending}`));
    const policy = `default-src 'none'; script-src ${webview.cspSource}; style-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
    return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" href="${file('css')}">
<title>${this.page.title}</title>
</head>
<body>${this.page.body}<script src="${file('js')}"></script></body>
</html>`;
  }
}
