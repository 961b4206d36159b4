// Passes on what the workspace has to say: log lines, bad settings and the progress of indexing.
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import type { WorkspaceHost } from '../project/workspace-host';

export function editorHost(connection: Connection, findingsOutdated: () => void): WorkspaceHost {
  const shown = new Set<string>();
  const reporters = new Map<string, Promise<WorkDoneProgressServerReporter | undefined>>();
  const begin = async (): Promise<WorkDoneProgressServerReporter | undefined> => {
    const reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('Reading bindings', 0);
    return reporter;
  };
  return {
    findingsOutdated,
    log: (message) => connection.console.info(message),
    badSettings({ message }) {
      if (!shown.has(message)) void connection.sendNotification('window/showMessage', { type: 1, message });
      shown.add(message);
    },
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
