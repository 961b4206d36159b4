import { selectPins, summarisePins } from '../../../server/src/features/pins/pin-search';
import type { FromPins, ToPins } from '../page-messages';
import { byId, clickable, connect, element, showStatus, walkRowsWithKeys } from './page';
import './pins-page.css';

type Table = ToPins['tables'][number];
type Row = Table['rows'][number];

const STATUS_TEXTS = { conflict: '⚠ conflict', shared: 'shared', used: '', free: 'free', reserved: 'reserved' };

const filter = byId<HTMLInputElement>('filter');
const hideFree = byId<HTMLInputElement>('hide-free');
const onlyConflicts = byId<HTMLInputElement>('only-conflicts');
const main = byId('tables');
let tables: Table[] = [];

const send = connect<ToPins, FromPins>((pins) => {
  ({ tables } = pins);
  draw();
});

function draw(): void {
  const selection = { filter: filter.value, hideFree: hideFree.checked, onlyConflicts: onlyConflicts.checked };
  const wanted = selectPins(tables, selection);
  const rows = (): HTMLElement[] => [...main.querySelectorAll<HTMLElement>('tr[tabindex]')];
  const focused = rows().findIndex((row) => row === document.activeElement);
  main.replaceChildren(...wanted.map(drawTable));
  rows()[0]?.setAttribute('tabindex', '0');
  rows()[focused]?.focus({ preventScroll: true });
  const hasConflict = wanted.some((table) => table.rows.some(({ status }) => status === 'conflict'));
  showStatus(wanted.length === 0 && tables.length > 0 ? 'Nothing matches' : summarisePins(wanted), hasConflict);
}

function opening(row: HTMLElement, location: Table['place']): HTMLElement {
  return clickable(row, () => send({ kind: 'open', location }));
}

function drawTable(table: Table): HTMLElement {
  const { kind, name, path, compatible, note, place, rows } = table;
  const notes = [compatible, note].flatMap((text) => (text ? element('span', 'note', [text]) : []));
  const title = element('th', '', [`${kind === 'pins' ? 'Pins' : 'GPIO lines'} of ${name}`, ...notes]);
  title.setAttribute('colspan', '4');
  title.title = path;
  return element('table', '', [
    element('thead', '', [opening(element('tr', '', [title]), place)]),
    element(
      'tbody',
      '',
      rows.flatMap((row) => drawRow(row, table)),
    ),
  ]);
}

/** A line for each user, of which the first has the names. */
function drawRow({ name, pin, label, status, users }: Row, table: Table): HTMLElement[] {
  const names = [
    name,
    ...(pin ? [element('span', 'pin', [pin])] : []),
    ...(label ? [element('span', 'label', [`"${label}"`])] : []),
  ];
  return (users.length > 0 ? users : [undefined]).map((user, index) => {
    const line = element('tr', status, [
      element('td', 'name', index === 0 ? names : []),
      // The tooltip has the whole path.
      element('td', 'owner', [user?.owner.replace(/.*\/(?=.)/, '') ?? '']),
      element('td', 'function', [
        ...breakable(user?.function ?? ''),
        ...(user?.note ? [element('span', 'note', [user.note])] : []),
      ]),
      element('td', 'status', [index === 0 ? STATUS_TEXTS[status] : '']),
    ]);
    line.title = user?.path ?? '';
    return opening(line, user?.place ?? table.place);
  });
}

/** In a narrow panel, a macro's name wraps after an underscore and never within a number. */
function breakable(name: string): (string | HTMLElement)[] {
  return name.split(/(?<=_)/).flatMap((part) => [part, element('wbr', '', [])]);
}

for (const control of [filter, hideFree, onlyConflicts]) control.addEventListener('input', draw);
walkRowsWithKeys(filter, main);
