import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { remoteOf } from '../../../server/src/devicetree/tree/graph';
import { endpointAt, endpointLenses, peerOf } from '../../../server/src/features/dts/graph/endpoints';
import { applyEdits, openFixture } from '../fixture';
import { openBoard, SOC } from './board';

const camera = (body: string, label = 'out: ') =>
  `/ {\n\tcam {\n\t\tcompatible = "acme,x";\n\t\tport {\n\t\t\t${label}endpoint {${body}};\n\t\t};\n\t};\n};`;

async function compiled(text: string) {
  const opened = await openBoard(text);
  return { ...opened, compilation: opened.service.workspace.analysisOf(opened.file).compilation };
}

test('a lens names the far device, or offers to connect', async () => {
  const titles = async (text: string) => {
    const { compilation, file } = await compiled(text);
    return endpointLenses(compilation, file)
      .map(({ title }) => title)
      .sort();
  };
  const half = camera('remote-endpoint = <&csi_in>;');
  assert.deepEqual(await titles(`${half}\n&csi_in { remote-endpoint = <&out>; };`), ['⇄ &csi', '⇄ cam (acme,x)']);
  assert.deepEqual(await titles(half), ['Connect to…', '→ &csi']);
  assert.deepEqual(await titles(camera('')), ['Connect to…', 'unconnected']);
  assert.deepEqual(await titles('/ { pcie { endpoint@0 { }; }; };'), []);
});

test('the peer is found from anywhere in an endpoint', async () => {
  const { compilation, file } = await compiled(camera('\nremote-endpoint = <&csi_in>;\n\n/* c */ a = <1>;\n'));
  const [start, end] = [file.text.indexOf('\t\t\tout:'), file.text.indexOf('};') + 2];
  for (let offset = start; offset <= end; offset++)
    assert.equal(peerOf(compilation, endpointAt(compilation, file, offset)!)?.path, '/soc/csi/port/endpoint');
  assert.equal(endpointAt(compilation, file, file.text.indexOf('port {')), undefined);
});

/** Gives what each file has become, after checking that the board then builds and has one whole link more. */
async function connected(opening: ReturnType<typeof openFixture>, title: string) {
  const { service, support, file, offset } = await opening;
  const actions = await support.actions!({ file, start: offset, end: offset });
  const action = actions.find((each) => each.title === `Connect to ${title}`);
  assert.ok(action, `${title} is not among: ${actions.map((each) => each.title).join('; ')}`);
  const texts = applyEdits(action.edits);
  for (const [path, text] of texts) service.workspace.edit(path, text);
  const { tree, findings } = service.workspace.analysisOf(service.workspace.files.read(file.path)!).compilation;
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
  );
  const ends = tree.nodes.filter((node) => node.get('remote-endpoint'));
  assert.deepEqual(
    ends.map((end) => remoteOf(tree, end)?.path),
    [ends[1].path, ends[0].path],
  );
  return Object.fromEntries([...texts].map(([path, text]) => [basename(path), text.replace(/^[^]*"soc.dtsi"\n/, '')]));
}

test("Connect writes both halves into the board, and leaves the SoC's file alone", async () => {
  assert.deepEqual(await connected(openBoard(camera('$0 ')), '&csi_in of &csi'), {
    'board.dts': `${camera('\n\t\t\t\tremote-endpoint = <&csi_in>;\n\t\t\t')}\n\n&csi_in {\n\tremote-endpoint = <&out>;\n};\n`,
  });
});

test('Connect adds the labels that are missing', async () => {
  const { 'board.dts': text } = await connected(openBoard(camera('$0', '')), 'ports/port@0/endpoint of &isp');
  assert.match(text!, /cam_ep: endpoint \{\n\t+remote-endpoint = <&isp_port0_ep>;/);
  assert.match(
    text!,
    /&isp \{\n\tports \{\n\t\tport@0 \{\n\t\t\tisp_port0_ep: endpoint \{\n\t+remote-endpoint = <&cam_ep>;/,
  );
});

test('Connect gives an empty port its endpoint', async () => {
  const { 'board.dts': text } = await connected(openBoard(camera('$0')), 'ports/port@1 of &isp');
  assert.match(text!, /port@1 \{\n\t+isp_port1_ep: endpoint \{/);
});

test('Connect completes a half, and replaces a link that leads nowhere', async () => {
  await connected(openBoard(camera('remote-endpoint = <&csi_in>;$0')), '&csi_in of &csi');
  await connected(openBoard(camera('remote-endpoint = <&gone>;$0')), '&csi_in of &csi');
});

test("from the SoC's file, a link to the board's device goes into the board", async () => {
  const source = `//- board.dts\n/dts-v1/;\n#include "soc.dtsi"\n${camera('')}\n${SOC.replace('csi_in: endpoint {', '$&$$0')}`;
  assert.deepEqual(Object.keys(await connected(openFixture(source), '&out of cam')), ['board.dts']);
});

test('Connect works in an overlay', async () => {
  const overlay = `//- board-cam.dtso\n/dts-v1/;\n/plugin/;\n${camera('$0').replace('/', '&{/}')}`;
  const source = `${overlay}\n//- board.dts\n/dts-v1/;\n#include "soc.dtsi"\n${SOC}`;
  assert.deepEqual(Object.keys(await connected(openFixture(source), 'ports/port@0/endpoint of &isp')), [
    'board-cam.dtso',
  ]);
});
