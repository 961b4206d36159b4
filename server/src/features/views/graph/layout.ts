// Places each pipeline by itself, so that an edit to one leaves the others as they were, and then stacks them.
import type { ElkExtendedEdge, ElkNode, ElkPoint } from 'elkjs/lib/elk-api';
import type { Device, End, Wire } from './board-graph';
import { type Box, boxOf, LINE_HEIGHT, textWidth } from './box';
import { runLayout } from './layout-thread';
import type { Pipeline } from './pipelines';

export type Point = ElkPoint;

export interface PlacedDevice extends Point {
  device: Device;
  box: Box;
}

export interface PlacedWire {
  wire: Wire;
  /** None for a wire that leads nowhere. */
  points: Point[];
  /** The top left corner of the bus's description. */
  label?: Point;
}

export interface Layout {
  width: number;
  height: number;
  devices: PlacedDevice[];
  wires: PlacedWire[];
}

export const MARGIN = 20;
const GAP = 36;
/** Small pipelines share a row of at least this width. */
const ROW_WIDTH = 640;

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'RIGHT',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.padding': '[top=0,left=0,bottom=0,right=0]',
  'elk.spacing.nodeNode': '18',
  'elk.spacing.edgeNode': '14',
  'elk.spacing.edgeEdge': '10',
  'elk.spacing.edgeLabel': '3',
  'elk.layered.spacing.nodeNodeBetweenLayers': '28',
  'elk.layered.spacing.edgeNodeBetweenLayers': '20',
  'elk.layered.spacing.edgeEdgeBetweenLayers': '12',
  'elk.layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
  'elk.layered.edgeLabels.sideSelection': 'ALWAYS_UP',
  'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
};

/** A longer pipeline continues on a second row, as text does. */
const MAX_WIDTH = 1800;
const WRAPPED = { 'elk.layered.wrapping.strategy': 'MULTI_EDGE', 'elk.aspectRatio': '1.6' };

export async function layOut(pipelines: Pipeline[]): Promise<Layout> {
  const parts = await Promise.all(pipelines.map(layOutPipeline));
  const rowWidth = parts.reduce((widest, { width }) => Math.max(widest, width), ROW_WIDTH);
  const whole: Layout = { width: 0, height: 0, devices: [], wires: [] };
  let corner: Point = { x: MARGIN, y: MARGIN };
  for (const { width, height, devices, wires } of parts) {
    if (corner.x + width > MARGIN + rowWidth) corner = { x: MARGIN, y: whole.height - MARGIN + GAP };
    const { x, y } = corner;
    const moved = <T extends Point>(point: T): T => ({ ...point, x: point.x + x, y: point.y + y });
    for (const device of devices) whole.devices.push(moved(device));
    for (const { wire, points, label } of wires)
      whole.wires.push({ wire, points: points.map(moved), label: label && moved(label) });
    whole.width = Math.max(whole.width, x + width + MARGIN);
    whole.height = Math.max(whole.height, y + height + MARGIN);
    corner = { x: x + width + GAP, y };
  }
  return whole;
}

export function labelSize({ bus }: Wire): { width: number; height: number } {
  return { width: Math.max(0, ...bus.map((line) => textWidth(line))), height: bus.length * LINE_HEIGHT };
}

/** ELK is given only sizes and numbers, so that the cached layout survives a change of text. */
async function layOutPipeline({ devices, wires }: Pipeline): Promise<Layout> {
  const boxes = devices.map(boxOf);
  const indexes = new Map(devices.map((device, index) => [device, index]));
  const portId = ({ device, port }: Omit<End, 'path'>): string =>
    `${indexes.get(device)}.${device.ports.indexOf(port)}`;
  const children = devices.map((device, index): ElkNode => {
    const { width, height, rows } = boxes[index];
    const ports = device.ports.map((port) => ({
      id: portId({ device, port }),
      x: port.side === 'in' ? 0 : width,
      y: rows.get(port)!.y,
      layoutOptions: { 'elk.port.side': port.side === 'in' ? 'WEST' : 'EAST' },
    }));
    return { id: String(index), width, height, ports, layoutOptions: { 'elk.portConstraints': 'FIXED_POS' } };
  });
  // Sorted, so that the layout doesn't depend on which end of a link comes first.
  const joined = wires
    .filter(({ to }) => to)
    .map((wire) => ({ wire, source: portId(wire.from), target: portId(wire.to!) }))
    .sort((a, b) => `${a.source} ${a.target}`.localeCompare(`${b.source} ${b.target}`, 'en', { numeric: true }));
  const edges = joined.map(({ wire, source, target }, index): ElkExtendedEdge => ({
    id: `wire${index}`,
    sources: [source],
    targets: [target],
    // Where a mistaken link closes a loop, it is the one to run backwards.
    layoutOptions: { 'elk.layered.priority.direction': wire.from.port.side === wire.to!.port.side ? '0' : '10' },
    labels: wire.bus.length > 0 ? [{ text: 'bus', ...labelSize(wire) }] : [],
  }));

  const graph = { id: 'pipeline', layoutOptions: OPTIONS, children, edges };
  let placed = await runLayout(graph);
  if (placed.width! > MAX_WIDTH) placed = await runLayout({ ...graph, layoutOptions: { ...OPTIONS, ...WRAPPED } });
  const pointOf = ({ x = 0, y = 0 }: Partial<Point>): Point => ({ x: Math.round(x), y: Math.round(y) });
  const routed = placed.edges!.map(({ sections, labels = [] }, index): PlacedWire => {
    const [{ startPoint, bendPoints = [], endPoint }] = sections!;
    const points = [startPoint, ...bendPoints, endPoint].map(pointOf);
    return { wire: joined[index].wire, points, label: labels.map(pointOf)[0] };
  });
  return {
    width: Math.ceil(placed.width!),
    height: Math.ceil(placed.height!),
    devices: placed.children!.map((child, index) => ({ ...pointOf(child), device: devices[index], box: boxes[index] })),
    wires: [...routed, ...wires.filter(({ to }) => !to).map((wire) => ({ wire, points: [] }))],
  };
}
