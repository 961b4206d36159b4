// Passes on what the workspace has to say: log lines, bad settings and the progress of indexing.
import { type Connection, MessageType, type WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import type { WorkspaceHost } from '../project/workspace-host';

export function editorHost(connection: Connection, findingsOutdated: () => void): WorkspaceHost {
  const shown = new Set<string>();
  const reporters = new Map<string, Promise<WorkDoneProgressServerReporter | undefined>>();
  const showOnce = (type: MessageType, message: string): void => {
    if (!shown.has(message)) void connection.sendNotification('window/showMessage', { type, message });
    shown.add(message);
  };
  const begin = async (): Promise<WorkDoneProgressServerReporter | undefined> => {
    const reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Reading bindings', 0);
    return reporter;
  };
  return {
    findingsOutdated,
    log: (message) => connection.console.info(message),
    badSettings: ({ message }) => showOnce(MessageType.Error, message),
    warn: (message) => showOnce(MessageType.Warning, `DT Lens: ${message}`),
    indexing(folder, done, total) {
      const reporter = reporters.get(folder) ?? begin();
      if (done < total) reporters.set(folder, reporter);
      else reporters.delete(folder);
      void reporter.then((progress) =>
        done < total ? progress?.report(Math.floor((100 * done) / total), `${done} of ${total}`) : progress?.done(),
      );
    },
  };
}
