import assert from 'node:assert/strict';
import {
  commands,
  type CodeLens,
  type Hover,
  type MarkdownString,
  window,
  workspace,
  type WorkspaceEdit,
} from 'vscode';
import { cursorLine, eventually, open, replace, select } from './editor';
import { test } from './runner';

test('a hover tells what a cell means', async () => {
  const editor = await open('kestrel.dts');
  const at = [editor.document.uri, select(editor, '4 GPIO_ACT|IVE_LOW').active];
  const [hover] = await commands.executeCommand<Hover[]>('vscode.executeHoverProvider', ...at);
  assert.match((hover.contents[0] as MarkdownString).value, /GPIO_ACTIVE_LOW = 1, flags of &gpio/);
});

test('one command goes to the peer from anywhere in an endpoint, and back', async () => {
  select(await open('kestrel.dts'), 'link-freq|uencies');
  for (const line of ['&csi_in {', 'camera_out: endpoint {']) {
    await commands.executeCommand('dtlens.goToPeer');
    await eventually(() => assert.equal(cursorLine(), `kestrel.dts: ${line}`));
  }
});

test('the lens of an unconnected endpoint connects it', async () => {
  const editor = await open('kestrel.dts');
  await replace(editor, '|remote-endpoint = <&dsi_out>;|', '');
  await replace(editor, '|remote-endpoint = <&panel_in>;|', '');
  const lenses = () => commands.executeCommand<CodeLens[]>('vscode.executeCodeLensProvider', editor.document.uri);
  const { command } = (await lenses()).find((lens) => lens.command?.title === 'Connect to…')!;
  const connecting = commands.executeCommand(command!.command, ...command!.arguments!);
  await eventually(async () => {
    await commands.executeCommand('workbench.action.acceptSelectedQuickOpenItem');
    assert.match(editor.document.getText(), /remote-endpoint = <&dsi_out>;[^]*remote-endpoint = <&panel_in>;/);
  });
  await connecting;
  assert.ok((await lenses()).every((lens) => lens.command?.title.startsWith('⇄')));
});

test('rename reaches the SoC and the other board', async () => {
  const editor = await open('kestrel.dts');
  const at = [editor.document.uri, select(editor, '<&csi|_in>').active];
  const edit = await commands.executeCommand<WorkspaceEdit>('vscode.executeDocumentRenameProvider', ...at, 'receiver');
  const files = edit.entries().map(([uri]) => workspace.asRelativePath(uri));
  assert.deepEqual(files.sort(), ['ak100.dtsi', 'kestrel-mistakes.dts', 'kestrel.dts']);
});

test('Format Document puts the style back', async () => {
  const editor = await open('kestrel.dts');
  const tidy = editor.document.getText();
  await replace(editor, '|\t\trotation = <180>;|', '  rotation=< 180 > ;');
  await commands.executeCommand('editor.action.formatDocument');
  await eventually(() => assert.equal(window.activeTextEditor!.document.getText(), tidy));
});
