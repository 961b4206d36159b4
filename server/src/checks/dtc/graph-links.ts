// Whether a `remote-endpoint` leads to an endpoint that links back.
import { type Compilation, nodeExtent } from '../../devicetree/compilation';
import { type Repair, replacing } from '../../devicetree/parse/reporter';
import { deviceOf, isEndpoint, remoteOf } from '../../devicetree/tree/graph';
import { isValidPhandle } from '../../devicetree/tree/phandles';
import { addProperty, ensureLabel } from '../../devicetree/tree/source-edits';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { describe, type Fail } from '../check';
import { expectCell } from './value-types';

export function checkLink(compilation: Compilation, link: DtProperty, fail: Fail): void {
  if (link.number === undefined) return expectCell(link, true, fail);
  if (!isValidPhandle(link.number)) return;
  const { tree } = compilation;
  const [near, at] = [link.node, link.cells[0]];
  const far = remoteOf(tree, near);
  if (!far) return fail(link, 'no node has this phandle; write <&label>', { at });
  const farTarget = remoteOf(tree, far);
  if (farTarget === near) return;
  const report = (message: string, extent = nodeExtent(far), repair?: Repair): void =>
    fail(link, message, { at, repair, related: [{ extent, message: 'the other end' }], involves: [far] });

  const answer = far.get('remote-endpoint');
  if (answer) {
    // The compiler reports an unknown label.
    if (answer.cells[0]?.reference && !answer.cells[0].reference.node) return;
    const elsewhere = farTarget ? describe(farTarget) : 'no node';
    report(`${describe(far)} points at ${elsewhere}, not back at ${describe(near)}`, answer.valueExtent);
  } else if (isEndpoint(far)) {
    const message = `${describe(far)} has no remote-endpoint that points back at ${describe(near)}`;
    report(message, far.blocks.at(-1)?.nameExtent, linkingBack(compilation, far, near));
  } else {
    const below = far.subtree().filter(isEndpoint);
    const meant = below.length === 1 ? below[0] : below.find((endpoint) => remoteOf(tree, endpoint) === near);
    const repair = meant?.labels.length ? replacing(`Change to ${describe(meant)}`, at, describe(meant)) : undefined;
    const what = far.baseName === 'port' ? 'a port' : 'not one';
    report(`remote-endpoint must point at an endpoint, and ${describe(far)} is ${what}`, undefined, repair);
  }
}

function linkingBack(compilation: Compilation, from: DtNode, to: DtNode): Repair | undefined {
  const device = deviceOf(to);
  const named = ensureLabel(compilation, to, `${device.labels.at(-1)?.name ?? device.baseName}_ep`);
  const edit = named && addProperty(compilation, from, `remote-endpoint = <&${named.label}>;`);
  return edit && { title: `Add the link back to ${describe(from)}`, edits: [...named.edits, edit] };
}
