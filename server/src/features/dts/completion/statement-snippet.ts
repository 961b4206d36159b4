// A property or a child node as text to insert, in the form of its type.
import type { MemberDescription } from '../../../bindings/descriptions';
import { bothLimits } from '../../../bindings/limits';
import type { ValueSyntax } from '../../../bindings/value-type';
import { cellCountName } from '../../../devicetree/cells/formats';
import type { PropertyStatement } from '../../../devicetree/parse/statements';
import { escapeSnippet, type TabStops } from '../../snippet-syntax';

const MAX_ENTRIES = 32;

interface PropertySnippet {
  text: string;
  /** The value is to be picked from a list. */
  hasChoices: boolean;
}

/** The type that a value has been written in, for a property that no binding describes. */
export function writtenType({ parts }: PropertyStatement): ValueSyntax {
  const [part] = parts;
  if (!part) return { kind: 'flag' };
  if (part.kind !== 'cells') return { kind: part.kind };
  return { kind: part.cells[0]?.reference ? 'phandle' : 'number', bits: part.bits };
}

export function propertySnippet(
  name: string,
  type: ValueSyntax | undefined,
  member: MemberDescription | undefined,
  stops: TabStops,
): PropertySnippet {
  const assign = (value: string, hasChoices = false): PropertySnippet => ({
    text: `${escapeSnippet(name)} = ${value};`,
    hasChoices,
  });
  if (type?.kind === 'flag') return { text: `${escapeSnippet(name)};`, hasChoices: false };
  if (type?.kind === 'path') return assign(`&${stops.next()}`, true);
  if (type?.kind === 'bytes') return assign(`[${stops.next()}]`);
  if (type?.kind === 'phandle' || cellCountName(name)) return assign(`<&${stops.next()}>`, true);

  const count = Math.min(Math.max(1, member?.minEntries ?? 1), MAX_ENTRIES);
  const entries = Array.from({ length: count }, (_, index) => {
    const values = member && bothLimits(member.entries[index] ?? {}, member).values;
    return { fixed: values?.length === 1 ? values[0] : undefined, hasChoices: (values?.length ?? 0) > 1 };
  });
  if (type?.kind === 'string') {
    const strings = entries.map(
      ({ fixed }) => `"${fixed === undefined ? stops.next() : escapeSnippet(String(fixed))}"`,
    );
    const open = entries.find(({ fixed }) => fixed === undefined);
    return assign(strings.join(', '), name === 'compatible' || (open?.hasChoices ?? false));
  }
  const width = type?.bits ?? 32;
  const bits = width === 32 ? '' : `/bits/ ${width} `;
  const isFixed = entries.every(({ fixed }) => fixed !== undefined);
  const numbers = entries.map(({ fixed }) => numberText(name, Number(fixed))).join(' ');
  return assign(`${bits}<${stops.next(isFixed ? numbers : undefined)}>`, !isFixed && entries[0].hasChoices);
}

export function numberText(property: string, value: number): string {
  return value < 0 ? `(${value})` : property === 'reg' && value > 9 ? `0x${value.toString(16)}` : String(value);
}

export function block(header: string, lines: string[]): string {
  const body = lines.join('\n').replace(/^(?=.)/gm, '\t');
  return `${header} {\n${body}\n};`;
}

export function childSnippet(name: string, stops: TabStops): string {
  if (name.endsWith('@')) {
    const address = stops.next(0);
    return block(escapeSnippet(name) + address, [`reg = <${address}>;`]);
  }
  const number = /^(?:port|endpoint)@([0-9a-f]+)$/.exec(name)?.[1];
  const reg = number === undefined ? [] : [`reg = <${numberText('reg', parseInt(number, 16))}>;`];
  if (name === 'ports')
    return block(name, ['#address-cells = <1>;', '#size-cells = <0>;', '', childSnippet('port@0', stops)]);
  if (/^port(@|$)/.test(name))
    return block(escapeSnippet(name), [...reg, ...reg.map(() => ''), childSnippet('endpoint', stops)]);
  const inner = /^endpoint(@|$)/.test(name) ? `remote-endpoint = <&${stops.next()}>;` : stops.next();
  return block(escapeSnippet(name), [...reg, inner]);
}
