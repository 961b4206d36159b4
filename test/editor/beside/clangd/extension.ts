// Starts the real clangd through the same library as clangd's own extension does.
import { spawnSync } from 'node:child_process';
import { LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate() {
  if (spawnSync('clangd', ['--version']).error) throw new Error('There is no clangd on the PATH. Install it.');
  client = new LanguageClient(
    'clangd',
    { command: 'clangd', args: ['--log=error', '--enable-config=false'] },
    { documentSelector: [{ scheme: 'file', language: 'c' }] },
  );
  await client.start();
}

export const deactivate = () => client?.stop();
