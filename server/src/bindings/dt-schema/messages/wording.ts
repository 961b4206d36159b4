// Words values, lists and types as a DTS author would write them.
import { locate, type Compilation } from '../../../devicetree/compilation';
import type { DtProperty } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';
import { counted } from '../../../text/counted';
import { textOf } from '../../../text/source-file';
import { Phandle, type Value } from '../evaluation/value';
import type { Json } from '../../../base/json';
import { valueTypeNamed } from '../facts/value-types';

const MAX_LISTED = 12;
const MAX_QUOTED = 60;
const LITERAL = /^(0x[\da-f]+|\d+)[ul]*$/i;

/** Formats a value as the user wrote it, and other values in the same notation. */
export class Spelling {
  private readonly typed: string;
  private readonly expanded: string;

  constructor(compilation: Compilation, extent: Extent) {
    this.typed = textOf(locate(compilation, extent)).replace(/\s+/g, ' ');
    this.expanded = compilation.preprocessed.expanded.text.slice(extent.start, extent.end);
  }

  /** `0x77`, `"okay"`, `&gpio0`, or a macro or an expression with its value: `IRQ_TYPE_NONE (0)`. */
  found(value: Value): string {
    if (typeof value === 'string') {
      return /^\w+$/.test(this.typed) && this.expanded[0] === '"' ? `${this.typed} ("${value}")` : this.other(value);
    }
    if (typeof value !== 'number') {
      return value instanceof Phandle && this.typed[0] !== '&' ? 'a reference' : shortened(this.typed);
    }
    if (LITERAL.test(this.typed) && Number(this.typed.replace(/[ul]+$/i, '')) === value) return this.typed;
    const isLiteral = LITERAL.test(this.typed) || this.typed.replace(/[() ]/g, '') === String(value);
    return isLiteral || /^[[<]|^\d\S* \d/.test(this.typed)
      ? this.other(value)
      : `${shortened(this.typed)} (${this.other(value)})`;
  }

  /** A value from the binding. Hex stays hex. */
  other(value: Json): string {
    if (Array.isArray(value)) return value.map((entry) => this.other(entry)).join(' ');
    if (typeof value === 'string') return shortened(JSON.stringify(value));
    if (typeof value !== 'number' || !Number.isInteger(value)) return JSON.stringify(value);
    const isHex = value >= 0 && /\b0x|^\[/i.test(this.expanded);
    return isHex ? `0x${BigInt(value).toString(16)}` : BigInt(value).toString();
  }
}

function shortened(text: string): string {
  return text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text;
}

export function listed(items: string[], conjunction: 'and' | 'or'): string {
  if (items.length > MAX_LISTED) {
    return `${items.slice(0, MAX_LISTED - 2).join(', ')} ${conjunction} ${items.length - MAX_LISTED + 2} more`;
  }
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

export function suggestion(nearest: string | undefined): string {
  return nearest === undefined ? '' : `; did you mean ${nearest}?`;
}

const TYPE_PHRASES: Record<string, string> = {
  flag: 'no value',
  string: 'one string',
  'string-array': 'strings',
  phandle: 'one reference, such as <&label>',
  'phandle-array': 'references with their arguments, such as <&label 1>',
  address: '32-bit cells',
};

/** Completes "the property takes …". */
export function typePhrase(type: string): string {
  const width = valueTypeNamed(type).bits;
  return TYPE_PHRASES[type] ?? (type.includes('-') ? `${width}-bit numbers` : `one ${width}-bit number`);
}

/** Completes "the property has …". */
export function writtenPhrase({ parts, byteLength }: DtProperty): string {
  if (byteLength === 0) return 'no value';
  const some = (count: number, noun: string): string => (count === 1 ? `one ${noun}` : counted(count, noun));
  const [first] = parts;
  if (parts.some((part) => part.kind !== first.kind)) return 'a mix of different kinds of value';
  if (first.kind === 'bytes') return some(byteLength, 'byte');
  if (first.kind === 'path' && parts.length > 1) return counted(parts.length, 'path');
  if (first.kind === 'path') return 'a reference without <…>, which stands for a path';
  if (first.kind === 'string') return some(parts.length, 'string');
  const cells = parts.flatMap((part) => (part.kind === 'cells' ? part.cells : []));
  if (cells.every((cell) => cell.reference)) return some(cells.length, 'reference');
  if (cells.some((cell) => cell.reference)) return some(cells.length, 'cell');
  return cells.length === 1 ? `one ${first.bits}-bit number` : `${cells.length} numbers of ${first.bits} bits`;
}
