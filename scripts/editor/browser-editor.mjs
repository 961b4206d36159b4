import { pathToFileURL } from 'node:url';
import { startCodeServer } from './code-server.mjs';
import { findProgram } from './find-program.mjs';

/**
 * Opens `folder` in a real VS Code in a headless browser, and returns Playwright's page.
 * `payload` maps VS Code's start-up options, such as `openFile` and `extensionTestsPath`, to paths.
 */
export async function openInBrowser({ folder, payload = {}, vsix, settings, viewport = { width: 1400, height: 900 } }) {
  const executablePath = process.env.CHROMIUM || findProgram('chromium', 'chromium-browser', 'google-chrome');
  if (!executablePath) throw new Error('There is no Chromium on the PATH. Install it, or set CHROMIUM to its path.');
  const { chromium } = await import('playwright-core');
  const server = await startCodeServer({ vsix, settings });
  let browser;
  const close = async () => {
    await browser?.close();
    server.stop();
  };
  try {
    // The editor must work with no network, so the browser gets none.
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-quic'];
    browser = await chromium.launch({ executablePath, args });
    const page = await browser.newPage({ viewport });
    await page.goto(`${server.origin}/login`);
    await page.evaluate(
      (password) => fetch('/login', { method: 'POST', body: new URLSearchParams({ password }), redirect: 'manual' }),
      server.password,
    );

    const remoteUri = (path) => `vscode-remote://${new URL(server.origin).host}${pathToFileURL(path).pathname}`;
    const options = Object.entries(payload).map(([name, path]) => [name, remoteUri(path)]);
    const query = `folder=${encodeURIComponent(folder)}&payload=${encodeURIComponent(JSON.stringify(options))}`;
    await page.goto(`${server.origin}/?${query}`);
    await page.waitForSelector('.monaco-workbench', { timeout: 90_000 });
    return { page, profile: server.profile, close };
  } catch (error) {
    await close();
    throw error;
  }
}
