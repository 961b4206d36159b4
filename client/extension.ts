import type { ExtensionContext } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import { registerBoardStatus } from './board-status';
import { registerEndpointCommands } from './endpoint-commands';
import { registerDoctor } from './doctor';
import { registerSettingPickers } from './setting-pickers';
import { createLanguageClient } from './language-client';
import { registerOldFindingsStatus } from './old-findings-status';
import { registerUbootCommands } from './uboot-commands';
import { registerUbootStatus } from './uboot-status';
import { registerViews } from './views/views';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createLanguageClient(context.asAbsolutePath('dist/dtlens.js'));
  context.subscriptions.push(
    ...registerBoardStatus(client),
    ...registerSettingPickers(),
    ...registerDoctor(client),
    ...registerEndpointCommands(client),
    ...registerOldFindingsStatus(client),
    ...registerUbootCommands(),
    ...registerUbootStatus(client),
    ...registerViews(client, context.extensionUri),
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  // Stopping a client that failed to start throws.
  if (client?.isRunning()) await client.stop();
}
