// An edit moves the parsed blocks of the last analysis in place. No answer may mix the two versions of the text.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { locate } from '../../../server/src/devicetree/compilation';
import { SOURCES } from '../../../server/src/findings/finding';
import { OutdatedError } from '../../../server/src/project/analysis';
import { SourceFile } from '../../../server/src/text/source-file';
import { copyOf, createService, openFixture } from '../fixture';

test('an outdated analysis throws at every read, and an edit of another board leaves it readable', async () => {
  const { service, file, root } = await openFixture(
    '/dts-v1/;\n#include "soc.dtsi"\n/ { a { }; };\n//- soc.dtsi\n/ { };\n//- other.dts',
  );
  const { workspace } = service;
  const analysis = workspace.analysisOf(file);
  const { compilation } = analysis;
  const [block] = compilation.tree.root.child('a')!.blocks;
  const reads = [() => compilation.tree, () => analysis.findings, () => locate(compilation, block)];
  workspace.open(join(root, 'other.dts'), '/dts-v1/;');
  for (const read of reads) assert.ok(read());
  workspace.open(join(root, 'soc.dtsi'), '/ { b { }; };');
  for (const read of reads) assert.throws(read, OutdatedError);
  assert.ok(workspace.analysisOf(file).compilation.tree.root.child('b'));
  workspace.edit(file.path, `\n${file.text}`);
  assert.throws(() => workspace.analysisOf(file), OutdatedError);
});

const EXAMPLES = copyOf('examples');
const whole = (file: SourceFile) => ({ file, start: 0, end: file.text.length });

/** The arguments of each kind of request. */
const REQUESTS = {
  check: (file) => [file, SOURCES],
  rename: (file, offset) => [file, offset, 'fresh'],
  references: (file, offset) => [file, offset, true],
  workspaceSymbols: (file) => ['me', [file.path]],
  actions: (file, offset) => [{ file, start: offset, end: offset }],
  inlayHints: (file) => [whole(file)],
  format: (file) => [whole(file)],
  ...Object.fromEntries(
    `diagnostics definition hover signature completion declaration implementation highlights links selections
    semanticTokens renameTarget outline folding`
      .split(/\s+/)
      .map((name) => [name, (file, offset) => [file, offset]]),
  ),
};

/** The cursor is after `mark`. The edit inserts a comment before `editAt`, which moves all that follows. */
const DOCUMENTS = [
  { name: 'kestrel-mistakes.dts', mark: 'compatible = "acme,cam', editAt: '/dts-v1/' },
  { name: 'ak100.dtsi', mark: '\t\tcloc', editAt: '/ {' },
  { name: 'bindings/acme,cam500.yaml', mark: 'reset-gpios = <&gp', editAt: 'i2c {' },
  { name: 'u-boot/common/cmd_meminfo.c', mark: '1, 1, do_mem', editAt: '#include' },
];

for (const { name, mark, editAt } of DOCUMENTS) {
  const path = join(EXAMPLES, name);
  const before = readFileSync(path, 'utf8');
  const after = before.replace(editAt, `/* moved */ ${editAt}`);
  const offset = before.indexOf(mark) + mark.length;

  /** Each span shows as the text that it covers, which the edit doesn't change. */
  async function answerOf(request: string, turnsUntilEdit?: number) {
    const service = createService();
    const { workspace } = service;
    const file = workspace.open(path, before);
    const support = service.supportFor(file)!;
    // For `check` the edit must come while it waits for the bindings.
    if (request !== 'check') await support.check(file, SOURCES);
    const asking = (async () => support[request]?.(...REQUESTS[request](file, offset)))().catch((error) => error);
    if (turnsUntilEdit !== undefined) {
      for (let turn = 0; turn < turnsUntilEdit; turn++) await nextTurn();
      await support.diagnostics(workspace.edit(path, after));
    }
    const answer = await asking;
    if (answer instanceof OutdatedError || /changed during the search/.test(answer?.message)) return 'outdated';
    if (answer instanceof Error) return answer.message;
    return JSON.stringify(answer, (_, value) =>
      value?.file instanceof SourceFile ? value.file.text.slice(value.start, value.end) : value,
    );
  }

  test(`an edit of ${name} during any request gives the undisturbed answer, or none`, async () => {
    assert.ok(before.includes(mark) && after !== before);
    let answered = 0;
    for (const request of Object.keys(REQUESTS)) {
      const undisturbed = await answerOf(request);
      assert.notEqual(undisturbed, 'outdated', request);
      if ((undisturbed?.length ?? 0) > 20) answered++;
      for (const turns of [0, 1]) {
        const answer = await answerOf(request, turns);
        if (answer !== 'outdated') assert.equal(answer, undisturbed, `${request}, edited after ${turns} turns`);
      }
    }
    assert.ok(answered >= 4, `only ${answered} requests have an answer to compare`);
  });
}
