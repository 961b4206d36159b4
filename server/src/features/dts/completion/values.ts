// The values that a binding lists with `enum` and `const`, and the phandle that opens an entry.
import { bothLimits } from '../../../bindings/limits';
import { BUS_TYPES } from '../../../checks/graph/video-links';
import { prose } from '../../markdown';
import { PHANDLE } from '../cell-roles';
import { phandleItems } from './labels';
import { isLastString, type Item, type ValueRequest } from './request';
import { numberText } from './statement-snippet';

const STATUSES = ['okay', 'disabled', 'reserved', 'fail'];

/** Undefined if the binding lists none. */
export function allowedValues({ within, strings, list, entry, member }: ValueRequest): (string | number)[] | undefined {
  if (!member) return list.name === 'status' ? STATUSES : undefined;
  const index = within === 'cells' ? list.cells.length : strings.length;
  if (entry && entry.roles.length > 1) return member.cells[index - entry.first]?.values;
  const { values } = bothLimits(member.entries[index] ?? {}, member);
  // Where the binding leaves the order open, a name is still used only once.
  return list.name.endsWith('-names') ? values?.filter((value) => !strings.includes(String(value))) : values;
}

export function allowedValueItems(request: ValueRequest): Item[] {
  const { typed, within, strings, list, entry, member } = request;
  const wantsPhandle = entry
    ? entry.roles[list.cells.length - entry.first] === PHANDLE
    : within === 'cells' && list.cells.length === 0 && member?.type?.kind === 'phandle';
  if (wantsPhandle && !/^[\dA-Z]/.test(typed))
    return phandleItems(request, list.name, list.node).map((item) => ({ ...item, text: `&${item.text}` }));
  const quoted = (text: string): string => (within === 'string' ? text : `"${text}"`);
  const values = allowedValues(request)?.filter((value) => within !== (typeof value === 'string' ? 'cells' : 'string'));
  const items = (values ?? []).map((value): Item => {
    const label = typeof value === 'string' ? value : numberText(list.name, value);
    const meaning = list.name === 'bus-type' ? BUS_TYPES.get(Number(value)) : undefined;
    return {
      label,
      kind: 'value',
      text: typeof value === 'string' ? quoted(value) : within === 'cells' ? label : `<${label}>`,
      detail: meaning ?? (value === member?.default ? 'default' : undefined),
      documentation: () => prose(member?.valueDescriptions().get(value) ?? member?.entryDescriptions()[strings.length]),
    };
  });
  const rest = member?.entries.slice(strings.length).map(({ values }) => values?.length === 1 && values[0]);
  const isLast = isLastString(request);
  if (within !== 'cells' && isLast && rest && rest.length > 1 && rest.every((name) => typeof name === 'string')) {
    const text = quoted(rest.join('", "'));
    items.push({ label: rest.join(', '), kind: 'value', text, detail: "all, in the binding's order" });
  }
  return items;
}
