import assert from 'node:assert/strict';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { format } from '../../../server/src/features/dts/format/format';
import { SOURCES } from '../../../server/src/findings/finding';
import { applyInOrder } from '../../../server/src/text/apply-edits';
import { applyEdits, checkFindings, dedent, openFixture } from '../fixture';
import { WORKSPACE, ZMK_CLONE } from './workspace';

const CONFIG = '//- keys/.git/HEAD\n//- keys/build.yaml\ninclude:\n  - { board: kestrel, shield: pad_left }\n';

function keymap(layers: string, more = '') {
  const includes = '#include <behaviors.dtsi>\n#include <dt-bindings/zmk/keys.h>';
  return `//- keys/config/pad.keymap\n${includes}\n/ { keymap { compatible = "zmk,keymap";\n${dedent(layers)}};\n${more}};\n${CONFIG}`;
}

for (const [setting, around] of [
  ['in a west workspace', ZMK_CLONE + WORKSPACE],
  ['beside a clone of ZMK, without Zephyr', ZMK_CLONE],
]) {
  describe(`a keymap ${setting}`, () => {
    const check = (layers: string, more?: string) => checkFindings(keymap(layers, more) + around);

    test('is clean when it is right', () =>
      check('base { bindings = <&kp LS(A) &lt 1 TAB &mo 1>; };\nlower { bindings = <&trans &trans &kp B>; };'));

    test('has the nearest name for a misspelt keycode or behaviour', () =>
      check(`
        base { bindings = <&kp ENTR &kp LS(TBA) &kp A>; };
        //                     ^^^^ error: did you mean ENTER?
        //                                 ^^^ error: did you mean TAB?
        lower { bindings = <&trnas &kp A &kp B>; };
        //                  ^^^^^^ error: trans?`));

    test('counts the parameters of each key, although the cells come out even', () =>
      check(`
        base { bindings = <&lt 0 &trans &kp A>; };
        //                 ^^^^^ error: &lt takes 2 parameters, but has 1
        lower { bindings = <&mo 1 0 &kp A &kp B>; };
        //                        ^ error: &mo takes 1 parameter, but has 2`));

    test('gets its lost &kp back', async () => {
      const [finding] = await check(`
        base { bindings = <&kp A B &kp TAB>; };
        //                       ^ error: needs a behaviour before it`);
      assert.match([...applyEdits(finding.fixes![0].edits).values()][0], /<&kp A &kp B &kp TAB>/);
    });

    test("is held to the number of keys in the shield's layout", () =>
      check(`
        base { bindings = <&kp A &kp B>; };
        //     ^^^^^^^^ warning: base has 2 keys, but &transform has 3: 1 too few
        lower { bindings = <&kp A &kp B &trans &trans>; };
        //      ^^^^^^^^ warning: 1 too many`));

    test('names only layers that exist, also through a hold-tap and in a combo', () =>
      check(
        `
        base { bindings = <&mo 1 &lt 2 A &kp 9>; };
        //                     ^ warning: there is no layer 1
        //                           ^ warning: the last is 0, base`,
        'combos { compatible = "zmk,combos"; c { layers = <0 3>; }; };\n//                                                  ^ warning: no layer 3\n',
      ));
  });
}

test("nothing is judged while a module's header is missing", async () => {
  const source = keymap('base { bindings = <&kp ENTR &mo 7>; };').replace(
    '#include',
    '#include "helpers/keys.h"\n#include',
  );
  const { findings } = await openFixture(source + ZMK_CLONE);
  assert.deepEqual(
    findings.map(({ code }) => code),
    ['missing-dependency'],
  );
});

test('without ZMK one note says what to clone, and the setting zmk names a clone elsewhere', async () => {
  const { findings, service, support, file, root } = await openFixture(
    keymap('base { bindings = <&kp A B &kp TAB>; };') + ZMK_CLONE.replaceAll('//- zmk/', '//- far/away/firmware/'),
  );
  assert.match(
    findings.map(({ severity, message }) => `${severity} ${message}`).join('\n'),
    /^info .*Clone .*zmk beside this repository.*$/,
  );
  service.workspace.settings.setOverrides(new Map([['', { zmk: join(root, 'far/away/firmware') }]]));
  assert.ok((await support.check(file, SOURCES)).some(({ code }) => code === 'keymap-parameters'));
});

test("the formatter leaves a keymap's columns alone", async () => {
  const drawing = '// |  A  |    B    |   TAB   |';
  const rows = '  &kp A      &kp B     &lt 1 TAB\n             &trans    &kp ENTER';
  const { file, service } = await openFixture(
    `//- pad.keymap\n/ {\nkeymap {\nbase {\n${drawing}\nbindings = <\n${rows}\n>;\n};\n};\n};`,
  );
  const edits = format((await service.syntax()).treeOf(file, 'dts'), { file, start: 0, end: file.text.length });
  assert.ok(applyInOrder(file.text, edits).includes(`\t\tbase {\n${drawing}\n\t\t\tbindings = <\n${rows}\n\t\t\t>;`));
});
