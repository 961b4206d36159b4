import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { createService, writeFixture } from '../fixture';

test('a search through many files ends with the reason that it is withdrawn for', async () => {
  const boards = Array.from({ length: 60 }, (_, index) => `//- board${index}.dts\n/dts-v1/;\n#include "soc.dtsi"`);
  const { root } = writeFixture(['//- soc.dtsi\n/ { uart: serial { }; };', ...boards].join('\n'));
  const { workspace, dts } = createService();
  const file = workspace.files.read(join(root, 'soc.dtsi'))!;
  const searches = [
    (signal?: AbortSignal) => dts.references(file, 5, true, signal),
    (signal?: AbortSignal) => dts.rename(file, 5, 'console', signal),
    (signal?: AbortSignal) => dts.workspaceSymbols('uart', [root], signal),
  ];
  for (const search of searches) {
    const controller = new AbortController();
    const running = search(controller.signal);
    controller.abort(new Error('withdrawn'));
    await assert.rejects(running, /withdrawn/);
    assert.equal((await search()).length, 1);
  }
});
