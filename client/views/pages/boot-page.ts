import type { FromBoot, ToBoot } from '../page-messages';
import { byId, clickable, connect, element, showStatus, walkRowsWithKeys } from './page';
import './boot-page.css';

type Outcome = NonNullable<ToBoot['outcome']>;
type Row = Outcome['flash'][number]['rows'][number];

const filter = byId<HTMLInputElement>('filter');
const entry = byId<HTMLSelectElement>('entry');
const main = byId('sections');
let outcome: Outcome | null = null;

const send = connect<ToBoot, FromBoot>((view) => {
  ({ outcome } = view);
  entry.replaceChildren(...view.entries.map((name) => new Option(name ? `run ${name}` : 'This script', name)));
  entry.value = outcome?.entry ?? '';
  entry.hidden = view.entries.length < 2;
  draw();
});

function draw(): void {
  if (!outcome) {
    main.replaceChildren();
    return showStatus('This file holds no commands yet.');
  }
  const { board, boots, flash, steps, limit } = outcome;
  const wanted = steps.filter(({ command }) => command.includes(filter.value));
  main.replaceChildren(
    ...boots.flatMap(({ command, bootargs, ram }) => [
      ...(command !== null || ram.length > 0 ? [element('h2', '', [command ?? 'RAM'])] : []),
      ...bootargs.map((value, index) =>
        element('p', 'bootargs', [element('span', 'note', [index ? 'or' : 'bootargs']), value]),
      ),
      drawMap(ram),
    ]),
    ...flash.flatMap(({ device, rows }) => [element('h2', '', [device]), drawMap(rows)]),
    element('h2', '', ['Steps']),
    element('table', 'steps', [element('tbody', '', wanted.map(drawStep))]),
  );
  const doubt = steps.some(({ isCertain }) => !isCertain)
    ? ' A step marked ? depends on what only the board knows.'
    : '';
  showStatus(
    limit ?? `${board === null ? 'No board is known, so only what the file sets is shown.' : `For ${board}.`}${doubt}`,
    limit !== null,
  );
}

function opening(row: HTMLElement, location: Row['place']): HTMLElement {
  return location ? clickable(row, () => send({ kind: 'open', location })) : row;
}

function drawStep({ command, depth, isCertain, place }: Outcome['steps'][number]): HTMLElement {
  const text = element('td', 'command', [command]);
  text.style.paddingLeft = `${depth * 1.5}em`;
  return opening(element('tr', '', [element('td', 'doubt', [isCertain ? '' : '?']), text]), place);
}

/** A column of blocks, lowest address first. Their heights grow with the logarithm of their extent, so that all can be seen. */
function drawMap(rows: Row[]): HTMLElement {
  const lines = rows.map(({ kind, name, start, size, room, sizeText, roomText, place }) => {
    const isTooLarge = size !== null && room !== null && Number(size) > Number(room);
    const block = element('td', 'block', []);
    // An image fills as much of its room as its file needs.
    const share = room === null ? 1 : Number(size ?? 0) / Number(room);
    block.style.setProperty('--filled', `${100 * Math.min(1, share)}%`);
    const line = element('tr', `${kind.replace(' ', '-')}${isTooLarge ? ' too-large' : ''}`, [
      element('td', 'address', [start]),
      block,
      element('td', 'name', [name, element('span', 'note', [sizeText])]),
      element('td', 'room', [roomText && `${isTooLarge ? '⚠ only' : 'room for'} ${roomText}`]),
    ]);
    const extent = kind === 'bank' || kind === 'transfer' ? 0 : Number(room ?? size ?? 0);
    line.style.height = `${Math.max(22, 5 * (Math.log2(extent || 1) - 14))}px`;
    return opening(line, place);
  });
  return element('table', 'map', [element('tbody', '', lines)]);
}

filter.addEventListener('input', draw);
entry.addEventListener('change', () => send({ kind: 'entry', entry: entry.value }));
walkRowsWithKeys(filter, main);
