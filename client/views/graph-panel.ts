import { extname } from 'node:path';
import { type Disposable, type TextEditor, Uri, window, workspace } from 'vscode';
import { blobPathOf, type GraphFormat, type GraphSelection } from '../../server/src/lsp/views-protocol';
import type { FromGraph, ToGraph } from './page-messages';
import { Panel } from './panel';
import { isSource, type ViewedBoard } from './viewed-board';

const BODY = `
<header role="toolbar">
  <input id="filter" type="search" placeholder="Filter devices" aria-label="Filter devices by name, path or compatible">
  <label><input id="hide-disabled" type="checkbox"> Hide disabled</label>
  <button id="zoom-out" title="Zoom out (-)" aria-label="Zoom out">−</button>
  <button id="zoom-in" title="Zoom in (+)" aria-label="Zoom in">+</button>
  <button id="fit" title="Fit the whole graph (0)">Fit</button>
  <button id="export" title="Save as SVG, DOT, Mermaid or JSON">Export…</button>
</header>
<p id="status" role="status"></p>
<main id="canvas" tabindex="0" aria-label="Graph. Arrow keys move, and Enter goes to the source."></main>`;

const FILTERS = { SVG: ['svg'], DOT: ['dot'], Mermaid: ['mmd'], JSON: ['json'] };
const FORMATS: Record<string, GraphFormat> = { '.dot': 'dot', '.mmd': 'mermaid', '.json': 'json' };

export function registerGraph(board: ViewedBoard, extension: Uri): Disposable[] {
  let options: GraphSelection = {};
  const panel: Panel<ToGraph, FromGraph> = new Panel<ToGraph, FromGraph>(board, extension, {
    name: 'graph',
    title: 'Graph',
    body: BODY,
    async content() {
      const graph = await board.ask('dtlens/graph', { ...options, format: 'svg' });
      return graph && { kind: 'graph', ...graph };
    },
    async onMessage(message) {
      if (message.kind === 'export') return exportGraph(board, options);
      if (message.kind === 'options') {
        options = { filter: message.filter, hideDisabled: message.hideDisabled };
        // A new page sends its options while it has the focus, so no text editor is active then.
        return Promise.all([panel.refresh(), followCursor(window.visibleTextEditors.find(isSource))]);
      }
      const location = await board.ask('dtlens/locateNode', { path: message.path });
      return location && board.reveal(location);
    },
  });
  const followCursor = async (editor: TextEditor | undefined): Promise<void> => {
    if (panel.isVisible && isSource(editor))
      panel.post({ kind: 'cursor', path: await board.nodeAtCursor(editor).catch(() => null) });
  };
  return [
    panel,
    board.command('dtlens.showGraph', () => panel.show()),
    board.onChange(() => followCursor(window.activeTextEditor)),
    // During typing, the update after the next pause does this.
    window.onDidChangeTextEditorSelection(({ textEditor }) => board.isSettled && followCursor(textEditor)),
  ];
}

async function exportGraph(board: ViewedBoard, options: GraphSelection): Promise<void> {
  const source = blobPathOf(Uri.parse(board.uri!).fsPath);
  const defaultUri = Uri.file(`${source.slice(0, source.length - extname(source).length)}.svg`);
  const target = await window.showSaveDialog({ defaultUri, filters: FILTERS, title: 'Export the graph' });
  const graph =
    target && (await board.ask('dtlens/graph', { ...options, format: FORMATS[extname(target.path)] ?? 'svg' }));
  if (graph) await workspace.fs.writeFile(target, Buffer.from(graph.text));
}
