// What a user does and sees in the editor, for the tests beside this file.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { extensions, languages, Selection, Uri, window, workspace, type TextEditor } from 'vscode';
import { name, publisher } from '../../package.json';

const PATIENCE_MS = 30_000;

export function isActive() {
  return extensions.getExtension(`${publisher}.${name}`)!.isActive;
}

/** Opens a file of the copy of examples/, and waits until that has started the extension. */
export async function open(path: string) {
  const editor = await window.showTextDocument(Uri.joinPath(workspace.workspaceFolders![0].uri, path));
  await eventually(() => assert.ok(isActive(), 'dtlens is not active'));
  return editor;
}

/** Finds the one place that reads as `marked`. One `|` in it places the cursor, and two select what is between. */
export function select(editor: TextEditor, marked: string) {
  const { document } = editor;
  const [before, ...rest] = marked.split('|');
  const places = document.getText().split(before + rest.join(''));
  assert.equal(places.length - 1, 1, `the number of places that read ${JSON.stringify(marked)}`);
  const start = places[0].length + before.length;
  const end = rest.length > 1 ? start + rest[0].length : start;
  editor.selection = new Selection(document.positionAt(start), document.positionAt(end));
  return editor.selection;
}

export async function replace(editor: TextEditor, marked: string, text: string) {
  const selection = select(editor, marked);
  assert.ok(await editor.edit((edit) => edit.replace(selection, text)));
}

/** Such as `kestrel.dts: &csi_in {`. */
export function cursorLine() {
  const { document, selection } = window.activeTextEditor!;
  return `${workspace.asRelativePath(document.uri)}: ${document.lineAt(selection.active).text.trim()}`;
}

export function underlines({ document }: TextEditor) {
  return languages.getDiagnostics(document.uri).map(({ range, message, severity }) => ({
    text: document.getText(range),
    line: range.start.line,
    message,
    severity,
  }));
}

/** Repeats assertions until they hold, since the server answers when it is ready. */
export async function eventually(check: () => unknown) {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}
