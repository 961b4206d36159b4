// The requests behind the views, and the commands that share their code.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { writeFixture } from '../unit/fixture';
import { DTLENS, dtlens, startEditor } from './client';

const { root } = writeFixture(`
  //- board.dts
  /dts-v1/;
  #include "soc.dtsi"
  / { sensor { port { sensor_out: endpoint { remote-endpoint = <&csi_in>; }; }; }; };
  &csi_in { remote-endpoint = <&sensor_out>; };
  //- soc.dtsi
  / {
    #address-cells = <1>;
    #size-cells = <1>;
    clocks: csi@1000 { reg = <0x1000 0x100>; status = "ok"; port { csi_in: endpoint { }; }; };
  };
  //- board-first.dtso
  /dts-v1/;
  /plugin/;
  &clocks { added: added { }; };
  //- second.dtso
  /dts-v1/;
  /plugin/;
  &added { seen; };
`);
writeFileSync(join(root, 'cut.dtb'), Buffer.from('d00dfeed0000', 'hex'));

test('the views follow unsaved text, and lead back to the source', async (context) => {
  const editor = await startEditor(context, root);
  await editor.open('board.dts');
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const ask = (method: string, more = {}, name = 'board.dts'): Promise<any> =>
    editor.connection.sendRequest(`dtlens/${method}`, { uri: editor.uriOf(name), ...more });

  const graph = await ask('graph', { format: 'svg' });
  assert.deepEqual([graph.board, graph.brokenLinks], ['board.dts', 0]);
  assert.match(graph.text, /data-from="\/sensor\/port\/endpoint" data-to="\/csi@1000\/port\/endpoint"/);
  const position = editor.positionOf('board.dts', '|remote-endpoint = <&sensor_out>');
  const path = await ask('nodeAt', { document: editor.uriOf('board.dts'), position });
  assert.equal(path, '/csi@1000/port/endpoint');
  assert.deepEqual((await ask('locateNode', { path })).range.start, position);

  const [row] = (await ask('addressMap')).rows;
  assert.deepEqual([row.start, row.size, row.location.uri], ['0x1000', '0x100', editor.uriOf('soc.dtsi')]);
  assert.equal((await ask('tree', { path: '/csi@1000' }))[0].detail, '<0x1000 0x100>');
  assert.equal((await ask('viewedBoard', { other: editor.uriOf('soc.dtsi') })).hasOther, true);
  assert.match((await ask('mergedSource', {}, 'board-first.dtso')).text, /added: added/);
  assert.doesNotMatch((await ask('mergedSource', { withoutOverlay: true }, 'board-first.dtso')).text, /added/);

  await editor.replace('board.dts', 'remote-endpoint = <&sensor_out>;', '');
  assert.equal((await ask('graph', { format: 'svg' })).brokenLinks, 1);
  assert.equal(await ask('graph', { format: 'svg' }, 'gone.dts'), null);
  await assert.rejects(ask('decodeBlob', {}, 'cut.dtb'), /cut.dtb is not a valid devicetree blob: it is cut short/);
});

test('the layout library is not in the bundle that the server starts from', () => {
  const hasLibrary = (path: string) => readFileSync(path, 'utf8').includes('org.eclipse.elk');
  assert.deepEqual([DTLENS, join(DTLENS, '../layout-worker.js')].map(hasLibrary), [false, true]);
});

test('graph, check and compile take a blob, whatever it is called', () => {
  assert.equal(dtlens(root, 'compile board.dts -@ -o blob').status, 0);
  assert.equal(JSON.parse(dtlens(root, 'graph blob --format json').stdout).links.length, 2);
  assert.equal(dtlens(root, 'compile blob -o decoded.dts').status, 0);
  assert.match(readFileSync(join(root, 'decoded.dts'), 'utf8'), /remote-endpoint = <&csi_in>;/);
  // The label `clocks` in __symbols__ must not be taken for a list of clocks.
  const findings = JSON.parse(dtlens(root, 'check blob --format json --only dtc,lint').stdout);
  assert.deepEqual(
    findings.map(({ file, node, property }: Record<string, string>) => [file, node, property]),
    [['blob', '/csi@1000', 'status']],
  );
});

test("graph takes its format from the output's name", () => {
  assert.equal(dtlens(root, 'graph board.dts -o picture.svg').status, 0);
  assert.match(readFileSync(join(root, 'picture.svg'), 'utf8'), /^<svg [^]*>sensor<\/text>/);
  dtlens(root, 'graph board.dts -o picture.dot');
  assert.match(readFileSync(join(root, 'picture.dot'), 'utf8'), /^digraph/);
});

test('overlays are applied in turn, and one that does not fit writes nothing', () => {
  const { stdout } = dtlens(root, 'compile board.dts --overlay board-first.dtso --overlay second.dtso -O dts');
  assert.match(stdout, /added: added \{\s+seen;/);
  const { status, stderr } = dtlens(root, 'compile board.dts --overlay second.dtso -o unfit.dtb');
  assert.deepEqual([status, existsSync(join(root, 'unfit.dtb'))], [1, false]);
  assert.match(stderr, /second.dtso can't be applied to board.dts: the base has no label added/);
});

test('a damaged blob gets one clear error from each command', () => {
  for (const [line, expected] of [
    ['check cut.dtb', 1],
    ['graph cut.dtb', 2],
    ['compile cut.dtb -O dts', 2],
  ] as const) {
    const { status, stdout, stderr } = dtlens(root, line);
    assert.equal(status, expected);
    assert.match(stdout + stderr, /cut.dtb is not a valid devicetree blob: it is cut short within its header/);
    assert.doesNotMatch(stderr, /\n\s+at /);
  }
});
