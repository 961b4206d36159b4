// The names and numbers of ports and endpoints.
import { nodeExtent } from '../../devicetree/compilation';
import { isEndpoint } from '../../devicetree/tree/graph';
import type { DtNode } from '../../devicetree/tree/tree';
import type { CheckedTree, Fail } from '../check';
import { linkExample } from '../graph/link-example';
import { type DtcCheck, dtcCheck } from './dtc-check';
import { checkLink } from './graph-links';
import { expectUnitAddress } from './unit-addresses';

/** The nodes that group ports, such as `ports`. */
function portContainers({ ports, buses }: CheckedTree): DtNode[] {
  const parents = ports.filter((port) => port.parent?.name === 'ports' || port.get('reg')).map((port) => port.parent!);
  return parents.filter((parent) => ![...buses.values()].some((ofOneKind) => ofOneKind.has(parent)));
}

function checkNumber(node: DtNode, fail: Fail): void {
  const reg = node.get('reg');
  const { parent } = node;
  if (!reg || !parent) return;
  if (reg.number === undefined)
    return fail(reg, 'the reg of a port or an endpoint must be one cell', { at: reg.valueExtent });
  expectUnitAddress(node, reg.number.toString(16), fail);
  if (parent.get('#address-cells')?.number === 1 && parent.get('#size-cells')?.number === 0) return;
  fail(reg, `${node.name} has reg, so its parent needs #address-cells = <1> and #size-cells = <0>`, {
    related: [{ extent: nodeExtent(parent), message: 'the parent' }],
  });
}

export const GRAPH_CHECKS: DtcCheck[] = [
  dtcCheck('graph_nodes', {
    about: 'An endpoint is a child of the root.',
    example: '«→port { »endpoint { };«→ };»',
    run({ tree: { root } }, fail) {
      const stray = root.children.find(isEndpoint);
      if (!stray) return;
      fail(root, `${stray.name} is an endpoint, so it belongs in a port`, { at: nodeExtent(stray) });
    },
  }),
  dtcCheck('graph_child_address', {
    about: 'A port or `ports` node numbers its only child, which is number 0.',
    example: 'port {\n«\t#address-cells = <1>;\n\t#size-cells = <0>;\n→»\tendpoint«@0→» { «reg = <0>; →»};\n};',
    needs: ['graph_nodes', 'graph_port', 'graph_endpoint'],
    run(checked, fail) {
      for (const node of [...portContainers(checked), ...checked.ports]) {
        const count = node.get('#address-cells');
        const only = node.children[0];
        if (!count || node.children.length !== 1 || only.get('reg')?.number) continue;
        const message = `${only.name} is the only child, so it needs no number and the cell counts can go`;
        fail(count, message, { involves: [only] });
      }
    },
  }),
  dtcCheck('graph_port', {
    about: 'A node that holds endpoints is not called `port`, or its number is wrong.',
    example:
      'ports {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\tport@«0→1» {\n\t\treg = <1>;\n\t\tendpoint { };\n\t};\n};',
    needs: ['graph_nodes'],
    run({ tree, ports }, fail) {
      for (const port of ports) {
        checkNumber(port, fail);
        if (tree.isPlugin || port.baseName === 'port') continue;
        fail(port, `${port.name} holds an endpoint, so it should be called port`);
      }
    },
  }),
  dtcCheck('graph_endpoint', {
    about:
      'A link is not answered, is answered elsewhere or leads to no endpoint; or an endpoint has the wrong name or number.',
    example: linkExample('remote-endpoint = <&receiver_in>;', '«→remote-endpoint = <&sensor_out>;»'),
    needs: ['graph_nodes'],
    run({ tree, ports, dtc, compilation }, fail) {
      const judgesOnlyLinks = dtc.checks?.has('graph_endpoint') === false;
      for (const endpoint of ports.flatMap((port) => port.children)) {
        if (!judgesOnlyLinks) checkNumber(endpoint, fail);
        // An overlay's base has the real names and the other ends.
        if (tree.isPlugin) continue;
        if (!judgesOnlyLinks && endpoint.baseName !== 'endpoint')
          fail(endpoint, `${endpoint.name} is in a port, so it should be called endpoint`);
        const link = endpoint.get('remote-endpoint');
        if (link) checkLink(compilation, link, fail);
      }
    },
  }),
];
