// Pins, functions, lines and owners as people write them.
import { type Compilation, locate } from '../../../devicetree/compilation';
import { textOf } from '../../../text/source-file';
import { describe } from '../../check';
import type { PinEncoding, PinId } from './encoding';
import { type GpioLine, lineNumber, type LineUse } from './gpio-lines';
import { firstLineOf } from './line-range';
import { isMuxedToGpio, type PinUse } from './pin-uses';

type Entry = Pick<PinUse, 'list' | 'setting'>;

/** The name that needs no source, as in a decompiled blob. */
export function plainPinName(encoding: PinEncoding, pin: PinId): string {
  return typeof pin === 'string' ? pin : (encoding.pinName?.(pin) ?? String(pin));
}

/** The macros without parameters that the entry's first cell came from, innermost first. */
function pinMacros({ preprocessed }: Compilation, { list, setting }: Entry): string[] {
  const names = [];
  let call = list.encoding.hasPinMacros ? preprocessed.expanded.originAt(setting.start).expansion : undefined;
  for (; call; call = call.name.expansion) if (call.last === call.name) names.push(call.macro.name);
  return names;
}

/** A macro may name the function too, unless `withFunction` is false. */
export function pinName(compilation: Compilation, entry: Entry, withFunction = true): string {
  const [macro] = pinMacros(compilation, entry);
  if (macro) return withFunction ? macro : macro.split('__')[0];
  const { encoding } = entry.list;
  const plain = plainPinName(encoding, entry.setting.pin);
  const typed = encoding.typedPin?.exec(textOf(locate(compilation, entry.setting)))?.[1];
  if (typed === undefined) return plain;
  return Number(typed) === Number(plain) ? typed : `${typed} (${plain})`;
}

/** Undefined for an entry that selects no function, or an unknown one. */
export function functionName(compilation: Compilation, entry: Entry): string | undefined {
  const { mux } = entry.setting;
  if (typeof mux !== 'number') return mux || undefined;
  const [inner, outer] = pinMacros(compilation, entry);
  const fromMacro = outer?.startsWith(`${inner}_`) ? outer.slice(inner.length + 1) : inner?.split('__')[1];
  if (fromMacro) return fromMacro.replace(/^FUNC_/, '');
  return isMuxedToGpio(entry) ? 'GPIO' : (entry.list.encoding.functionName?.(mux) ?? `function ${mux}`);
}

/** From `gpio-line-names`. */
export function lineLabel({ bank, port = 0, offset }: GpioLine): string | undefined {
  return bank.get('gpio-line-names')?.strings?.[port * 32 + offset - firstLineOf(bank)] || undefined;
}

/** Such as `line 5 (RK_PA5) of &gpio0`. */
export function lineName(compilation: Compilation, { line, number }: LineUse): string {
  const isMacro = number && compilation.preprocessed.expanded.originAt(number.start).expansion;
  const typed = isMacro ? /^\w+(\([\w\s,]*\))?$/.exec(textOf(locate(compilation, number)))?.[0] : undefined;
  const label = lineLabel(line);
  const aliases = [typed?.replace(/\s+/g, ' '), label && `"${label}"`].filter(Boolean).join(', ');
  return `line ${lineNumber(line)}${aliases && ` (${aliases})`} of ${describe(line.bank)}`;
}
