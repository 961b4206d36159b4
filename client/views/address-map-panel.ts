import type { Disposable, Uri } from 'vscode';
import type { FromAddressMap, ToAddressMap } from './page-messages';
import { Panel } from './panel';
import type { ViewedBoard } from './viewed-board';

const BODY = `
<header role="toolbar">
  <input id="filter" type="search" placeholder="Name or address" aria-label="Search by name or address">
  <label><input id="hide-disabled" type="checkbox"> Hide disabled</label>
  <label><input id="only-overlaps" type="checkbox"> Only overlaps</label>
</header>
<p id="status" role="status"></p>
<main>
  <table>
    <thead><tr><th>Start</th><th>End</th><th class="size">Size</th><th>Region</th></tr></thead>
    <tbody id="rows"></tbody>
  </table>
</main>`;

export function registerAddressMap(board: ViewedBoard, extension: Uri): Disposable[] {
  const panel = new Panel<ToAddressMap, FromAddressMap>(board, extension, {
    name: 'address-map',
    title: 'Address Map',
    body: BODY,
    async content() {
      const map = await board.ask('dtlens/addressMap', {});
      return map && { kind: 'map', ...map };
    },
    onMessage: ({ location }) => board.reveal(location),
  });
  return [panel, board.command('dtlens.showAddressMap', () => panel.show())];
}
