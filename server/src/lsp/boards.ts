// Which board a file is analysed in, for the status bar.
import { isAbsolute, relative } from 'node:path';
import { doctorReport } from '../features/doctor';
import { queryAt } from '../features/dts/query';
import { boardStatus } from '../features/views/board-views';
import { isInside, NO_FOLDER } from '../files/folders';
import { storeBase } from '../project/overlays/bases-setting';
import { SettingsError } from '../project/settings';
import { settingsFileFor } from '../project/settings-file';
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

  answer(session, METHODS.doctor, ({ uri }: { uri: string }) => {
    const file = dtsFile(uri);
    const folder = file && workspace.settings.workspaceFolderOf(file.path);
    const shown = (path: string): string => (folder && isInside(folder, path) && relative(folder, path)) || path;
    return file && doctorReport(workspace, file, shown);
  });

  answer(session, METHODS.boards, ({ uri }: { uri: string }) => {
    const file = dtsFile(uri);
    if (!file) return [];
    const isTarget = boardStatus(queryAt(workspace, file)).role === 'target';
    return isTarget ? workspace.treeOf(file.path).targets!.choicesFor(file.path) : workspace.boards.allFor(file.path);
  });

  answer(session, METHODS.chooseBoard, ({ uri, board }: { uri: string; board: string }) => {
    const file = dtsFile(uri);
    if (file) workspace.chooseBoard(file.path, isAbsolute(board) ? workspace.files.canonical(board) : board);
    refresh();
  });

  answer(session, METHODS.storeBase, ({ uri, forFolder }: { uri: string; forFolder?: boolean }) => {
    const file = dtsFile(uri);
    const analysis = file && workspace.analysisOf(file);
    const paths = analysis?.target.base?.paths;
    if (!analysis || !paths || isInside(NO_FOLDER, analysis.entry.path)) return null;
    const { entry, tree } = analysis;
    const settingsFile = settingsFileFor(workspace.files, entry.path, tree.root);
    try {
      storeBase(workspace.files, settingsFile, {
        overlay: entry.path,
        forFolder: !!forFolder,
        paths,
        kernel: tree.kernel?.root,
      });
    } catch (error) {
      if (!(error instanceof SettingsError)) throw error;
      void session.connection.window.showErrorMessage(error.message);
      return null;
    }
    // The editor's own settings would win over the file, so the choice then stays in force for this session.
    if (workspace.bases.of(entry.path)[0]?.paths[0] === paths[0]) workspace.boards.forget(entry.path);
    refresh();
    return settingsFile;
  });
}
