// Which board a file is analysed in, for the status bar.
import { type BoardStatus, METHODS } from './custom-protocol';
import type { OpenDocument } from './documents';
import type { Session } from './session';

export function registerBoardRequests({ connection, documents, service, refresh }: Session): void {
  const { workspace } = service;
  const dtsDocument = (uri: string): OpenDocument | undefined => {
    const document = documents.get(uri);
    return document?.support === service.dts ? document : undefined;
  };

  connection.onRequest(METHODS.status, ({ uri }: { uri: string }): BoardStatus | null => {
    const file = dtsDocument(uri)?.file;
    if (!file) return null;
    const { context, entry, tree } = workspace.analysisOf(file);
    const where = `${tree.kind} at ${tree.root}`;
    if (context.isFragment) return { role: 'alone', board: undefined, tree: where };
    if (entry === file && file.path.endsWith('.dtso'))
      return { role: 'overlay', board: context.base?.paths[0], tree: where };
    return { role: entry === file ? 'board' : 'included', board: entry.path, tree: where };
  });

  connection.onRequest(METHODS.boards, ({ uri }: { uri: string }): string[] => {
    const file = dtsDocument(uri)?.file;
    return file ? workspace.boardsFor(file.path) : [];
  });

  connection.onRequest(METHODS.chooseBoard, ({ uri, board }: { uri: string; board: string }): void => {
    const file = dtsDocument(uri)?.file;
    if (file) workspace.chooseBoard(file.path, workspace.files.canonical(board));
    refresh();
  });
}
