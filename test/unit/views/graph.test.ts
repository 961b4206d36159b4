import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { boardGraph } from '../../../server/src/features/views/graph/board-graph';
import { formatGraph } from '../../../server/src/features/views/graph/formats';
import { layOut } from '../../../server/src/features/views/graph/layout';
import { pipelinesOf } from '../../../server/src/features/views/graph/pipelines';
import { shortPortName } from '../../../server/src/features/views/graph/port-names';
import { startNodeHost } from '../../../server/src/host/node-host';
import { openFixture } from '../fixture';
import { layoutFaults } from './layout-faults';

startNodeHost();

async function graphOf(source: string) {
  const { service, file } = await openFixture(source);
  const { compilation, findings, tree, settings } = service.workspace.analysisOf(file);
  return boardGraph(compilation, findings, service.workspace.libraries.ifReady(tree, settings));
}

async function wiresOf(source: string) {
  return (await graphOf(source)).wires.map(({ from, to, directed, bus, problem, enabled }) =>
    [
      `${from.device.name} ${directed ? '->' : '--'} ${to?.device.name}`,
      ...bus,
      !enabled && 'disabled',
      problem?.message,
    ]
      .filter(Boolean)
      .join('; '),
  );
}

const board = (body: string) => `/dts-v1/;\n/ {\n${body}\n};`;
const device = (name: string, label: string, remote?: string, more = '', own = '') =>
  `${name} { ${own} port { ${label}: endpoint { ${remote ? `remote-endpoint = <&${remote}>;` : ''} ${more} }; }; };`;

test('two halves are one wire, with the bus of either end, and two links', async () => {
  const source = board(
    device('rx', 'rx_in', 'tx_out', 'bus-type = <4>;') + device('tx', 'tx_out', 'rx_in', 'data-lanes = <1 2>;'),
  );
  assert.deepEqual(await wiresOf(source), ['tx -> rx; CSI-2 D-PHY; 2 lanes']);
  assert.deepEqual(JSON.parse(await formatGraph(await graphOf(source), 'json', {})).links, [
    { from: '/rx/port/endpoint', to: '/tx/port/endpoint' },
    { from: '/tx/port/endpoint', to: '/rx/port/endpoint' },
  ]);
});

test('a guessed direction places the devices, and draws no arrow', async () => {
  assert.deepEqual(await wiresOf(board(device('panel', 'a', 'b') + device('lcdc', 'b', 'a'))), ['lcdc -- panel']);
});

test("the binding names a port, and its word on the direction beats a label's", async () => {
  const source = `
    /dts-v1/;
    / {
      ${device('one', 'one_out', 'other', '', 'compatible = "acme,one";')}
      ${device('two', 'other', 'one_out')}
    };
    //- bindings/acme,one.yaml
    $id: http://devicetree.org/schemas/acme,one.yaml#
    $schema: http://devicetree.org/meta-schemas/core.yaml#
    properties:
      compatible: { const: 'acme,one' }
      port:
        $ref: /schemas/graph.yaml#/properties/port
        description: Video port for the DSI input (from the host).
    additionalProperties: false
  `;
  assert.deepEqual(await wiresOf(source), ['two -> one']);
  assert.deepEqual(
    (await graphOf(source)).devices.map(({ ports }) => ports[0].name),
    ['DSI input', undefined],
  );
});

test('a port is named by a few words, and not by a rule for writing it', () => {
  assert.equal(shortPortName('Input port node, single endpoint describing the transmitter.'), 'Input');
  assert.equal(shortPortName('Output endpoint of the controller'), 'Output');
  assert.equal(shortPortName('First input of the big video multiplexer'), 'First input');
  assert.equal(shortPortName('At least two port nodes must be given.'), undefined);
  assert.equal(shortPortName('A port node.'), undefined);
});

test('in-ports and out-ports belong to one device, and a PCI endpoint is none', async () => {
  const graph = await graphOf(
    board(
      `funnel { in-ports { port { a: endpoint { }; }; }; out-ports { port { b: endpoint { }; }; }; }; pcie { endpoint { }; };`,
    ),
  );
  assert.deepEqual(
    graph.devices.map(({ name, ports }) => [name, ...ports.map(({ side }) => side)]),
    [['funnel', 'in', 'out']],
  );
});

test('each kind of broken link says what is wrong', async () => {
  const problemsOf = async (body: string) =>
    (await graphOf(board(body))).wires.flatMap(({ problem }) => problem?.message ?? []);
  assert.deepEqual(await problemsOf(device('x', 'a', 'b') + device('y', 'b')), [
    '&a points at &b, which does not point back',
  ]);
  assert.deepEqual(await problemsOf(device('x', 'a', 'b')), ['&a points at &b, which does not exist']);
  assert.deepEqual(await problemsOf(device('x', 'a', 'a')), ['&a points at itself']);
  assert.deepEqual(await problemsOf(`${device('x', 'a', 'b')} b: y { };`), [
    '&a points at &b, which is not an endpoint',
  ]);
  assert.deepEqual(await problemsOf(device('x', 'a', 'b') + device('y', 'b', 'c') + device('z', 'c', 'b')), [
    '&a points at &b, which points at &c',
  ]);
  assert.deepEqual(
    await problemsOf(device('x', 'a', 'b', 'data-lanes = <1>;') + device('y', 'b', 'a', 'data-lanes = <1 2>;')),
    ['&b: this end has 2 data lanes, but &a has 1 data lane'],
  );
});

test('a link is not called broken where the rest of the board is unknown', async () => {
  const body = device('x', 'a', 'elsewhere');
  assert.deepEqual(await wiresOf(`//- lone.dtso\n/dts-v1/;\n/plugin/;\n&i2c { ${body} };`), ['x -- undefined']);
  assert.deepEqual(await wiresOf(`/dts-v1/;\n#include "missing.dtsi"\n/ { ${body} };`), ['x -- undefined']);
});

test('pipelines in use come first, and can be filtered or have their disabled devices hidden', async () => {
  const off = 'status = "disabled";';
  const graph = await graphOf(
    board(device('w', 'a', 'b', '', off) + device('x', 'b', 'a') + device('y', 'c', 'd') + device('z', 'd', 'c')),
  );
  const names = (selection: object) =>
    pipelinesOf(graph, selection).map(({ devices }) => devices.map(({ name }) => name).join());
  assert.deepEqual(names({}), ['y,z', 'w,x']);
  assert.deepEqual(names({ hideDisabled: true }), ['y,z', 'x']);
  assert.deepEqual(names({ filter: 'W' }), ['w,x']);
});

test('no box moves while a label is half typed', async () => {
  const placesWith = async (label: string) => {
    const graph = await graphOf(
      board(device('rx', 'rx_in', label, 'data-lanes = <1>;') + device('tx', 'tx_out', 'rx_in')),
    );
    return (await layOut(pipelinesOf(graph, {}))).devices.map(({ x, y }) => [x, y]);
  };
  const [rx, tx] = await placesWith('tx_out');
  assert.ok(tx[0] < rx[0]);
  assert.deepEqual(await placesWith('tx_o'), [rx, tx]);
});

test('in any tangle of links, nothing overlaps and no link runs through a box', async () => {
  const end = fc.tuple(fc.nat(5), fc.nat(2));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(end, end, fc.boolean()), { minLength: 1, maxLength: 12 }), async (links) => {
      const blocks = links.flatMap(([one, other, hasLanes], index) =>
        [one, other].map(([owner, port], side) => {
          const body = `remote-endpoint = <&e${index}_${1 - side}>; ${hasLanes ? 'data-lanes = <1 2>;' : ''}`;
          return `/ { d${owner} { ports { port@${port} { e${index}_${side}: endpoint@${index}${side} { ${body} }; }; }; }; };`;
        }),
      );
      const layout = await layOut(pipelinesOf(await graphOf(`/dts-v1/;\n${blocks.join('\n')}`), {}));
      assert.equal(layout.wires.length, links.length);
      assert.deepEqual(layoutFaults(layout), []);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('text from the source stays text in every format', async () => {
  const graph = await graphOf(
    board(device('x', 'a', undefined, '', String.raw`compatible = "<b>\"&lt;|{}\\\x01%%\n";`)),
  );
  assert.match(await formatGraph(graph, 'svg', {}), />&#60;b&#62;&#34;&#38;lt;\|\{\}\\\ufffd%%\n<\/text>/);
  assert.ok((await formatGraph(graph, 'dot', {})).includes(String.raw`x\n\<b\>\"&amp;lt;\|\{\}\\ %% |`));
  assert.ok(
    (await formatGraph(graph, 'mermaid', {})).includes(
      '["x<br>#60;b#62;#34;#38;lt#59;#124;#123;#125;#92;#1;#37;#37;#10;"]',
    ),
  );
});
