// node:test reports when its process exits, which an extension host doesn't do for us.
import { renameSync, writeFileSync } from 'node:fs';
import { commands, window, workspace } from 'vscode';

const TEST_TIMEOUT_MS = 90_000;

const tests: { name: string; body: () => Promise<void> }[] = [];

export function test(name: string, body: () => Promise<void>) {
  tests.push({ name, body });
}

/** Each test starts with no editor open and no unsaved change. */
export async function runTests(resultsPath: string) {
  const results: { name: string; failure?: string }[] = [];
  for (const { name, body } of tests) {
    try {
      await withinTimeout(body()).finally(() => withinTimeout(discardEditors()));
      results.push({ name });
    } catch (error) {
      results.push({ name, failure: (error as Error).stack ?? String(error) });
    }
  }
  // The script outside polls for this file, and must not see half of it.
  writeFileSync(`${resultsPath}.part`, JSON.stringify(results));
  renameSync(`${resultsPath}.part`, resultsPath);
}

function withinTimeout(work: Promise<void>) {
  return new Promise<void>((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('the test hangs')), TEST_TIMEOUT_MS);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function discardEditors() {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllEditors');
}
