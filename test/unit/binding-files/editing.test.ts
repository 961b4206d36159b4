import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import type { OutlineSymbol } from '../../../server/src/features/outline';
import { failsCheck, SOURCES } from '../../../server/src/findings/finding';
import { textOf } from '../../../server/src/text/source-file';
import { createService, openFixture, writeFixture } from '../fixture';
import { binding, header, withProperties } from './binding';

const common = `${header('common')}description: Has *stars*\nproperties:\n  label: true\nadditionalProperties: true\n`;

async function itemsAt(source: string) {
  const { support, file, offset } = await openFixture(source);
  return (await support.completion!(file, offset)).items;
}

async function checkOffers(source: string, offered: string[], withheld: string[] = []) {
  const labels = (await itemsAt(source)).map(({ label }) => label);
  assert.deepEqual(
    [...offered, ...withheld].filter((label) => labels.includes(label)),
    offered,
  );
}

test('only bindings are taken', () => {
  const { root, files } = writeFixture(`${header()}//- bindings/new.yaml
//- elsewhere/declared.yaml
$schema: http://devicetree.org/meta-schemas/core.yaml#
//- bindings/zephyr-style.yaml
compatible: "acme,dev"
//- zephyr/dts/bindings/base.yaml
properties:
  reg:
    type: array
//- ci.yaml
title: x`);
  const service = createService();
  assert.deepEqual(
    [...files.keys()].filter((name) => service.supportFor(service.workspace.files.read(join(root, name))!, 'yaml')),
    ['bindings/acme,dev.yaml', 'bindings/new.yaml', 'elsewhere/declared.yaml'],
  );
});

test('keywords are offered by position, without those that are there', async () => {
  await checkOffers(`${header()}pro$0\nrequired: [a]\n`, ['properties', 'examples'], ['title', 'required', 'maxItems']);
  await checkOffers(withProperties('reg:\n  minItems: 1\n  ma$0'), ['maxItems'], ['minItems', 'properties', 'title']);
  await checkOffers(withProperties('led:\n  type: object\n  $0'), ['properties', 'required'], ['maxItems']);
  await checkOffers(binding('allOf:\n  - if:\n      required: [a]\n    $0'), ['then', 'else'], ['if']);
  await checkOffers(binding('allOf:\n- $0'), ['$ref', 'if'], ['then', 'title']);
});

test('nothing is offered in prose or in a comment', async () => {
  assert.deepEqual(await itemsAt(binding('description: |\n  properties:\n    re$0')), []);
  assert.deepEqual(await itemsAt(binding('# pro$0')), []);
});

test('$ref offers types, files and the parts of a file', async () => {
  const types = ['/schemas/types.yaml#/definitions/uint32', '/schemas/graph.yaml#/$defs/port-base'];
  await checkOffers(withProperties('gain:\n  $ref: $0') + common, [...types, 'common.yaml#', '/schemas/common.yaml#']);
  await checkOffers(withProperties('port:\n  $ref: /schemas/graph.yaml#/$$0'), [types[1]], [types[0]]);
  const [local] = await itemsAt(`${withProperties("led:\n  $ref: '#/$0'")}$defs:\n  led:\n    type: object\n`);
  assert.deepEqual([textOf(local.span), local.text], ["'#/'", "'#/$defs/led'"]);
});

test('names are offered under properties and required, and compatible strings in a condition', async () => {
  await checkOffers(withProperties('reg: true\nclo$0'), ['clocks', '#address-cells'], ['reg', 'maxItems']);
  const listed = withProperties("compatible:\n  enum:\n    - acme,a\nreg: true\n'#clock-cells': true");
  const required = `${listed}$ref: common.yaml#\nrequired:\n  - compatible\n  - $0\n${common}`;
  assert.deepEqual(
    (await itemsAt(required)).map(({ text }) => text),
    ['reg', "'#clock-cells'", 'label'],
  );
  await checkOffers(`${listed}if:\n  required: [compatible, r$0]\n`, ['reg'], ['compatible']);
  await checkOffers(`${listed}if:\n  properties:\n    compatible:\n      contains:\n        const: $0\n`, ['acme,a']);
});

for (const [label, source] of [
  ['binding', `//- bindings/acme,new.yaml\n$0\n${common}`],
  ['port', withProperties('$0')],
  ['ports', withProperties('$0')],
  ['video endpoint', withProperties('$0')],
  ['if compatible', `${withProperties('compatible: true\nreg: true')}allOf:\n  - $0\n`],
]) {
  test(`the snippet "${label}" passes the check as it is inserted`, async () => {
    const { support, file, offset, service } = await openFixture(source);
    const { items } = await support.completion!(file, offset);
    const snippet = items.find((item) => item.label === label && item.kind === 'snippet')!;
    const inserted = snippet.text
      .replace(/\\(\$)|\$0|\$\{\d:([^}]*)\}/g, (_, dollar, text) => dollar ?? text ?? '')
      .replace(/\n(?=.)/g, `\n${file.indentAt(offset)}`);
    const edited = service.workspace.edit(file.path, file.text.slice(0, offset) + inserted + file.text.slice(offset));
    assert.deepEqual((await support.check(edited, SOURCES)).filter(failsCheck), []);
  });
}

test('hover explains a keyword, but not a property of the same name, and shows what a $ref brings in', async () => {
  const { support, file } = await openFixture(`${withProperties('type:\n  maxItems: 1')}$ref: common.yaml#\n${common}`);
  const hover = async (text: string) => (await support.hover!(file, file.text.indexOf(text) + 1))?.markdown ?? '';
  assert.match(await hover('maxItems'), /Alone it also sets `minItems`/);
  assert.doesNotMatch(await hover('type:'), /child node/);
  assert.match(await hover('common.yaml'), /Has \\\*stars\\\*\n\nProperties: `label`/);
});

test('hover gives the type that other bindings give a property', async () => {
  const { support, file } = await openFixture(withProperties('clocks:\n  maxItems: 1'));
  assert.match((await support.hover!(file, file.text.indexOf('clocks')))!.markdown, /^`clocks`: phandle-array/);
});

test('definition follows a $ref to its pointer, and a required name to its property', async () => {
  const source = `${withProperties('reg: true\nname:\n  $ref: common.yaml#/properties/label')}required: [reg]\n${common}`;
  const { support, file, placeOf } = await openFixture(source);
  const targets = async (text: string) =>
    (await support.definition!(file, file.text.indexOf(text))).map(({ span }) => placeOf(span));
  assert.deepEqual(await targets('common.yaml'), ['bindings/common.yaml:9:3+5']);
  assert.deepEqual(await targets('reg]'), ['bindings/acme,dev.yaml:9:3+3']);
});

test('references lead from a compatible string to sources, and from a schema to those that refer to it', async () => {
  const { support, file, nameOf } = await openFixture(`${withProperties('compatible:\n  const: acme,dev\nlabel: true')}
${header('sub/user')}$ref: ../acme,dev.yaml#
${header('part')}$ref: /schemas/acme,dev.yaml#/properties/label
${header('stranger')}$ref: sub/acme,dev.yaml#
//- board.dts
/ { a { compatible = "acme,new", "acme,dev"; }; b { compatible = "acme,dev2"; label = "acme,dev"; }; };`);
  const uses = async (text: string) =>
    (await support.references!(file, file.text.indexOf(text), false)).map((span) => `${nameOf(span)} ${textOf(span)}`);
  const part = 'bindings/part.yaml /schemas/acme,dev.yaml#/properties/label';
  assert.deepEqual(await uses('acme,dev\n'), ['board.dts acme,dev']);
  assert.deepEqual(await uses('$id'), [part, 'bindings/sub/user.yaml ../acme,dev.yaml#']);
  assert.deepEqual(await uses('label'), [part]);
});

const STRUCTURED = binding(`
  properties:
    reg:
      maxItems: 1
    led:
      type: object
      properties:
        label: true
  examples:
    - |
      dev {
          reg = <1 2>;
      };
`);

test('the outline has properties, nodes and the nodes of examples; blocks fold', async () => {
  const { support, file } = await openFixture(STRUCTURED);
  const shape = (symbols: OutlineSymbol[]): string =>
    symbols.map(({ name, children }) => (children.length > 0 ? `${name}(${shape(children)})` : name)).join(' ');
  assert.equal(
    shape(await support.outline!(file)),
    '$id $schema title maintainers properties(reg led(label)) examples(dev(reg))',
  );
  assert.deepEqual(
    (await support.folding!(file)).map(({ startLine, endLine }) => `${startLine}-${endLine}`),
    ['4-5', '6-12', '7-8', '9-12', '11-12', '13-17', '14-17', '15-16'],
  );
});

test('every truncation of a binding answers every request', async () => {
  const { support, file, service } = await openFixture(STRUCTURED);
  for (let end = file.text.indexOf('title'); end < file.text.length; end++) {
    const cut = service.workspace.edit(file.path, file.text.slice(0, end));
    for (const { span } of await support.diagnostics(cut)) assert.ok(span.start <= span.end && span.end <= end);
    for (const { span } of (await support.completion!(cut, end)).items) assert.equal(span.file, cut);
    await Promise.all([
      support.hover!(cut, end),
      support.definition!(cut, end),
      support.outline!(cut),
      support.folding!(cut),
    ]);
  }
});
