// Says how many findings are faint because git's HEAD has them too, and switches the setting with a click.
import { commands, ConfigurationTarget, type Disposable, StatusBarAlignment, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { METHODS, type OldFindingsStatus } from '../server/src/lsp/custom-protocol';
import { counted } from '../server/src/text/counted';
import { onChecked } from './checked-event';

const TOGGLE = 'dtlens.toggleOldFindings';
const SETTING = 'oldFindings';

export function registerOldFindingsStatus(client: LanguageClient): Disposable[] {
  const item = window.createStatusBarItem('dtlens.oldFindings', StatusBarAlignment.Right, 101);
  item.name = 'DT Lens old findings';
  item.command = TOGGLE;
  let status: OldFindingsStatus | null = null;
  const update = async (): Promise<void> => {
    const editor = window.activeTextEditor;
    const uri = client.isRunning() && editor?.document.uri.toString();
    const latest = uri ? await client.sendRequest<typeof status>(METHODS.oldFindings, { uri }).catch(() => null) : null;
    if (editor !== window.activeTextEditor) return;
    status = latest;
    if (!status) return item.hide();
    [item.text, item.tooltip] = describe(status);
    item.show();
  };
  return [
    item,
    window.onDidChangeActiveTextEditor(update),
    onChecked(client, () => void update()),
    workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(METHODS.trusted)),
    commands.registerCommand(TOGGLE, () => toggle(status?.shown)),
  ];
}

function describe({ shown, faint }: OldFindingsStatus): [string, string] {
  if (shown === 'full')
    return [
      '$(eye) All findings',
      "All findings are shown in full. Click to make those faint that git's HEAD has too.",
    ];
  return [
    `$(eye-closed) ${counted(faint, 'old finding')}`,
    "Findings that git's HEAD has too are faint, also in included files. Click to show them in full.",
  ];
}

/** Changes the setting where it is set already, since a value further out would have no effect. */
async function toggle(shown: OldFindingsStatus['shown'] | undefined): Promise<void> {
  const settings = workspace.getConfiguration('dtlens', window.activeTextEditor?.document.uri);
  const { workspaceFolderValue, workspaceValue } = settings.inspect(SETTING) ?? {};
  const outer = workspaceValue === undefined ? ConfigurationTarget.Global : ConfigurationTarget.Workspace;
  const target = workspaceFolderValue === undefined ? outer : ConfigurationTarget.WorkspaceFolder;
  await settings.update(SETTING, (shown ?? settings.get(SETTING)) === 'full' ? 'faint' : 'full', target);
}
