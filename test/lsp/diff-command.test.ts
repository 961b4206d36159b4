import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { dedent, writeFixture } from '../unit/fixture';
import { unpackBlob } from '../unit/tree-folder';
import { dtlens, startEditor } from './client';
import { commitFixture } from './repository';

const SOC = `
  //- soc.dtsi
  / {
    model = "Acme";
    osc: osc { #clock-cells = <0>; };
    pll: pll { #clock-cells = <1>; };
    pull: pull-up { };
    /omit-if-no-ref/ spare: spare { };
    uart: uart { clocks = <&osc>, <&pll 2>; acme,pins = <7 &pull>; status = "disabled"; };
  };
`;
const board = (name: string, body: string) => `  //- ${name}\n  /dts-v1/;\n  #include "soc.dtsi"\n  ${body}\n`;

function diff(root: string, sides: string) {
  const { status, stdout, stderr } = dtlens(root, `diff --schemas builtin ${sides}`);
  return { status, stderr, lines: stdout.replaceAll('\t', '  ').split('\n').slice(2).join('\n') };
}

function compile(root: string, options: string) {
  assert.equal(dtlens(root, `compile ${options}`).status, 0);
}

const SAME = { status: 0, stderr: '', lines: '' };

test('changed, added and removed nodes and properties are printed, and the status is 1', () => {
  const { root } = writeFixture(
    SOC +
      board('a.dts', '/ { gone { size = <16>; }; };') +
      board('b.dts', '&uart { status = "okay"; clocks = <&pll 2>, <&osc>; /delete-property/ acme,pins; modem { }; };'),
  );
  const expected = `
    -&{/gone} {
    -  size = <16>;
    -};
     uart: &{/uart} {
    -  acme,pins = <7 &pull>;
    -  clocks = <&osc>, <&pll 2>;
    +  clocks = <&pll 2>, <&osc>;
    -  status = "disabled";
    +  status = "okay";
     };
    +&{/uart/modem} {
    +};
  `;
  assert.deepEqual(diff(root, 'a.dts b.dts'), { status: 1, stderr: '', lines: dedent(expected) });
});

test('order, labels, spelling and the numbers of phandles are no difference, in any form', () => {
  const { root } = writeFixture(`${SOC}${board('a.dts', '')}
  //- b.dts
  /dts-v1/;
  / {
    model = "Acme";
    uart { status = "disabled"; acme,pins = <(3 + 4)>, <&up>; clocks = <&{/osc} &two 0x2>; };
    up: pull-up { };
    two: pll { #clock-cells = <1>; };
    osc { #clock-cells = <0>; };
  };`);
  compile(root, 'a.dts -o a.dtb');
  compile(root, 'a.dts -@ -o symbols.dtb');
  compile(root, 'b.dts -o b.dtb');
  compile(root, 'b.dtb -o decompiled.dts');
  unpackBlob(readFileSync(join(root, 'b.dtb')), join(root, 'running'));
  const pairs = ['a.dts b.dts', 'a.dts b.dtb', 'a.dtb b.dtb', 'symbols.dtb a.dts', 'running a.dts', 'a.dtb running'];
  for (const pair of [...pairs, 'decompiled.dts a.dts']) assert.deepEqual(diff(root, pair), SAME, pair);
});

test('a reference to another node is a difference, even under the same number', () => {
  const tree = (name: string, to: string) =>
    `//- ${name}.dts\n/dts-v1/;\n/ { a: a { #clock-cells = <0>; }; b: b { #clock-cells = <0>; }; c { clocks = <&${to}>; }; };\n`;
  const { root } = writeFixture(tree('one', 'a') + tree('two', 'b'));
  compile(root, 'one.dts -o one.dtb');
  compile(root, 'two.dts -o two.dtb');
  assert.match(diff(root, 'one.dtb two.dts').lines, /- {2}clocks = <&a>;\n\+ {2}clocks = <&b>;/);
  assert.match(diff(root, 'one.dtb two.dtb').lines, /- {2}clocks = <&{\/a}>;\n\+ {2}clocks = <&{\/b}>;/);
});

test('a number that happens to move as a phandle does is a difference', () => {
  const tree = (name: string, number: number) =>
    `//- ${name}.dts\n/dts-v1/;\n/ { osc { #clock-cells = <0>; phandle = <${number}>; }; ` +
    `c { clocks = <${number}>; interrupts = <0 ${number}>; }; };\n`;
  const { root } = writeFixture(tree('one', 4) + tree('two', 5));
  assert.equal(diff(root, 'one.dts two.dts').lines, ' &{/c} {\n-  interrupts = <0 4>;\n+  interrupts = <0 5>;\n };\n');
});

test('an overlay is compared on its base with a board, and alone with its .dtbo', () => {
  const { root } = writeFixture(
    `${SOC}${board('a.dts', '/ { user { acme,spare = <&spare>; }; };')}  //- a-on.dtso\n  /dts-v1/;\n  /plugin/;\n  &uart { status = "okay"; clocks = <&osc>; };`,
  );
  compile(root, 'a-on.dtso -o on.dtbo');
  assert.deepEqual(diff(root, 'a-on.dtso on.dtbo'), SAME);
  assert.match(diff(root, 'a.dts a-on.dtso').lines, /^ uart: &{\/uart} {\n(.*\n){3}\+ {2}status = "okay";\n };\n$/);
});

test('REV:FILE reads the file and its includes from a revision, also after they are deleted', () => {
  const { root, replace, write } = commitFixture((SOC + board('a.dts', '')).replaceAll('//- ', '//- boards/'));
  assert.deepEqual(diff(root, 'HEAD:boards/a.dts boards/a.dts'), SAME);
  replace('boards/soc.dtsi', '"Acme"', '"Acme 2"');
  const lines = ' / {\n-  model = "Acme";\n+  model = "Acme 2";\n };\n';
  for (const old of ['HEAD:a.dts', 'HEAD:./a.dts', 'HEAD:boards/a.dts'])
    assert.equal(diff(join(root, 'boards'), `${old} a.dts`).lines, lines);
  compile(root, 'boards/a.dts -o a.dtb');
  rmSync(join(root, 'boards'), { recursive: true });
  assert.equal(diff(root, 'HEAD:boards/a.dts a.dtb').lines, lines);
  write('new.dts', '/dts-v1/;\n/ { };\n');
  assert.equal(diff(root, 'HEAD:new.dts new.dts').stderr, 'dtlens: there is no file or folder HEAD:new.dts\n');
});

test('a side that is no tree is refused with its cause', () => {
  const { root } = writeFixture(`${SOC}${board('a.dts', '')}${board('bad.dts', '&missing { };')}  //- bad.dtb\n  text`);
  const causes = {
    'bad.dts': /bad.dts doesn't compile: bad.dts:3: .*missing/,
    'bad.dtb': /not a valid devicetree blob/,
    '.': /not a folder like \/proc\/device-tree/,
    'none.dts': /there is no file or folder none.dts/,
    'HEAD:a.dts': /not in a git repository/,
  };
  for (const [side, cause] of Object.entries(causes)) {
    const { status, stderr } = diff(root, `${side} a.dts`);
    assert.match(stderr, cause);
    assert.equal(status, 2);
  }
});

test("the editor compares the unsaved text of an include file's board with HEAD", async (context) => {
  const { root } = commitFixture(SOC + board('a.dts', ''));
  const editor = await startEditor(context, root);
  await editor.open('soc.dtsi');
  await editor.replace('soc.dtsi', 'osc { #clock-cells = <0>;', 'osc { #clock-cells = <0>; stable;');
  const question = { uri: editor.uriOf('soc.dtsi'), against: { revision: 'HEAD' } };
  assert.deepEqual(await editor.connection.sendRequest('dtlens/diff', question), {
    old: 'osc: &{/osc} {\n\t#clock-cells = <0>;\n};\n',
    now: 'osc: &{/osc} {\n\t#clock-cells = <0>;\n\tstable;\n};\n',
  });
  const untrusted = await startEditor(context, root, {}, {}, { isTrusted: false });
  await assert.rejects(untrusted.connection.sendRequest('dtlens/diff', question), /only in a trusted workspace/);
});
