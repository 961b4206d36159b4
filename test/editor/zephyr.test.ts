import assert from 'node:assert/strict';
import { eventually, open, replace, underlines } from './editor';
import { test } from './runner';

const OVERLAY = 'zephyr/app/boards/finch.overlay';

test("an overlay is checked on the board of its name, against the application's binding", async () => {
  const editor = await open(OVERLAY);
  await replace(editor, '<|12|>', '11');
  await eventually(() =>
    assert.match(
      underlines(editor)
        .map(({ message }) => message)
        .join('\n'),
      /^resolution .*10, 12.*$/,
    ),
  );
});

test('C code that takes a device from a misspelt alias is underlined', async () => {
  const editor = await open('zephyr/app/src/main.c');
  await replace(editor, 'DT_ALIAS(|alarm_light|)', 'alarm_lihgt');
  await eventually(() =>
    assert.deepEqual(
      underlines(editor).map(({ text }) => text),
      ['alarm_lihgt'],
    ),
  );
});
