import assert from 'node:assert/strict';
import { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { eventually, open, replace, underlines } from './editor';
import { test } from './runner';

/** Tests share the extension's process, and Node has no public list of a process's children. */
function runningServers() {
  return (process as unknown as { _getActiveHandles(): unknown[] })
    ._getActiveHandles()
    .filter((handle) => handle instanceof ChildProcess)
    .filter(({ spawnargs }) => spawnargs.some((argument) => argument.endsWith('dtlens.js')));
}

test('a server that dies is started again, and is told of unsaved text', async () => {
  const editor = await open('kestrel.dts');
  const isUnderlined = (text: string) => () => assert.ok(underlines(editor).some((each) => each.text === text));
  await replace(editor, 'reg = <|0x36|>', '0x37');
  await eventually(isUnderlined('0x37'));
  const servers = runningServers();
  assert.equal(servers.length, 1);
  servers[0].kill('SIGKILL');
  await once(servers[0], 'exit');
  await replace(editor, 'reg = <|0x37|>', '0x38');
  await eventually(() => assert.ok(underlines(editor).some(({ message }) => message.includes('reg is 0x38'))));
});
