// Splits a graph into the groups of devices that links join, and picks those to show.
import type { GraphSelection } from '../vocabulary';
import type { BoardGraph, Device, Wire } from './board-graph';

export interface Pipeline {
  devices: Device[];
  wires: Wire[];
}

/** Enabled pipelines come first. Otherwise they keep the tree's order, so that an edit doesn't shuffle them. */
export function pipelinesOf(graph: BoardGraph, { hideDisabled, filter = '' }: GraphSelection): Pipeline[] {
  const wires = graph.wires.filter(({ enabled }) => enabled || !hideDisabled);
  const attached = new Map(graph.devices.map((device): [Device, Wire[]] => [device, []]));
  for (const wire of wires) for (const end of [wire.from, wire.to]) if (end) attached.get(end.device)!.push(wire);

  const pipelineOf = new Map<Device, Pipeline>();
  for (const first of graph.devices.filter((device) => device.enabled || !hideDisabled)) {
    if (pipelineOf.has(first)) continue;
    const pipeline: Pipeline = { devices: [], wires: [] };
    const reached = new Set([first]);
    for (const device of reached) {
      pipelineOf.set(device, pipeline);
      for (const { from, to = from } of attached.get(device)!) reached.add(from.device).add(to.device);
    }
  }
  for (const device of graph.devices) pipelineOf.get(device)?.devices.push(device);
  for (const wire of wires) pipelineOf.get(wire.from.device)!.wires.push(wire);

  const rank = ({ devices: [first], wires: own }: Pipeline): number =>
    own.length > 0 ? Number(!own.some(({ enabled }) => enabled)) : 2 + Number(!first.enabled);
  return [...new Set(pipelineOf.values())]
    .filter(({ devices }) => filter.trim() === '' || devices.some((device) => matches(device, filter)))
    .sort((a, b) => rank(a) - rank(b));
}

export function matches({ name, path, compatible }: Device, filter = ''): boolean {
  const wanted = filter.trim().toLowerCase();
  return wanted !== '' && `${name}\n${path}\n${compatible ?? ''}`.toLowerCase().includes(wanted);
}
