// dtc's checks of ports and endpoints.
import { type Compilation, nodeExtent } from '../../devicetree/compilation';
import { deviceOf, isEndpoint, remoteOf } from '../../devicetree/tree/graph';
import { isValidPhandle } from '../../devicetree/tree/references';
import { type Repair, replacing } from '../../devicetree/parse/reporter';
import { addProperty, ensureLabel } from '../../devicetree/tree/source-edits';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { type Board, describe, type Fail } from '../check';
import { dtcCheck, expectUnitAddress } from './dtc-check';
import { expectCell } from './value-types';

export function linkExample(near: string, far: string): string {
  const device = (name: string, label: string, body: string): string =>
    `${name} {\n\tport {\n\t\t${label}: endpoint {\n${body.replace(/^(?=.)/gm, '\t\t\t')}\n\t\t};\n\t};\n};`;
  return `${device('sensor', 'sensor_out', near)}\n${device('receiver', 'receiver_in', far)}`;
}

function checkNumbering(node: DtNode, fail: Fail): void {
  const reg = node.get('reg');
  if (!reg) return;
  if (reg.number === undefined)
    return fail(reg, 'the reg of a port or an endpoint must be one cell', { at: reg.valueExtent });
  expectUnitAddress(node, reg.number.toString(16), fail);
  const parent = node.parent!;
  if (parent.get('#address-cells')?.number === 1 && parent.get('#size-cells')?.number === 0) return;
  const related = [{ extent: nodeExtent(parent), message: 'the parent' }];
  fail(reg, `${node.name} has reg, so its parent needs #address-cells = <1> and #size-cells = <0>`, { related });
}

function linkBack(compilation: Compilation, near: DtNode, far: DtNode): Repair | undefined {
  const named = ensureLabel(compilation, near, `${deviceOf(near).labels[0]?.name ?? deviceOf(near).baseName}_ep`);
  const edit = named && addProperty(compilation, far, `remote-endpoint = <&${named.label}>;`);
  return edit && { title: `Add the link back to ${describe(far)}`, edits: [...named.edits, edit] };
}

function checkLink({ tree, compilation }: Board, link: DtProperty, fail: Fail): void {
  const near = link.node;
  const far = remoteOf(tree, near);
  const at = link.cells[0] ?? link.valueExtent;
  if (link.number === undefined) return expectCell(link, true, fail);
  if (!far)
    return isValidPhandle(link.number) ? fail(link, 'no node has this phandle; write <&label>', { at }) : undefined;
  const answer = far.get('remote-endpoint');
  const answered = remoteOf(tree, far);
  if (answered === near || (answer?.cells[0]?.reference && !answer.cells[0].reference.node)) return;

  const related = [
    { extent: answer?.valueExtent ?? far.blocks.at(-1)?.nameExtent ?? nodeExtent(far), message: 'the other end' },
  ];
  const fault = { at, related, involves: [far] };
  if (answer) {
    const elsewhere = answered ? describe(answered) : 'no node';
    return fail(link, `${describe(far)} points at ${elsewhere}, not back at ${describe(near)}`, fault);
  }
  if (isEndpoint(far)) {
    return fail(link, `${describe(far)} has no remote-endpoint that points back at ${describe(near)}`, {
      ...fault,
      repair: linkBack(compilation, near, far),
    });
  }
  const inside = far.subtree().filter(isEndpoint);
  const meant = inside.length === 1 ? inside[0] : inside.find((endpoint) => remoteOf(tree, endpoint) === near);
  const repair = meant?.labels.length ? replacing(`Change to ${describe(meant)}`, at, describe(meant)) : undefined;
  fail(
    link,
    `remote-endpoint must point at an endpoint, and ${describe(far)} is ${far.baseName === 'port' ? 'a port' : 'not one'}`,
    { ...fault, repair },
  );
}

export const DTC_GRAPH_CHECKS = [
  dtcCheck('graph_nodes', {
    about: 'An endpoint is a child of the root.',
    example: '«→port { »endpoint { };«→ };»',
    run(board, fail) {
      for (const node of board.nodes) {
        const endpoint = node.children.find(isEndpoint);
        if (!endpoint) continue;
        if (!node.parent) {
          fail(node, `${endpoint.name} is an endpoint, so it belongs in a port`, { at: nodeExtent(endpoint) });
          continue;
        }
        board.buses.set(node, 'port');
        if (!board.buses.has(node.parent) && (node.parent.name === 'ports' || node.get('reg')))
          board.buses.set(node.parent, 'ports');
      }
    },
  }),
  dtcCheck('graph_child_address', {
    about: 'A port or `ports` node numbers its only child, which is number 0.',
    example: 'port {\n«\t#address-cells = <1>;\n\t#size-cells = <0>;\n→»\tendpoint«@0→» { «reg = <0>; →»};\n};',
    needs: ['graph_nodes', 'graph_port', 'graph_endpoint'],
    run(board, fail) {
      for (const property of board.named('#address-cells')) {
        const { node } = property;
        if (
          !board.buses.get(node)?.startsWith('port') ||
          node.children.length !== 1 ||
          node.children[0].get('reg')?.number
        )
          continue;
        fail(property, `${node.children[0].name} is the only child, so it needs no number and the cell counts can go`);
      }
    },
  }),
  dtcCheck('graph_port', {
    about: 'A node that holds endpoints is not called `port`, or its number is wrong.',
    example:
      'ports {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\tport@«0→1» {\n\t\treg = <1>;\n\t\tendpoint { };\n\t};\n};',
    needs: ['graph_nodes'],
    run(board, fail) {
      for (const [node, bus] of board.buses) {
        if (bus !== 'port') continue;
        checkNumbering(node, fail);
        if (node.baseName !== 'port' && !board.tree.isPlugin)
          fail(node, `${node.name} holds an endpoint, so it should be called port`);
      }
    },
  }),
  dtcCheck('graph_endpoint', {
    about:
      'A link is not answered, is answered elsewhere or leads to no endpoint; or an endpoint has the wrong name or number.',
    example: linkExample('remote-endpoint = <&receiver_in>;', '«→remote-endpoint = <&sensor_out>;»'),
    needs: ['graph_nodes'],
    run(board, fail) {
      // Names and numbers were free until dtc had this check, but a broken link was always broken.
      const judgesNames = board.dtc.checks?.has('graph_endpoint') ?? true;
      for (const node of board.devicesOn('port')) {
        if (judgesNames) checkNumbering(node, fail);
        if (board.tree.isPlugin) continue;
        if (judgesNames && node.baseName !== 'endpoint')
          fail(node, `${node.name} is in a port, so it should be called endpoint`);
        const link = node.get('remote-endpoint');
        if (link) checkLink(board, link, fail);
      }
    },
  }),
];
