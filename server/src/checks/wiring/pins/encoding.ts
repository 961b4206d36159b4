// The interface behind which each vendor's way of writing pins hides, and the readers that most of them are built from.
import { evenEntries } from '../../../devicetree/cells/addresses';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';
import type { GpioLine } from './gpio-lines';

/** Unique within one pin controller. */
export type PinId = number | string;

/** One entry of a pin list. Its extent is that of the entry. */
export interface PinSetting extends Extent {
  pin: PinId;
  /** The function that it selects. Undefined for an entry that only sets bias or drive, which claims nothing. */
  mux: number | string | undefined;
}

export interface PinEncoding {
  /** The property of a group that lists its pins. */
  property: string;
  /** Matches a compatible of the controller. Without it, the encoding is that of any controller. */
  compatible?: RegExp;
  /** Undefined if the list is malformed. */
  decode(list: DtProperty, controller: DtNode): PinSetting[] | undefined;
  /** The datasheet's name for a numbered pin. */
  pinName?(pin: number): string;
  functionName?(mux: number): string;
  /** Each pin and function has a macro, named `PIN__FUNCTION` or the like, which starts the entry. */
  hasPinMacros?: boolean;
  /** Captures how people write the pin, from an entry as it was typed. */
  typedPin?: RegExp;
  /** What each cell of an entry holds, for the hover. */
  cellNames?: readonly string[];
  /** Whether the setting hands the pin to the GPIO controller. Undefined where only the datasheet knows. */
  isGpio?(setting: PinSetting, controller: DtNode): boolean | undefined;
  /** The pin of this controller behind a GPIO line of any bank, if there is one. */
  pinOfLine?(line: GpioLine, controller: DtNode): PinId | undefined;
  /** The driver refuses a GPIO request for a pin that any device has muxed, even to GPIO. */
  isStrict?: boolean;
  /** The driver keeps no owners, so two devices may set a pin as long as they agree on its function. */
  hasNoOwners?: boolean;
}

export function isCompatible(node: DtNode, pattern: RegExp): boolean {
  return node.get('compatible')?.strings?.some((name) => pattern.test(name)) ?? false;
}

/** Reads entries of `length` cells. `read` gives an entry's pin and function. */
export function readEntries(
  list: DtProperty,
  length: number,
  read: (cells: number[], index: number) => [pin: PinId, mux: PinSetting['mux']],
): PinSetting[] | undefined {
  return evenEntries(list, length)?.map((cells, index) => {
    const [pin, mux] = read(
      cells.map(({ value }) => Number(value)),
      index,
    );
    return { pin, mux, start: cells[0].start, end: cells[length - 1].end };
  });
}

export function isMuxZero({ mux }: PinSetting): boolean {
  return mux === 0;
}

/** `A` for port 0. */
export function portLetter(port: number): string {
  return String.fromCharCode(65 + port);
}

/** Such as `PB3`, where each port has `width` pins. */
export function letteredPin(pin: number, width: number): string {
  return `P${portLetter(Math.floor(pin / width))}${pin % width}`;
}
