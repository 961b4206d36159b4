// The devices, ports and links of a board, as plain data for every format.
import type { Bindings } from '../../../bindings/bindings';
import { describe } from '../../../checks/check';
import type { Compilation } from '../../../devicetree/compilation';
import { deviceOf, isEndpoint, remoteOf } from '../../../devicetree/tree/graph';
import type { DtNode } from '../../../devicetree/tree/tree';
import { failsCheck, type Finding } from '../../../findings/finding';
import { type Flow, orientPorts } from './direction';
import { describeBus, whyBroken } from './link-notes';
import { describePort, shortPortName } from './port-names';

export interface Device {
  path: string;
  /** Its label, or else its node's name. */
  name: string;
  compatible: string | undefined;
  enabled: boolean;
  ports: Port[];
}

export interface Port extends Flow {
  path: string;
  number: string;
  /** A few words of the binding's description, or else the port's label. */
  name: string | undefined;
  description: string | undefined;
  endpoints: string[];
}

export interface End {
  device: Device;
  port: Port;
  /** The endpoint's path. */
  path: string;
}

/** What is drawn: two endpoints that point at each other are one wire. */
export interface Wire {
  from: End;
  /** Missing where the link leads to no port. */
  to: End | undefined;
  /** Data is known to flow from `from` to `to`. */
  directed: boolean;
  enabled: boolean;
  /** The bus type, and the lanes or the width. */
  bus: string[];
  problem?: { path: string; message: string };
}

export interface BoardGraph {
  devices: Device[];
  /** One for each `remote-endpoint`. */
  links: { from: string; to: string | null }[];
  wires: Wire[];
}

export function boardGraph(compilation: Compilation, findings: Finding[], bindings?: Bindings): BoardGraph {
  const { tree } = compilation;
  // __local_fixups__ mirrors the links, with offsets for values.
  const nodes = tree.nodes.filter((node) => isEndpoint(node) && !/^\/__\w+__(\/|$)/.test(node.path));
  const linking = nodes.filter((node) => node.get('remote-endpoint'));
  const remotes = new Map(linking.map((node) => [node, remoteOf(tree, node)]));
  const targets = new Set(remotes.values());
  // PCI and USB have nodes called endpoint too.
  const endpoints = nodes.filter((node) => remotes.has(node) || targets.has(node) || /^port/.test(node.parent!.name));

  const descriptions = new Map(portsOf(endpoints).map((port) => [port, describePort(compilation, port, bindings)]));
  // By mistake, a link may name the port itself.
  const portOfEnd = (node: DtNode | undefined): DtNode | undefined => {
    if (!node || descriptions.has(node)) return node;
    return isEndpoint(node) && descriptions.has(node.parent!) ? node.parent : undefined;
  };
  const flows = orientPorts(
    descriptions,
    linking.flatMap((near): [DtNode, DtNode][] => {
      const far = remotes.get(near);
      const farPort = portOfEnd(far);
      // A link to an endpoint that is linked elsewhere is a mistake, and must not reverse the pipeline.
      return farPort && (remotes.get(far!) ?? near) === near ? [[near.parent!, farPort]] : [];
    }),
  );

  const ports = placePorts(endpoints, descriptions, flows);
  const devices = new Set([...ports.values()].map(({ device }) => device));

  const disagreements = new Map(
    findings.filter((each) => each.source === 'graph' && failsCheck(each)).map(({ node, message }) => [node, message]),
  );
  const wires: Wire[] = [];
  const drawn = new Set<DtNode>();
  for (const [near, far] of remotes) {
    if (drawn.has(near)) continue;
    if (far && remotes.get(far) === near) drawn.add(far);
    const farPort = far === near ? undefined : portOfEnd(far);
    const own: End = { ...ports.get(near.parent!)!, path: near.path };
    const other: End | undefined = farPort && { ...ports.get(farPort)!, path: far!.path };
    const [from, to] = other && own.port.side === 'in' && other.port.side === 'out' ? [other, own] : [own, other];
    const broken = whyBroken(compilation, near, far);
    const faulty = broken ? near : [near, far].find((end) => end && disagreements.has(end.path));
    const reason = broken ? ` ${broken}` : `: ${faulty && disagreements.get(faulty.path)}`;
    wires.push({
      from,
      to,
      directed: from.port.isCertain && from.port.side !== to?.port.side,
      enabled: near.enabled && (far?.enabled ?? true),
      bus: describeBus(far ? [near, far] : [near]),
      problem: faulty && { path: faulty.path, message: describe(faulty) + reason },
    });
  }
  const links = linking.map((node) => ({ from: node.path, to: remotes.get(node)?.path ?? null }));
  return { devices: [...devices], links, wires };
}

/** Creates the devices and their ports, and returns them by the port's node. */
function placePorts(
  endpoints: DtNode[],
  descriptions: Map<DtNode, string | undefined>,
  flows: Map<DtNode, Flow>,
): Map<DtNode, Omit<End, 'path'>> {
  const devices = new Map<DtNode, Device>();
  const ports = new Map<DtNode, Omit<End, 'path'>>();
  const owners = new Map(endpoints.map((endpoint) => [endpoint.parent!.parent, deviceOf(endpoint)]));
  for (const [node, description] of descriptions) {
    const owner = owners.get(node.parent)!;
    const device = devices.get(owner) ?? newDevice(owner);
    const port = newPort(node, description, flows.get(node)!);
    device.ports.push(port);
    devices.set(owner, device);
    ports.set(node, { device, port });
  }
  return ports;
}

/** The endpoints' ports and their empty siblings, sorted by number within each device. */
function portsOf(endpoints: DtNode[]): DtNode[] {
  const used = new Set(endpoints.map((endpoint) => endpoint.parent!));
  const containers = new Set([...used].map((port) => port.parent));
  return [...containers].flatMap((container) =>
    (container?.children ?? [...used].filter((port) => !port.parent))
      .filter((child) => used.has(child) || child.baseName === 'port')
      .sort((a, b) => portNumber(a) - portNumber(b)),
  );
}

function portNumber(port: DtNode): number {
  return port.get('reg')?.number ?? (parseInt(port.unitAddress, 16) || 0);
}

/** The port's label, unless it only repeats the port's number, as `i2s0_p0` does. */
function descriptiveLabel(port: DtNode): string | undefined {
  const label = port.labels.at(-1)?.name;
  return label && !/(^|_)(p|port)_?\d*$/.test(label) ? label : undefined;
}

function newDevice(node: DtNode): Device {
  const name = node.labels.at(-1)?.name ?? (node.name || '/');
  return { path: node.path, name, compatible: node.get('compatible')?.strings?.[0], enabled: node.enabled, ports: [] };
}

function newPort(node: DtNode, description: string | undefined, flow: Flow): Port {
  return {
    ...flow,
    path: node.path,
    number: String(portNumber(node)),
    name: (description && shortPortName(description)) || descriptiveLabel(node),
    description,
    endpoints: node.children.filter(isEndpoint).map(({ path }) => path),
  };
}
