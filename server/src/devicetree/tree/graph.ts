// Ports and endpoints. Bindings use other names than `ports` too, so they are found by structure.
import type { DeviceTree, DtNode } from './tree';

export function isEndpoint(node: DtNode): boolean {
  return node.parent !== undefined && (node.baseName === 'endpoint' || node.properties.has('remote-endpoint'));
}

export function isPort(node: DtNode): boolean {
  return node.parent !== undefined && node.children.some(isEndpoint);
}

/** What `remote-endpoint` points at, which by mistake may be no endpoint. */
export function remoteOf(tree: DeviceTree, endpoint: DtNode): DtNode | undefined {
  return tree.phandles.get(endpoint.get('remote-endpoint')?.number ?? 0);
}

/** The node above the endpoint's port, and above the `ports` container if there is one. */
export function deviceOf(endpoint: DtNode): DtNode {
  const port = endpoint.parent ?? endpoint;
  const above = port.parent ?? port;
  return /(^|-)ports$/.test(above.baseName) && !above.properties.has('compatible') ? (above.parent ?? above) : above;
}
