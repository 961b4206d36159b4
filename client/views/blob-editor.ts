// Opens a .dtb, a boot.scr or a saved environment as read-only text, with all the features of its source.
import { posix } from 'node:path';
import {
  type CustomDocument,
  Disposable,
  EventEmitter,
  RelativePattern,
  TabInputCustom,
  Uri,
  window,
  workspace,
} from 'vscode';
import { BLOB_SCHEME } from '../../server/src/lsp/custom-protocol';
import { blobPathOf, decodedPathOf } from '../../server/src/lsp/views-protocol';
import type { ViewedBoard } from './viewed-board';

const VIEW_TYPE = 'dtlens.blob';

export function registerBlobEditor(board: ViewedBoard): Disposable[] {
  const changed = new EventEmitter<Uri>();
  const watchers = new Map<string, Disposable>();
  const provideTextDocumentContent = async (source: Uri): Promise<string> => {
    const blob = source.with({ scheme: 'file', path: blobPathOf(source.path) });
    const text = await board.ask('dtlens/decodeBlob', {}, blob.toString());
    if (!watchers.has(source.path))
      watchers.set(
        source.path,
        watch(blob, () => changed.fire(source)),
      );
    return text ?? '';
  };
  return [
    changed,
    new Disposable(() => Disposable.from(...watchers.values()).dispose()),
    workspace.registerTextDocumentContentProvider(BLOB_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    workspace.onDidCloseTextDocument(({ uri }) => {
      if (uri.scheme !== BLOB_SCHEME) return;
      watchers.get(uri.path)?.dispose();
      watchers.delete(uri.path);
    }),
    // Only a custom editor can claim a binary file, and it can't be a text editor, so it hands over to one.
    window.registerCustomEditorProvider(VIEW_TYPE, {
      async openCustomDocument(uri) {
        if (uri.scheme !== 'file') throw new Error('DT Lens reads a blob only from a file on disk.');
        // If this request fails, VS Code shows its message in place of the editor.
        const isText = (await board.ask('dtlens/decodeBlob', {}, uri.toString())) === null;
        return { uri, isText, dispose: () => undefined };
      },
      resolveCustomEditor({ uri, isText }: CustomDocument & { isText: boolean }, { viewColumn }) {
        handOver(uri, isText, viewColumn).catch((error: Error) => window.showErrorMessage(error.message));
      },
    }),
  ];
}

async function handOver(blob: Uri, isText: boolean, viewColumn: number | undefined): Promise<void> {
  const shown = isText ? blob : blob.with({ scheme: BLOB_SCHEME, path: decodedPathOf(blob.path) });
  await window.showTextDocument(await workspace.openTextDocument(shown), { viewColumn, preview: false });
  const placeholders = window.tabGroups.all
    .flatMap(({ tabs }) => tabs)
    .filter(
      ({ input }) => input instanceof TabInputCustom && input.viewType === VIEW_TYPE && input.uri.path === blob.path,
    );
  await window.tabGroups.close(placeholders, true);
}

/** Calls the listener when a build rewrites the blob. */
function watch(blob: Uri, listener: () => void): Disposable {
  const folder = blob.with({ path: posix.dirname(blob.path) });
  const watcher = workspace.createFileSystemWatcher(new RelativePattern(folder, '*'));
  const onEvent = ({ fsPath }: Uri): unknown => fsPath === blob.fsPath && listener();
  return Disposable.from(watcher, watcher.onDidChange(onEvent), watcher.onDidCreate(onEvent));
}
