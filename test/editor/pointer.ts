// Clicks with a real pointer, also inside webviews, through scripts/editor/click-server.mjs.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

let folder = '';

export function useClickFolder(path: string) {
  folder = path;
}

/** Waits for the first element that the Playwright selector matches. */
export async function click(selector: string) {
  const [request, reply] = ['click-request', 'click-reply'].map((name) => join(folder, name));
  writeFileSync(`${request}.part`, selector);
  renameSync(`${request}.part`, request);
  while (!existsSync(reply)) await sleep(50);
  const failure = readFileSync(reply, 'utf8');
  rmSync(reply);
  assert.equal(failure, '');
}
