import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { commands, extensions, TabInputTextDiff, Uri, window, workspace } from 'vscode';
import { name, publisher } from '../../package.json';
import { cursorLine, eventually, open, replace, select } from './editor';
import { click } from './pointer';
import { test } from './runner';

const arriveAt = (line: string) => eventually(() => assert.equal(cursorLine(), line));
const inWorkspace = (path: string) => Uri.joinPath(workspace.workspaceFolders![0].uri, path);

test('a click on a device of the graph arrives in its source, and one on a port at its link', async () => {
  await open('kestrel.dts');
  await commands.executeCommand('dtlens.showGraph');
  await click('.device >> text="acme,ak100-dsi"');
  await arriveAt('ak100.dtsi: dsi: dsi@10210000 {');
  await click('.port[data-port="/soc/csi@10100000/port"] text');
  await arriveAt('kestrel.dts: remote-endpoint = <&camera_out>;');
});

test('the graph follows the cursor and the typing', async () => {
  select(await open('kestrel.dts'), 'link-freq|uencies');
  await commands.executeCommand('dtlens.showGraph');
  await click('.port.current text');
  await arriveAt('kestrel.dts: remote-endpoint = <&csi_in>;');
  select(window.activeTextEditor!, 'data-lanes = <1 2 3| 4>');
  await click('.port.current >> text=Output to panel');
  await arriveAt('kestrel.dts: remote-endpoint = <&panel_in>;');
  await replace(window.activeTextEditor!, '<&|csi_in|>', 'csi_inn');
  await click('.note >> text=which does not exist');
  await arriveAt('kestrel.dts: remote-endpoint = <&csi_inn>;');
});

test('a click in the address map arrives at the reg', async () => {
  await open('kestrel.dts');
  await commands.executeCommand('dtlens.showAddressMap');
  await click('td >> text="0x10103fff"');
  await arriveAt('ak100.dtsi: reg = <0x10100000 0x4000>;');
});

test('the tree view shows the node at the cursor, and a click on it arrives where it is defined', async () => {
  select(await open('kestrel.dts'), 'clock-freq|uency');
  await commands.executeCommand('dtlens.revealInTree');
  await click('.monaco-list-row.selected >> text=i2c@10030000');
  await arriveAt('ak100.dtsi: i2c0: i2c@10030000 {');
});

test('F12 in the merged source goes to where the line was set', async () => {
  await open('kestrel.dts');
  await commands.executeCommand('dtlens.showMergedSource');
  await eventually(() => select(window.activeTextEditor!, 'bus-t|ype = <4>'));
  await commands.executeCommand('editor.action.revealDefinition');
  await arriveAt('kestrel.dts: bus-type = <MEDIA_BUS_TYPE_CSI2_DPHY>;');
});

test('an overlay is shown as a diff of its base', async () => {
  const overlay = '/dts-v1/;\n/plugin/;\n&camera { rotation = <90>; };\n';
  await workspace.fs.writeFile(inWorkspace('kestrel-turned.dtso'), Buffer.from(overlay));
  await open('kestrel-turned.dtso');
  await commands.executeCommand('dtlens.showOverlayDiff');
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  assert.ok(input instanceof TabInputTextDiff);
  const [before, after] = await Promise.all(
    [input.original, input.modified].map((uri) => workspace.openTextDocument(uri)),
  );
  assert.match(after.getText(), /rotation = <90>/);
  assert.equal(after.getText(), before.getText().replace('rotation = <180>', 'rotation = <90>'));
});

test('a .dtb opens as source in which F12 works', async () => {
  const command = join(extensions.getExtension(`${publisher}.${name}`)!.extensionPath, 'dist/dtlens.js');
  const [source, blob] = [inWorkspace('kestrel.dts'), inWorkspace('kestrel.dtb')];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  execFileSync(process.execPath, [command, 'compile', '-@', source.fsPath, '-o', blob.fsPath], { env });
  await commands.executeCommand('vscode.open', blob);
  await eventually(() => select(window.activeTextEditor!, 'remote-endpoint = <&csi|_in>'));
  await commands.executeCommand('editor.action.revealDefinition');
  await eventually(() => assert.match(cursorLine(), /csi_in: endpoint \{$/));
  const tabs = () => window.tabGroups.all.flatMap((group) => group.tabs.map(({ label }) => label));
  await eventually(() => assert.deepEqual(tabs(), ['kestrel.dtb (decoded).dts']));
});
