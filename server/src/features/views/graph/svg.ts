// The picture. Its colours are attributes, which any viewer shows, and which the editor's style sheet overrides.
import type { Port } from './board-graph';
import { FONT_SIZE, LINE_HEIGHT, PADDING, textWidth } from './box';
import { labelSize, type Layout, MARGIN, type PlacedDevice, type PlacedWire, type Point } from './layout';
import { matches } from './pipelines';

type Attributes = Record<string, string | number | undefined>;

const COLOURS = {
  paper: '#ffffff',
  header: '#eef2f7',
  outline: '#8c959f',
  text: '#1f2328',
  faint: '#59636e',
  wire: '#0969da',
  broken: '#cf222e',
};
const FONTS = 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", "Liberation Mono", monospace';
const DIMMED = 0.5;
const CORNER = 6;
const PORT_RADIUS = 3.5;
/** Up to 90 columns, broken at a space where there is one. */
const NOTE_LINE = /.{1,90}(?= |$)|.{90}/g;

/** `filter` marks the devices that it matches. */
export function drawSvg(layout: Layout, filter?: string): string {
  const states = new Map<Port, 'linked' | 'broken'>();
  for (const { from, to, problem } of layout.wires.map(({ wire }) => wire)) {
    for (const end of to ? [from, to] : [from])
      if (states.get(end.port) !== 'broken') states.set(end.port, problem?.path === end.path ? 'broken' : 'linked');
  }

  const { notes, width, height } = drawNotes(layout);
  const layerOf = ({ wire }: PlacedWire): number => Number(wire.enabled) + 2 * Number(wire.problem !== undefined);
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  const font = { 'font-family': FONTS, 'font-size': FONT_SIZE.text };
  // Wires share stretches near a port, and there the one in use must be on top.
  const routed = layout.wires.filter(({ points }) => points.length > 0).sort((a, b) => layerOf(a) - layerOf(b));
  const svg = element('svg', { xmlns: 'http://www.w3.org/2000/svg', ...size, ...font }, [
    element('rect', { class: 'paper', width, height, fill: COLOURS.paper }),
    ...routed.map(drawWire),
    ...layout.devices.map((placed) => drawDevice(placed, states, matches(placed.device, filter))),
    ...notes,
  ]);
  return `${svg}\n`;
}

/** The notes go below the picture. The returned size covers both. */
function drawNotes(layout: Layout): { notes: string[]; width: number; height: number } {
  const problems = layout.wires.flatMap(({ wire }) => wire.problem ?? []);
  let { width, height } = layout;
  const notes: string[] = [];
  const shown = layout.devices.length > 0 ? problems : [{ path: undefined, message: 'No ports or links.' }];
  for (const { path, message } of shown) {
    const lines = `${path ? '! ' : ''}${message}`.match(NOTE_LINE)!;
    const top = Math.max(height, MARGIN);
    width = lines.reduce((widest, line) => Math.max(widest, textWidth(line) + 2 * MARGIN), width);
    height = top + lines.length * LINE_HEIGHT + 6;
    const texts = lines.map((line, index) => text(line, { x: MARGIN, y: top + index * LINE_HEIGHT + 4 }));
    notes.push(
      element('g', { class: path ? 'note' : 'detail', 'data-node': path, fill: path && COLOURS.broken }, texts),
    );
  }
  return { notes, width, height };
}

function drawDevice({ device, box, x, y }: PlacedDevice, states: Map<Port, string>, isMatch: boolean): string {
  const { width, height, headerHeight } = box;
  const about = [device.path, device.compatible, !device.enabled && 'disabled'];
  const header = `M0 ${headerHeight}V${CORNER}Q0 0 ${CORNER} 0H${width - CORNER}Q${width} 0 ${width} ${CORNER}V${headerHeight}Z`;
  const attributes = {
    class: classes('device', !device.enabled && 'disabled', isMatch && 'match'),
    'data-node': device.path,
    transform: `translate(${x} ${y})`,
    opacity: device.enabled ? undefined : DIMMED,
  };
  const frame = { width, height, rx: CORNER };
  const dashes = device.enabled ? undefined : '4 3';
  return element('g', attributes, [
    tooltip(about),
    element('rect', { class: 'body', ...frame, fill: COLOURS.paper }),
    element('path', { class: 'header', d: header, fill: COLOURS.header }),
    element('rect', { class: 'outline', ...frame, fill: 'none', stroke: COLOURS.outline, 'stroke-dasharray': dashes }),
    text(box.title, { x: PADDING, y: 17, 'font-size': FONT_SIZE.title, 'font-weight': 'bold', fill: COLOURS.text }),
    box.subtitle ? text(box.subtitle, { class: 'detail', x: PADDING, y: 31, fill: COLOURS.faint }) : '',
    ...[...box.rows].map(([port, row]) => drawPort(port, row, width, states.get(port))),
  ]);
}

function drawPort(port: Port, { y, name }: { y: number; name: string }, boxWidth: number, state = 'open'): string {
  const isInput = port.side === 'in';
  const edge = isInput ? 0 : boxWidth;
  const words = (isInput ? `${port.number} ${name}` : `${name} ${port.number}`).trim();
  const reach = textWidth(words) + PADDING + 3;
  const colour = state === 'broken' ? COLOURS.broken : state === 'open' ? COLOURS.outline : COLOURS.wire;
  const target = port.endpoints.length === 1 ? port.endpoints[0] : port.path;
  return element('g', { class: classes('port', state), 'data-node': target, 'data-port': port.path }, [
    tooltip([port.path, port.description]),
    element('rect', {
      class: 'row',
      x: isInput ? 1 : edge - reach - 1,
      y: y - 8,
      width: reach,
      height: 16,
      fill: 'none',
    }),
    text(words, {
      x: isInput ? PADDING : edge - PADDING,
      y: y + 4,
      'text-anchor': isInput ? undefined : 'end',
      fill: state === 'open' ? COLOURS.faint : COLOURS.text,
    }),
    element('circle', {
      cx: edge,
      cy: y,
      r: state === 'broken' ? 2 * PORT_RADIUS : PORT_RADIUS,
      fill: state === 'open' ? COLOURS.paper : colour,
      stroke: colour,
    }),
    // Colour alone must not carry the meaning.
    state === 'broken'
      ? element('path', { class: 'alert', d: `M${edge} ${y - 4}v5m0 1.5v2`, stroke: COLOURS.paper, 'stroke-width': 2 })
      : '',
  ]);
}

function drawWire({ wire, points, label }: PlacedWire): string {
  const colour = wire.problem ? COLOURS.broken : wire.enabled ? COLOURS.wire : COLOURS.outline;
  const d = roundedPath(points);
  const end = points.at(-1)!;
  const attributes = {
    class: classes('wire', !wire.enabled && 'disabled', wire.problem && 'broken'),
    'data-node': wire.problem?.path ?? wire.from.path,
    'data-from': wire.from.path,
    'data-to': wire.to!.path,
  };
  const stroke = { stroke: colour, 'stroke-width': wire.enabled ? 1.6 : 1 };
  const dashes = wire.problem ? '6 3' : wire.enabled ? undefined : '3 3';
  return element('g', attributes, [
    tooltip([wire.from.path, `${wire.directed ? '→' : '↔'} ${wire.to!.path}`, wire.problem?.message]),
    element('path', { class: 'reach', d, fill: 'none' }),
    element('path', { class: 'line', d, fill: 'none', ...stroke, 'stroke-dasharray': dashes }),
    wire.directed
      ? element('path', { class: 'arrow', d: `M${end.x - PORT_RADIUS} ${end.y}l-8 -4v8z`, fill: colour })
      : '',
    ...(label ? wire.bus : []).map((line, index) =>
      text(line, {
        class: 'detail',
        x: label!.x + labelSize(wire).width / 2,
        y: label!.y + (index + 1) * LINE_HEIGHT - 3,
        'text-anchor': 'middle',
        fill: COLOURS.faint,
      }),
    ),
  ]);
}

function roundedPath(points: Point[]): string {
  const towards = (from: Point, to: Point): string => {
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    const share = Math.min(CORNER, length / 2) / length;
    return [from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share].map((n) => +n.toFixed(1)).join(' ');
  };
  return points
    .map((point, index) => {
      const at = `${point.x} ${point.y}`;
      if (index === 0 || index === points.length - 1) return `${index === 0 ? 'M' : 'L'}${at}`;
      return `L${towards(point, points[index - 1])}Q${at} ${towards(point, points[index + 1])}`;
    })
    .join('');
}

function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

function tooltip(lines: (string | false | undefined)[]): string {
  return `<title>${escapeXml(lines.filter(Boolean).join('\n'))}</title>`;
}

function text(content: string, attributes: Attributes): string {
  return `<text${written(attributes)}>${escapeXml(content)}</text>`;
}

/** `children` are markup already. */
function element(name: string, attributes: Attributes, children?: string[]): string {
  const start = `<${name}${written(attributes)}`;
  return children ? `${start}>\n${children.filter(Boolean).join('\n')}\n</${name}>` : `${start}/>`;
}

function written(attributes: Attributes): string {
  return Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeXml(String(value))}"`))
    .join('');
}

/** XML has no way at all to write most control characters. */
function escapeXml(content: string): string {
  return content
    .replace(/(?!\n)[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
