// From the cursor to an endpoint, and from there to its peer.
import { describe } from '../../../checks/check';
import { type Compilation, locate, nodeExtent } from '../../../devicetree/compilation';
import { deviceOf, isEndpoint, remoteOf } from '../../../devicetree/tree/graph';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { Extent } from '../../../preprocess/expanded-text';
import type { SourceFile, Span } from '../../../text/source-file';
import { cursorAt } from '../cursor';

interface EndpointLens {
  span: Span;
  title: string;
  action: 'peer' | 'connect' | 'none';
}

/** PCI and USB have nodes called endpoint too, outside any port. */
export function isGraphEndpoint(node: DtNode): boolean {
  return (
    isEndpoint(node) &&
    node.blocks.length > 0 &&
    (node.properties.has('remote-endpoint') || /^port/.test(node.parent!.name))
  );
}

/** The name of the endpoint's block that sets `remote-endpoint`, or else of its first block. */
export function linkHolder(endpoint: DtNode): Extent {
  const link = endpoint.get('remote-endpoint')?.statement;
  return endpoint.blocks.find((block) => link && block.statements.includes(link))?.nameExtent ?? nodeExtent(endpoint);
}

/** The endpoint around the cursor, which may also be in the indent before its name. */
export function endpointAt(compilation: Compilation, file: SourceFile, offset: number): DtNode | undefined {
  const line = file.lineSpanAt(offset);
  const firstWord = line.start + file.indentAt(offset).length;
  for (const place of [Math.max(offset, firstWord), offset, offset - 1]) {
    const { block } = cursorAt(compilation, file, Math.max(0, place));
    if (block?.node && isGraphEndpoint(block.node)) return block.node;
  }
  return undefined;
}

/** What the endpoint points at, or else what points at it. */
export function peerOf({ tree }: Compilation, endpoint: DtNode): DtNode | undefined {
  return (
    remoteOf(tree, endpoint) ?? tree.nodes.find((other) => endpoint.phandle !== 0 && remoteOf(tree, other) === endpoint)
  );
}

/** Both halves of its link are there. */
export function isConnected({ tree }: Compilation, endpoint: DtNode): boolean {
  const far = remoteOf(tree, endpoint);
  return far !== undefined && far !== endpoint && remoteOf(tree, far) === endpoint;
}

/** Such as `&csi` or `panel@0`. */
export function deviceName(device: DtNode): string {
  return device.labels.length > 0 ? describe(device) : device.name || '/';
}

export function endpointLenses(compilation: Compilation, file: SourceFile): EndpointLens[] {
  return compilation.tree.nodes.filter(isGraphEndpoint).flatMap((endpoint) =>
    endpoint.blocks
      .map(({ nameExtent }) => locate(compilation, nameExtent))
      .filter((span) => span.file === file)
      .flatMap((span) => lensesOf(compilation, endpoint).map((lens) => ({ ...lens, span }))),
  );
}

function lensesOf(compilation: Compilation, endpoint: DtNode): Omit<EndpointLens, 'span'>[] {
  const { tree, incomplete } = compilation;
  const connect = { title: 'Connect to…', action: 'connect' } as const;
  const peer = peerOf(compilation, endpoint);
  if (!peer) {
    const target = endpoint.get('remote-endpoint')?.cells[0]?.reference?.target;
    // The label may well be in the part of the board that isn't known.
    if (target !== undefined && (incomplete || tree.isPlugin)) return [{ title: `→ &${target}`, action: 'none' }];
    return [{ title: 'unconnected', action: 'none' }, connect];
  }
  const device = deviceOf(peer);
  const notes = [device.get('compatible')?.strings?.[0], !peer.enabled && 'disabled'].filter(Boolean).join(', ');
  const [pointsThere, pointsBack] = [remoteOf(tree, endpoint) === peer, remoteOf(tree, peer) === endpoint];
  const arrow = pointsThere && pointsBack ? '⇄' : pointsThere ? '→' : '←';
  const lens = { title: `${arrow} ${deviceName(device)}${notes && ` (${notes})`}`, action: 'peer' } as const;
  return pointsThere && pointsBack ? [lens] : [lens, connect];
}
