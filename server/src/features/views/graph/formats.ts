// The graph in each format that it is exported in.
import type { GraphFormat, GraphSelection } from '../vocabulary';
import type { BoardGraph, Device, End, Port, Wire } from './board-graph';
import { layOut } from './layout';
import { type Pipeline, pipelinesOf } from './pipelines';
import { drawSvg } from './svg';

/** Throws RefusalError. */
export async function formatGraph(graph: BoardGraph, format: GraphFormat, selection: GraphSelection): Promise<string> {
  const pipelines = pipelinesOf(graph, selection);
  if (format === 'svg') return drawSvg(await layOut(pipelines), selection.filter);
  const shown: Pipeline = {
    devices: pipelines.flatMap(({ devices }) => devices),
    wires: pipelines.flatMap(({ wires }) => wires),
  };
  if (format === 'json') return writeJson(graph, selection.hideDisabled || selection.filter ? shown : graph);
  return `${(format === 'dot' ? writeDot(shown) : writeMermaid(shown)).join('\n')}\n`;
}

function writeJson({ links }: BoardGraph, { devices, wires }: Pipeline): string {
  const ends = new Set(wires.flatMap(({ from, to }) => [from.path, to?.path]));
  const describePort = ({ path, number, name, description, side, isCertain, endpoints }: Port): object => ({
    path,
    number: Number(number),
    name,
    description,
    direction: isCertain ? side : undefined,
    endpoints,
  });
  const whole = {
    devices: devices.map((device) => ({ ...device, ports: device.ports.map(describePort) })),
    links: links.filter(({ from }) => ends.has(from)),
    problems: wires.flatMap(({ problem }) => problem ?? []),
  };
  return `${JSON.stringify(whole, undefined, 2)}\n`;
}

function identifiersOf(devices: Device[]): (device: Device) => string {
  const names = new Map(devices.map((device, index) => [device, `d${index}`]));
  return (device) => names.get(device)!;
}

function portTitle({ number, name }: Port): string {
  return name ? `${number} ${name}` : number;
}

function wireLines({ bus, problem }: Wire): string[] {
  return problem ? [...bus, 'broken'] : bus;
}

function writeDot({ devices, wires }: Pipeline): string[] {
  const idOf = identifiersOf(devices);
  // In a record's label, bars, braces and angle brackets are structure, and Graphviz reads entities.
  const escape = (text: string): string =>
    text
      .replace(/\p{Cc}/gu, ' ')
      .replace(/["\\{}|<>]/g, '\\$&')
      .replaceAll('&', '&amp;');
  const anchor = ({ device, port }: End): string =>
    `${idOf(device)}:p${device.ports.indexOf(port)}:${port.side === 'in' ? 'w' : 'e'}`;
  const nodes = devices.map((device) => {
    const column = (side: Port['side']): string[] => {
      const fields = device.ports.flatMap((port, index) =>
        port.side === side ? `<p${index}> ${escape(portTitle(port))}` : [],
      );
      return fields.length > 0 ? [`{${fields.join('|')}}`] : [];
    };
    const title = [device.name, device.compatible ?? ''].filter(Boolean).map(escape).join('\\n');
    const style = device.enabled ? '' : ', style=dashed, color=gray50, fontcolor=gray50';
    return `  ${idOf(device)} [label="{${[...column('in'), title, ...column('out')].join('|')}}"${style}];`;
  });
  const edges = wires.flatMap((wire, index) => {
    const colour = wire.problem ? 'color=red, fontcolor=red' : !wire.enabled && 'color=gray50';
    const label = `label="${wireLines(wire).map(escape).join('\\n')}"`;
    const attributes = [label, !wire.directed && 'dir=none', colour && `${colour}, style=dashed`].filter(Boolean);
    const edge = `  ${anchor(wire.from)} -> ${wire.to ? anchor(wire.to) : `x${index}`} [${attributes.join(', ')}];`;
    return wire.to ? [edge] : [`  x${index} [shape=plain, label="?"];`, edge];
  });
  return ['digraph board {', '  rankdir=LR;', '  node [shape=Mrecord];', ...nodes, ...edges, '}'];
}

function writeMermaid({ devices, wires }: Pipeline): string[] {
  const idOf = identifiersOf(devices);
  // Mermaid reads HTML, Markdown and its own directives inside quotes, and `#35;` is its form of an entity.
  const escape = (text: string): string =>
    text.replace(/[^\w ,./→↔-]|(?<![A-Za-z0-9])_/gu, (character) => `#${character.codePointAt(0)};`);
  const label = (lines: string[]): string => `"${lines.map(escape).join('<br>')}"`;
  const nodes = devices.map(
    (device) =>
      `  ${idOf(device)}[${label([device.name, device.compatible ?? ''].filter(Boolean))}]${device.enabled ? '' : ':::disabled'}`,
  );
  const edges = wires.map((wire, index) => {
    const { from, to, directed, enabled, problem } = wire;
    const ports = `${portTitle(from.port)} ${directed ? '→' : '↔'} ${to ? portTitle(to.port) : '?'}`;
    const arrow = problem ? '-.-x' : enabled ? (directed ? '-->' : '---') : directed ? '-.->' : '-.-';
    return `  ${idOf(from.device)} ${arrow}|${label([ports, ...wireLines(wire)])}| ${to ? idOf(to.device) : `x${index}(("?"))`}`;
  });
  return ['flowchart LR', ...nodes, ...edges, '  classDef disabled opacity:0.5,stroke-dasharray:4 3'];
}
