// Tests run in the extension host, which can't reach into a webview. They leave a request in a file, and this makes
// the click with a real pointer. test/editor/pointer.ts is the other side.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 60_000;

/** `findPages` gives Playwright's pages of the editor. Returns the function that stops serving. */
export function serveClicks(folder, findPages) {
  const [request, reply] = ['click-request', 'click-reply'].map((name) => join(folder, name));
  let pages;
  const timer = setInterval(async () => {
    if (!existsSync(request)) return;
    const selector = readFileSync(request, 'utf8');
    rmSync(request);
    let failure = '';
    try {
      await click((pages ??= await findPages()), selector);
    } catch (error) {
      failure = error.message;
    }
    writeFileSync(`${reply}.part`, failure);
    renameSync(`${reply}.part`, reply);
  }, 100);
  return () => clearInterval(timer);
}

/** For a VS Code that was started with `--remote-debugging-port=0`, which leaves its port in the profile. */
export async function attachToDesktop(profile) {
  const { chromium } = await import('playwright-core');
  const [port] = readFileSync(join(profile, 'DevToolsActivePort'), 'utf8').split('\n');
  const browser = await chromium.connectOverCDP(`http://127.0.0.1:${port}`);
  return browser.contexts().flatMap((context) => context.pages());
}

async function click(pages, selector) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
    for (const frame of pages.flatMap((page) => page.frames())) {
      const target = frame.locator(selector).first();
      // A frame may go away while it is being asked.
      if (await target.isVisible().catch(() => false)) return target.click();
    }
  }
  throw new Error(`nothing in the editor matches ${selector}`);
}
