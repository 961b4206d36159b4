import type { Disposable, Uri } from 'vscode';
import type { FromPins, ToPins } from './page-messages';
import { Panel } from './panel';
import type { ViewedBoard } from './viewed-board';

const BODY = `
<header role="toolbar">
  <input id="filter" type="search" placeholder="Pin, device, function or line name" aria-label="Filter the pins and lines">
  <label><input id="hide-free" type="checkbox"> Hide free</label>
  <label><input id="only-conflicts" type="checkbox"> Only conflicts</label>
</header>
<p id="status" role="status"></p>
<main id="tables"></main>`;

export function registerPins(board: ViewedBoard, extension: Uri): Disposable[] {
  const panel = new Panel<ToPins, FromPins>(board, extension, {
    name: 'pins',
    title: 'Pins',
    body: BODY,
    async content() {
      const pins = await board.ask('dtlens/pins', {});
      return pins && { kind: 'pins', ...pins };
    },
    onMessage: ({ location }) => board.reveal(location),
  });
  return [panel, board.command('dtlens.showPins', () => panel.show())];
}
