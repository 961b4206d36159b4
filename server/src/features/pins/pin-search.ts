// The filter of the Pins view and of `dtlens pins`. The view's page imports it, so it imports only types.
import type { PinRow, PinSelection, PinTable } from '../views/vocabulary';

/** Keeps the rows that hold every word of the filter, in themselves or in their controller's name. */
export function selectPins<Place>(tables: PinTable<Place>[], selection: PinSelection): PinTable<Place>[] {
  const words = (selection.filter ?? '').toLowerCase().split(/\s+/).filter(Boolean);
  return tables.flatMap((table) => {
    const isWanted = ({ name, pin, label, status, users }: PinRow<Place>): boolean => {
      if (selection.onlyConflicts && status !== 'conflict' && status !== 'shared') return false;
      if (selection.hideFree && status === 'free') return false;
      const ofUsers = users.flatMap((user) => [user.owner, user.function]);
      const text = [table.name, name, pin, label, status, ...ofUsers].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    };
    const rows = table.rows.filter(isWanted);
    return rows.length > 0 ? [{ ...table, rows }] : [];
  });
}

/** A pin that is also a GPIO line counts as both. */
export function summarisePins<Place>(tables: PinTable<Place>[]): string {
  if (tables.length === 0) return 'No pins or GPIO lines';
  const count = (kind: PinTable<Place>['kind'] | undefined, isCounted: (row: PinRow<Place>) => boolean): number =>
    tables.flatMap((table) => (kind === undefined || table.kind === kind ? table.rows : [])).filter(isCounted).length;
  const conflicts = count(undefined, ({ status }) => status === 'conflict');
  return [
    `Pins in use: ${count('pins', () => true)}`,
    `GPIO lines in use: ${count('lines', ({ users }) => users.length > 0)}`,
    `free: ${count('lines', ({ status }) => status === 'free')}`,
    ...(conflicts > 0 ? [`rows in conflict: ${conflicts}`] : []),
  ].join(', ');
}
