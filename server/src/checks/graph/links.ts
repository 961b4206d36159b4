// Mistakes in ports and links that dtc lets through.
import { isEndpoint, isPort, remoteOf } from '../../devicetree/tree/graph';
import { addProperty } from '../../devicetree/tree/source-edits';
import { type Check, defineCheck } from '../check';
import { linkExample } from './link-example';

export const LINK_CHECKS: Check[] = [
  defineCheck('graph', 'self-link', {
    about: 'An endpoint points at itself.',
    example: linkExample('remote-endpoint = <&«sensor_out→receiver_in»>;', '«→remote-endpoint = <&sensor_out>;»'),
    isLocal: true,
    run(checked, fail) {
      for (const link of checked.named('remote-endpoint')) {
        if (remoteOf(checked.tree, link.node) !== link.node) continue;
        fail(link, 'this endpoint points at itself; it must point at an endpoint of the other device', {
          at: link.cells[0],
        });
      }
    },
  }),
  defineCheck('graph', 'port-number', {
    about: 'A port or an endpoint has a number in its name but no `reg`, so drivers take it for number 0.',
    example:
      'ports {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\tport@1 {\n«→\t\treg = <1>;\n»\t\tendpoint { };\n\t};\n};',
    run(checked, fail) {
      // An overlay may name a port that its base has numbered.
      for (const node of checked.tree.isPlugin ? [] : checked.nodes) {
        if (!/^(port|endpoint)@0*[1-9a-f][0-9a-f]*$/.test(node.name)) continue;
        if (node.get('reg') || !(isPort(node) || isEndpoint(node))) continue;
        // Some bindings number their ports by order alone, and then the parent has no cell counts.
        if (!node.parent?.get('#address-cells')) continue;
        const statement = `reg = <${/^\d$/.test(node.unitAddress) ? '' : '0x'}${node.unitAddress}>;`;
        const edit = addProperty(checked.compilation, node, statement);
        fail(node, `${node.name} has no reg, so drivers take it for number 0`, {
          repair: edit && { title: `Add ${statement}`, edits: [edit] },
        });
      }
    },
  }),
];
