// Which way data flows. A devicetree doesn't say, but its names and its bindings' prose mostly do.
import { deviceOf, isEndpoint } from '../../../devicetree/tree/graph';
import type { DtNode } from '../../../devicetree/tree/tree';
import { shortPortName } from './port-names';

export interface Flow {
  side: 'in' | 'out';
  /** Otherwise the side is only a guess that makes for a tidy picture. */
  isCertain: boolean;
}

const WEIGHTS = { container: 8, description: 4, label: 1 };
const IN_PROSE = /\b(?:(out(?:puts?|going)|source(?= pad| port))|in(?:puts?|coming)|sink(?= pad| port))\b/i;
const IN_LABEL = /(?:^|_)(?:(out(?:put)?|to)|in(?:put)?|from)\d*(?:_|$)/i;
const SINKS = /panel|connector|display$|^lcd$/;
const SOURCES = /camera|sensor/;

/** Linked ports must face each other, so all the ports that links join are decided together. */
export function orientPorts(
  descriptions: Map<DtNode, string | undefined>,
  links: [DtNode, DtNode][],
): Map<DtNode, Flow> {
  const neighbours = new Map([...descriptions.keys()].map((port): [DtNode, DtNode[]] => [port, []]));
  for (const [one, other] of links) {
    neighbours.get(one)!.push(other);
    neighbours.get(other)!.push(one);
  }
  const flows = new Map<DtNode, Flow>();
  for (const first of descriptions.keys()) {
    if (flows.has(first)) continue;
    const signs = new Map([[first, 1]]);
    // Both are positive for an output and negative for an input.
    const total = { stated: 0, hint: 0 };
    for (const [port, sign] of signs) {
      for (const other of neighbours.get(port)!) if (!signs.has(other)) signs.set(other, -sign);
      total.stated += sign * statedFlow(port, descriptions.get(port));
      total.hint += sign * usualFlow(port);
    }
    const verdict = total.stated || total.hint || 1;
    for (const [port, sign] of signs)
      flows.set(port, { side: sign * verdict > 0 ? 'out' : 'in', isCertain: total.stated !== 0 });
  }
  return flows;
}

function statedFlow(port: DtNode, description: string | undefined): number {
  const labels = [port, ...port.children.filter(isEndpoint)].flatMap((node) => node.labels);
  return (
    WEIGHTS.container * signOf(/^(?:(out)|in)-ports$/, port.parent?.name) +
    WEIGHTS.description * describedFlow(description ?? '') +
    WEIGHTS.label * Math.sign(labels.reduce((sum, { name }) => sum + signOf(IN_LABEL, name), 0))
  );
}

/** The port's name decides. The rest counts only if it mentions one direction: it may describe all the ports. */
function describedFlow(description: string): number {
  const signs = new Set(description.split(/[,.;:]|\b(?:and|or|to|from)\b/).map((clause) => signOf(IN_PROSE, clause)));
  return signOf(IN_PROSE, shortPortName(description)) || Number(signs.has(1)) - Number(signs.has(-1));
}

/** The pattern's one group matches for an output. */
function signOf(pattern: RegExp, text = ''): number {
  const match = pattern.exec(text);
  return !match ? 0 : match[1] ? 1 : -1;
}

/** Pipelines start at sensors and end at panels and connectors, and a bridge's first port is its input. */
function usualFlow(port: DtNode): number {
  const device = port.children.length > 0 ? deviceOf(port.children[0]) : port;
  const kind = `${device.get('compatible')?.strings?.join(' ') ?? ''} ${device.baseName}`;
  if (SINKS.test(kind)) return -2;
  if (SOURCES.test(kind)) return 2;
  const siblings = port.parent?.children.filter(({ baseName }) => baseName === 'port') ?? [];
  return siblings.length < 2 ? 0 : siblings[0] === port ? -1 : 1;
}
