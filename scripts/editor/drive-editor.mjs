import { resolve } from 'node:path';
import { openInBrowser } from './browser-editor.mjs';
import { packageExtension } from './package-extension.mjs';
import { scratchFolder } from './scratch-folder.mjs';

/**
 * Installs the packaged extension in a real VS Code, opens `file` of `folder`, and lets `script` act as a user.
 * For trying features and taking screenshots; docs/editor-tests.md has an example.
 */
export async function driveEditor({ folder, file, settings, viewport }, script) {
  const vsix = await packageExtension(scratchFolder());
  const payload = { openFile: resolve(folder, file) };
  const { page, profile, close } = await openInBrowser({ folder: resolve(folder), payload, vsix, settings, viewport });
  try {
    // Text in a colour other than the default shows that the theme and the grammar have loaded.
    await page.waitForSelector('.view-line [class^="mtk"]:not(.mtk1, [class*="bracket"])', { timeout: 90_000 });
    await page.getByText('Activating Extensions').waitFor({ state: 'hidden', timeout: 90_000 });
    await page.locator('.editor-instance .monaco-editor').first().click();
    await script({ page, profile, ...userActions(page) });
  } finally {
    await close();
  }
}

function userActions(page) {
  const quickInput = async (text) => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(text);
    await page.locator('.quick-input-list .monaco-list-row.focused').waitFor();
    // The list shows the rows of the previous text for a moment.
    await page.waitForTimeout(500);
    await page.keyboard.press('Enter');
  };
  return {
    runCommand: (title) => quickInput(`>${title}`),
    openFile: (name) => quickInput(name),
    /** Counted from 1, and a tab is one column. */
    goTo: (line, column = 1) => quickInput(`:${line}:${column}`),
    /** The active file and the status bar's position, such as `kestrel.dts Ln 3, Col 1`. */
    cursor: async () =>
      `${await page.locator('.tab.active .label-name').innerText()} ` +
      (await page.locator('[id="status.editor.selection"]').innerText()).trim(),
    screenshot: (path) => page.screenshot({ path }),
  };
}
