// The language service on a Linux tree, as the editor has it.
import assert from 'node:assert/strict';
import { LanguageService } from '../../../server/src/features/language-service';
import { startNodeHost } from '../../../server/src/host/node-host';
import { type Run, sourcesOf } from '../rig';

export async function openTree(run: Run) {
  const ignore = () => undefined;
  const service = new LanguageService(startNodeHost(), {
    log: ignore,
    indexing: ignore,
    findingsOutdated: ignore,
    badSettings: assert.ifError,
  });
  const { workspace } = service;
  workspace.settings.setOverrides(new Map([['', { schemas: 'builtin' }]]));
  const boards = sourcesOf(run.linux, /\.dts$/).map((path) => workspace.files.canonical(path));
  await workspace.libraries.open(workspace.treeOf(boards[0]), workspace.settingsOf(boards[0]));
  return { service, workspace, boards };
}
