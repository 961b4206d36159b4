import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Dialect } from '../../../server/src/features/dts/dialect';
import { DtsSupport } from '../../../server/src/features/dts/dts-support';
import { openFixture } from '../fixture';

const BOARD = '/dts-v1/;\n/ { uart: serial { status = "okay"; }; };';

function dialectFor(suffix: string): Dialect {
  return {
    appliesTo: (path) => path.endsWith(suffix),
    hover: ({ file }) => ({ span: file.lineSpan(0), markdown: suffix }),
    completion: ({ file }) => [{ label: 'compatible', kind: 'property', span: file.lineSpan(0), text: suffix }],
    completesFirst: true,
    check: ({ entry }) => [
      { code: suffix, source: 'lint', severity: 'warning', message: suffix, span: entry.lineSpan(0) },
    ],
  };
}

test('only the dialects that apply to a file contribute to it', async () => {
  const { service, file } = await openFixture(BOARD);
  const dts = new DtsSupport(service, [dialectFor('.keymap'), dialectFor('.dts')]);
  const offset = file.text.indexOf('status');
  assert.equal((await dts.hover(file, offset))!.markdown, '.dts');
  const { items } = dts.completion(file, offset);
  assert.equal(items[0].text, '.dts');
  assert.equal(items.filter(({ label }) => label === 'compatible').length, 1);
  const ofDialects = (findings) => findings.map(({ code }) => code).filter((code) => code.startsWith('.'));
  assert.deepEqual(ofDialects(dts.diagnostics(file)), ['.dts']);
  assert.deepEqual(ofDialects(await dts.check(file, ['lint'])), ['.dts']);
});

test('a check that waits for the bindings reports on the text as it is by then', async () => {
  const { service, file } = await openFixture(BOARD);
  const checking = service.dts.check(file, ['syntax', 'dtc', 'schema']);
  const edited = service.workspace.edit(file.path, `${BOARD}\n&nowhere { };\n`);
  service.dts.diagnostics(edited);
  assert.ok((await checking).some(({ span, message }) => span.file === edited && message.includes('nowhere')));
});

test("a label's documentation, asked for after an edit, shows the node as it is now", async () => {
  const { service, file } = await openFixture(`${BOARD}\n&u`);
  const { items } = service.dts.completion(file, file.text.lastIndexOf('u') + 1);
  service.workspace.edit(file.path, file.text.replace('okay', 'disabled'));
  assert.match(items.find(({ label }) => label === 'uart')!.documentation!()!, /\*\*disabled\*\*/);
});
