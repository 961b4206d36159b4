// Which board a file is analysed in, for the status bar.
import { queryAt } from '../features/dts/query';
import { boardStatus } from '../features/views/board-views';
import type { SourceFile } from '../text/source-file';
import { METHODS } from './custom-protocol';
import { answer } from './requests';
import type { Session } from './session';

export function registerBoardRequests(session: Session): void {
  const { documents, service, refresh } = session;
  const { workspace } = service;
  const dtsFile = (uri: string): SourceFile | undefined => {
    const document = documents.get(uri);
    return document?.support === service.dts ? document.file : undefined;
  };

  answer(session, METHODS.status, ({ uri }: { uri: string }) => {
    const file = dtsFile(uri);
    return file && boardStatus(queryAt(workspace, file));
  });

  answer(session, METHODS.boards, ({ uri }: { uri: string }) => {
    const file = dtsFile(uri);
    return file ? workspace.boards.allFor(file.path) : [];
  });

  answer(session, METHODS.chooseBoard, ({ uri, board }: { uri: string; board: string }) => {
    const file = dtsFile(uri);
    if (file) workspace.chooseBoard(file.path, workspace.files.canonical(board));
    refresh();
  });
}
