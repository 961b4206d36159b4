// The size of a device's box and the places of its ports. All text is monospace, so its width is known without a font.
import { shorten } from '../../shorten';
import type { Device, Port } from './board-graph';

export const FONT_SIZE = { title: 13, text: 11 };
export const PADDING = 10;
export const LINE_HEIGHT = 14;
/** The character width of the widest common monospace fonts, in em. */
const CHARACTER_WIDTH = 0.61;
const ROW_HEIGHT = 18;
const MAX_CHARACTERS = 30;

export interface Box {
  width: number;
  height: number;
  /** Where the ports' rows begin. */
  headerHeight: number;
  title: string;
  subtitle: string | undefined;
  rows: Map<Port, { y: number; name: string }>;
}

export function textWidth(text: string, fontSize: number = FONT_SIZE.text): number {
  // A character that the font lacks comes from a fallback font, and may be twice as wide.
  const columns = [...text].reduce((sum, character) => sum + (/[ -~…]/.test(character) ? 1 : 2), 0);
  return Math.ceil(columns * fontSize * CHARACTER_WIDTH);
}

export function boxOf(device: Device): Box {
  const title = shorten(device.name, MAX_CHARACTERS);
  const nodeName = device.path.slice(device.path.lastIndexOf('/') + 1);
  const detail = device.compatible ?? (nodeName === device.name ? undefined : nodeName);
  const subtitle = detail && shorten(detail, MAX_CHARACTERS);
  const headerWidth = Math.max(textWidth(title, FONT_SIZE.title), textWidth(subtitle ?? ''));
  const headerHeight = subtitle ? 38 : 25;

  const nameOf = ({ name = '' }: Port): string => shorten(name, MAX_CHARACTERS);
  const [inputs, outputs] = ['in', 'out'].map((wanted) => device.ports.filter(({ side }) => side === wanted));
  const [left, right] = [inputs, outputs].map((ports) =>
    ports.reduce((widest, port) => Math.max(widest, textWidth(`${port.number} ${nameOf(port)}`)), 0),
  );
  const width = Math.max(headerWidth, left, right);
  // Outputs go below the inputs where the two don't fit side by side.
  const firstOutputRow = left + right + PADDING <= width ? 0 : inputs.length;
  const rows: Box['rows'] = new Map();
  const place = (port: Port, row: number): unknown =>
    rows.set(port, { y: headerHeight + 2 + (row + 0.5) * ROW_HEIGHT, name: nameOf(port) });
  inputs.forEach(place);
  outputs.forEach((port, index) => place(port, firstOutputRow + index));
  const height = headerHeight + 4 + Math.max(inputs.length, firstOutputRow + outputs.length) * ROW_HEIGHT;
  return { width: width + 2 * PADDING, height, headerHeight, title, subtitle, rows };
}
