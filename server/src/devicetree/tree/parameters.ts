// Reads Raspberry Pi's `__overrides__`: each property is a parameter, with a list of what its value changes.
import type { Extent } from '../../preprocess/expanded-text';
import type { Cell, PathPart, StringPart } from '../parse/statements';
import type { DtNode, DtProperty } from './tree';

export const PARAMETERS_NODE = '__overrides__';

const KINDS = { '': 'string', '?': 'boolean', '!': 'inverted', '[': 'bytes' } as const;
const BITS: Record<string, number> = { '.': 8, ';': 16, ':': 32, '#': 64 };

/** `<&node>, "property…"`. */
export interface PropertyChange {
  kind: (typeof KINDS)[keyof typeof KINDS] | 'integer';
  phandle: Cell;
  text: StringPart;
  name: string;
  /** For an integer: its width, and what is written after its sign, which should be a byte offset. */
  bits?: number;
  offset?: string;
  /** What is stored in place of the user's value: a literal after `=`, or what a table `{…}` maps the value to. */
  replacement?: { kind: 'literal' | 'table'; extent: Extent; keys: string[] };
}

/** `<0>, "+1-2"`. */
export interface FragmentSwitches {
  kind: 'switches';
  text: StringPart;
  switches: FragmentSwitch[];
}

export interface FragmentSwitch {
  sign: '+' | '-' | '=' | '!';
  number: number;
  /** Within the string's value. */
  index: number;
  length: number;
}

export type Change = PropertyChange | FragmentSwitches;

export interface Parameter {
  property: DtProperty;
  changes: Change[];
  /** Reading stops at the first mistake in its form. */
  mistake?: { extent: Extent; message: string };
}

type Item = Cell | StringPart | PathPart;

const isCell = (item: Item | undefined): item is Cell => item !== undefined && !('kind' in item);
const isString = (item: Item | undefined): item is StringPart => !!item && 'kind' in item && item.kind === 'string';

export function parametersOf(root: DtNode): Parameter[] {
  return [...(root.child(PARAMETERS_NODE)?.properties.values() ?? [])].flatMap(readParameter);
}

/** `fragment@N` or `fragment-N`, where N is decimal. */
export function fragmentNumbered(root: DtNode, number: number): DtNode | undefined {
  return root.child(`fragment@${number}`) ?? root.child(`fragment-${number}`);
}

/** None where the bytes aren't written as cells and strings, as in a decompiled blob. */
function readParameter(property: DtProperty): Parameter[] {
  const items: Item[] = [];
  for (const part of property.parts) {
    if (part.kind === 'cells' && part.bits === 32) items.push(...part.cells);
    else if (part.kind === 'path' || (part.kind === 'string' && !part.value.includes('\0'))) items.push(part);
    else return [];
  }
  const isPacked = items.length > 1 && items.every((item) => isCell(item) && !item.reference);
  if (!property.statement || property.uncertain || isPacked) return [];
  const parameter: Parameter = { property, changes: [] };
  items.reverse();
  while (items.length > 0 && !parameter.mistake) {
    const [phandle, text] = [items.pop()!, items.pop()];
    if (!isCell(phandle))
      parameter.mistake = { extent: phandle, message: 'each target must begin with <&label> or <0>' };
    else if (!isString(text))
      parameter.mistake = { extent: phandle, message: 'a string must follow, which says what the parameter changes' };
    else if (phandle.value === 0 && !phandle.reference) readSwitches(parameter, text);
    else readPropertyChange(parameter, phandle, text, items);
  }
  return [parameter];
}

function readSwitches(parameter: Parameter, text: StringPart): void {
  const matches = [...text.value.matchAll(/([-+=!])\s*(0x[\da-f]+|0[0-7]*|\d+)/giy)];
  const switches = matches.map(({ 0: { length }, 1: sign, 2: digits, index }) => ({
    sign: sign as FragmentSwitch['sign'],
    number: /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits),
    index,
    length,
  }));
  parameter.changes.push({ kind: 'switches', text, switches });
  if (matches.map(([whole]) => whole).join('') === text.value) return;
  const message = 'after <0>, the string must be a run of +N, -N, =N and !N, where N numbers a fragment';
  parameter.mistake = { extent: text, message };
}

/** `rest` holds the later items, the next one last. A literal or a table takes its own from it. */
function readPropertyChange(parameter: Parameter, phandle: Cell, text: StringPart, rest: Item[]): void {
  const [, name, sign, offset, opener, tail] = /^([^.;:#?![{=]*)([.;:#?![]?)([^={]*)([={]?)(.*)/s.exec(text.value)!;
  const kind = sign in BITS ? 'integer' : KINDS[sign as keyof typeof KINDS];
  const change: PropertyChange = { kind, phandle, text, name, ...(sign in BITS && { bits: BITS[sign], offset }) };
  parameter.changes.push(change);
  const fail = (message: string): void => void (parameter.mistake = { extent: text, message });
  const extent = { start: text.start, end: text.end };
  if (opener === '=') {
    change.replacement = { kind: 'literal', extent, keys: [] };
    if (tail !== '' || kind === 'bytes') return;
    const literal = rest.pop();
    extent.end = literal?.end ?? extent.end;
    if (kind !== 'string' && !isCell(literal)) fail('a value or a cell must follow the =');
    if (kind === 'string' && isCell(literal)) fail(`a string must follow the =; for a cell, write "${name}:0="`);
  } else if (opener === '{') {
    let table = tail;
    // A cell interrupts the string, as in `"{a=", <1>, "b=", <2>, "}"`.
    while (table.endsWith('=') && isCell(rest.at(-1))) {
      extent.end = rest.pop()!.end;
      const next = isString(rest.at(-1)) ? (rest.pop() as StringPart) : undefined;
      table += `0,${next?.value ?? (rest.length === 0 ? '}' : '')}`;
      extent.end = next?.end ?? extent.end;
    }
    const entries = table.replace(/'[^']*'/g, '0').replace(/\}$/, '');
    change.replacement = {
      kind: 'table',
      extent,
      keys: entries.split(',').flatMap((entry) => entry.split('=')[0] || []),
    };
    if (!table.endsWith('}')) fail('this table must end with }');
  }
}
