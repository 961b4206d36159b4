// From one device to the next along its links, for the call hierarchy.
import { type Compilation, locate, nodeExtent } from '../../../devicetree/compilation';
import { deviceOf } from '../../../devicetree/tree/graph';
import { type DtNode, nodeAtPath } from '../../../devicetree/tree/tree';
import type { BuildTarget } from '../../../project/analysis';
import type { Workspace } from '../../../project/workspace';
import type { Span } from '../../../text/source-file';
import { boardGraph } from '../../views/graph/board-graph';
import { cursorAt } from '../cursor';
import type { Query } from '../query';
import { targetOf } from '../statements';
import { deviceName, isGraphEndpoint, linkHolder } from './endpoints';

/** A device may lie in a shared file, so it is named with the board that the walk began in. */
export interface StageId {
  target: BuildTarget;
  path: string;
}

/** One device of a pipeline. */
export interface Stage {
  id: StageId;
  name: string;
  detail: string;
  span: Span;
}

interface Hop {
  stage: Stage;
  /** The endpoints that data leaves by. One in another file than its device is shown as the device. */
  outputs: Span[];
}

/** The nearest device with endpoints at or around the cursor. */
export function stageAt({ analysis, compilation, file, offset }: Query): Stage | undefined {
  const devices = new Set(compilation.tree.nodes.filter(isGraphEndpoint).map(deviceOf));
  const { block, reference, property } = cursorAt(compilation, file, offset);
  let node =
    (reference && property?.name !== 'remote-endpoint' ? targetOf(compilation, reference) : undefined) ?? block?.node;
  while (node && !devices.has(node)) node = node.parent;
  return node && stageOf(compilation, analysis.target, node);
}

/** A link whose direction nothing states is listed on both sides. */
export function hopsFrom(workspace: Workspace, { target, path }: StageId, towards: 'sinks' | 'sources'): Hop[] {
  const analysis = workspace.analyse(target);
  if (!analysis) return [];
  const { compilation, tree, settings } = analysis;
  const bindings = workspace.libraries.ifReady(tree, settings);
  const nodeAt = (at: string): DtNode => nodeAtPath(compilation.tree.root, at)!;
  const hops = new Map<string, Hop>();
  for (const wire of boardGraph(compilation, [], bindings).wires) {
    if (!wire.to) continue;
    for (const [source, sink] of [[wire.from, wire.to], ...(wire.directed ? [] : [[wire.to, wire.from]])]) {
      const [near, far] = towards === 'sinks' ? [source, sink] : [sink, source];
      if (near.device.path !== path) continue;
      const hop = hops.get(far.device.path) ?? {
        stage: stageOf(compilation, target, nodeAt(far.device.path)),
        outputs: [],
      };
      const device = locate(compilation, nodeExtent(nodeAt(source.device.path)));
      const endpoint = nodeAt(source.path);
      const places = [linkHolder(endpoint), nodeExtent(endpoint)].map((extent) => locate(compilation, extent));
      hop.outputs.push(places.find(({ file }) => file === device.file) ?? device);
      hops.set(far.device.path, hop);
    }
  }
  return [...hops.values()];
}

function stageOf(compilation: Compilation, target: BuildTarget, device: DtNode): Stage {
  const detail = `${device.get('compatible')?.strings?.[0] ?? device.path}${device.enabled ? '' : ', disabled'}`;
  const id = { target, path: device.path };
  return { id, name: deviceName(device), detail, span: locate(compilation, nodeExtent(device)) };
}
