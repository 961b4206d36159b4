import type { AddressRow } from '../../../server/src/lsp/views-protocol';
import type { FromAddressMap, ToAddressMap } from '../page-messages';
import './address-map-page.css';
import { describeSize, searchRows } from './address-search';
import { byId, clickable, connect, element, showStatus, walkRowsWithKeys } from './page';

const MAX_INDENT = 4;

const filter = byId<HTMLInputElement>('filter');
const hideDisabled = byId<HTMLInputElement>('hide-disabled');
const onlyOverlaps = byId<HTMLInputElement>('only-overlaps');
const table = byId<HTMLTableSectionElement>('rows');
let rows: AddressRow[] = [];

const send = connect<ToAddressMap, FromAddressMap>((map) => {
  if (JSON.stringify(map.rows) === JSON.stringify(rows)) return void summarise();
  ({ rows } = map);
  draw();
});

function draw(): void {
  const wanted = searchRows(rows, filter.value).filter(
    ({ enabled, overlaps }) => (enabled || !hideDisabled.checked) && (overlaps.length > 0 || !onlyOverlaps.checked),
  );
  const digits = rows.reduce((most, row) => Math.max(most, lastAddress(row).toString(16).length), 8);
  const focused = [...table.rows].findIndex((row) => row === document.activeElement);
  table.replaceChildren(...wanted.map((row) => drawRow(row, digits)));
  if (table.rows.length > 0) table.rows[0].tabIndex = 0;
  table.rows[focused]?.focus({ preventScroll: true });
  summarise();
}

function summarise(): void {
  const overlapping = rows.filter(({ overlaps }) => overlaps.length > 0).length;
  const amount = table.rows.length === rows.length ? rows.length : `${table.rows.length} of ${rows.length}`;
  showStatus(`${amount} region${rows.length === 1 ? '' : 's'}${overlapping > 0 ? `, ${overlapping} overlapping` : ''}`);
}

function lastAddress({ start, size }: AddressRow): bigint {
  return BigInt(start) + BigInt(size) - (BigInt(size) > 0n ? 1n : 0n);
}

function drawRow(row: AddressRow, digits: number): HTMLElement {
  const { kind, name, part, path, compatible, enabled, depth, overlaps, location } = row;
  const address = (value: bigint): string => `0x${value.toString(16).padStart(digits, '0')}`;
  const size = BigInt(row.size);
  const line = element('tr', `${kind}${enabled ? '' : ' disabled'}${overlaps.length > 0 ? ' overlapping' : ''}`, [
    element('td', 'address', [address(BigInt(row.start))]),
    element('td', 'address', [size > 0n ? address(lastAddress(row)) : '']),
    element('td', 'size', [size > 0n ? describeSize(size) : 'no size']),
    element('td', `depth-${Math.min(depth, MAX_INDENT)}`, [
      name,
      ...[part, kind === 'reserved' && kind, !enabled && 'disabled'].flatMap((note) =>
        note ? element('span', 'note', [note]) : [],
      ),
      ...(overlaps.length > 0 ? [element('div', 'warning', [`⚠ overlaps ${[...new Set(overlaps)].join(', ')}`])] : []),
    ]),
  ]);
  line.title = [path, compatible, `size ${row.size}`].filter(Boolean).join('\n');
  return clickable(line, () => send({ kind: 'open', location }));
}

for (const control of [filter, hideDisabled, onlyOverlaps]) control.addEventListener('input', draw);
walkRowsWithKeys(filter, table);
