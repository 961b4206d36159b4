import { workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { DTS_DOCUMENTS } from '../server/src/lsp/custom-protocol';
import { UBOOT_DOCUMENTS } from './uboot-commands';

/** The server is the same `dtlens lsp --stdio` that other editors start. */
export function createLanguageClient(commandPath: string): LanguageClient {
  return new LanguageClient(
    'dtlens',
    'DT Lens',
    {
      // VS Code's own Node, so that users need none. The variable makes Electron behave as Node.
      command: process.execPath,
      args: [commandPath, 'lsp', '--stdio'],
      options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' } },
    },
    {
      // The files that are synced to the server. The server registers each feature itself, for the files that have it.
      documentSelector: [
        ...DTS_DOCUMENTS,
        // The server tells bindings from other YAML, and is silent about the rest.
        { scheme: 'file', language: 'yaml' },
        ...UBOOT_DOCUMENTS,
      ],
      // A function, since a server that is restarted must hear of trust that was granted meanwhile.
      initializationOptions: () => ({ isOwnClient: true, isTrusted: workspace.isTrusted }),
    },
  );
}
