import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SOURCES } from '../../../server/src/findings/finding';
import { silencingEdit } from '../../../server/src/findings/policy';
import { textOf } from '../../../server/src/text/source-file';
import { applyEdits, checkFindings, dedent, openFixture } from '../fixture';
import { binding, repaired } from './binding';

const HEADER_FILE = '//- include/dt-bindings/irq.h\n#define IRQ_LOW 8\n';

function withExamples(...examples: string[]) {
  const rules = binding(`
    properties:
      compatible:
        const: acme,dev
      reg:
        maxItems: 1
      interrupts:
        maxItems: 1
      clocks:
        maxItems: 1
      acme,gain:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: How loud it is
        maximum: 4
    required: [compatible]
    additionalProperties: false
    examples:
  `);
  return rules + examples.map((text) => `  - |\n${dedent(text).replace(/^(?=.)/gm, '    ')}`).join('') + HEADER_FILE;
}

test('each example is wrapped, with an interrupt controller that fits, and may use labels that nothing defines', () =>
  checkFindings(
    withExamples(
      `#include <dt-bindings/irq.h>
dev@10 { compatible = "acme,dev"; reg = <0x10 4>; interrupts = <0 1 (IRQ_LOW | 1)>; clocks = <&clk 1>; };`,
      'dev@10 { compatible = "acme,dev"; reg = <0x10 4>; interrupts = <7>; };',
    ),
  ));

test('findings of the binding and of dtc are at their line and column', () =>
  checkFindings(
    withExamples(
      'dev { compatible = "acme,dev"; };',
      `
      dev@10 {
      //<- warning: reg
          compatible = "acme,dev";
          acme,gain = <5>;
          //           ^ error: 4
      };`.replace('<-', '<-----'),
    ),
  ));

test('an example with a root node is not wrapped', async () => {
  const { findings } = await openFixture(
    withExamples('/ {\n    dev { compatible = "acme,dev"; acme,gain = <5>; };\n};'),
  );
  assert.equal(findings.find(({ property }) => property === 'acme,gain')?.node, '/dev');
});

test('an example that is a quoted string or a folded block is checked too', async () => {
  const block = withExamples('dev { compatible = "acme,dev"; acme,gain = <5>; };');
  const quoted = block.replace(/\|\n +(.*)/, (_, text) => JSON.stringify(text));
  for (const source of [block.replace('- |', '- >'), quoted]) {
    const { findings } = await openFixture(source);
    assert.deepEqual(
      findings.filter((finding) => finding.source !== 'binding').map(({ span }) => textOf(span)),
      ['5'],
    );
  }
});

test('the example is validated against the unsaved text', async () => {
  const { file, service, support } = await openFixture(
    withExamples('dev { compatible = "acme,dev"; acme,gain = <3>; };'),
  );
  const edited = service.workspace.edit(file.path, file.text.replace('maximum: 4', 'maximum: 2'));
  const [finding] = await support.diagnostics(edited);
  assert.equal(textOf(finding.span), '3');
  assert.equal(textOf(finding.related![0].span), 'maximum');
});

test('a binding in a folder that nothing names is validated too', async () => {
  const source = withExamples('dev { compatible = "acme,dev"; acme,gain = <5>; };').replace(
    'bindings/acme',
    'doc/acme',
  );
  assert.deepEqual(
    (await openFixture(source)).findings.map(({ span }) => textOf(span)),
    ['5'],
  );
});

test('where that folder is too large to search, one finding says so', async () => {
  const folders = Array.from({ length: 1001 }, (_, index) => `//- doc/${index}/file\n`).join('');
  const source = withExamples('dev { compatible = "acme,dev"; };').replace('bindings/acme', 'doc/acme');
  assert.deepEqual(
    (await openFixture(source + folders)).findings.map(({ code }) => code),
    ['unchecked-examples'],
  );
});

test('fixes keep the example inside its block', async () => {
  const included = await repaired(
    withExamples('dev {\n    compatible = "acme,dev";\n    interrupts = <1 IRQ_LOW>;\n};'),
  );
  assert.match(included, /- \|\n {4}#include <dt-bindings\/irq.h>\n {4}dev \{/);
  assert.match(await repaired(withExamples('dev {\n    compatible = "acme,dev";\n}')), /\n {4}\};\n$/);
});

test('a comment that silences a finding in an example is one of DTS', async () => {
  const { findings, file, service, support } = await openFixture(
    withExamples('dev {\n    compatible = "acme,dev";\n    acme,gain = <5>;\n};'),
  );
  const text = applyEdits([silencingEdit(findings[0])]).get(file.path)!;
  assert.deepEqual(await support.check(service.workspace.edit(file.path, text), SOURCES), []);
});

test('completion, hover and jumps work in an example', async () => {
  const typing = await openFixture(withExamples('dev {\n    compatible = "acme,dev";\n    acme,g$0\n};'));
  const { items } = await typing.support.completion!(typing.file, typing.offset);
  assert.equal(textOf(items.find(({ label }) => label === 'acme,gain')!.span), 'acme,g');

  const example = 'osc: osc { };\ndev { compatible = "acme,dev"; clocks = <&o$0sc>; acme,gain = <1>; };';
  const { support, file, offset, placeOf } = await openFixture(withExamples(example));
  const [target] = await support.definition!(file, offset);
  assert.match(placeOf(target.span), /^bindings\/acme,dev.yaml:24:5\+/);
  const hover = await support.hover!(file, file.text.lastIndexOf('acme,gain'));
  assert.equal(textOf(hover!.span), 'acme,gain');
  assert.match(hover!.markdown, /How loud it is/);
});
