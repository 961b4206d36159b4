import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { queryAt } from '../../server/src/features/dts/query';
import { boardStatus } from '../../server/src/features/views/board-views';
import { failsCheck } from '../../server/src/findings/finding';
import { storeBase } from '../../server/src/project/overlays/bases-setting';
import { readSettings } from '../../server/src/project/settings';
import { isSlip } from '../../server/src/text/slips';
import { checkFindings, checkFix, openFixture } from './fixture';

const board = (name: string, compatible: string, body = '') => `
    //- ${name}
    /dts-v1/;
    / {
      compatible = ${compatible};
      aliases { serial0 = &uart0; };
      gpio: gpio { gpio-controller; #gpio-cells = <2>; };
      uart0: serial { uart-has-rtscts; modem { }; };
      i2c0: i2c { #address-cells = <1>; #size-cells = <0>; eeprom@50 { compatible = "acme,eeprom"; reg = <0x50>; }; };
      ${body}
    };`;

const BOARD = board('base.dts', '"acme,one", "acme,soc"');

const stored = (bases: object) => `
    //- .dtlens.json
    ${JSON.stringify({ bases })}`;

const KNOWN = BOARD + stored({ '*': ['base.dts'] });

const overlay = (body: string, name = 'hat-overlay.dts') => `
    //- ${name}
    /dts-v1/; /plugin/;
    ${body}`;

async function baseOf(source: string) {
  const { service, file } = await openFixture(source);
  const { base } = service.workspace.analysisOf(file).target;
  return base && `${base.paths.map((path) => basename(path)).join(' + ')} by ${base.origin}`;
}

/** Those of every severity, apart from the bindings'. */
async function messagesOf(source: string) {
  const { findings } = await openFixture(source);
  return findings.filter((each) => each.source !== 'schema').map(({ severity, message }) => `${severity}: ${message}`);
}

const TWO_BOARDS = BOARD + board('boards/two.dts', '"acme,two", "acme,soc"', 'can0: can { };');

test('a base is guessed from the compatible, then from the labels, and not from too few of them', async () => {
  assert.equal(await baseOf(overlay('/ { compatible = "acme,two"; };') + TWO_BOARDS), 'two.dts by compatible');
  assert.equal(
    await baseOf(overlay('/ { compatible = "acme,soc"; }; &can0 { };') + TWO_BOARDS),
    'two.dts by compatible',
  );
  assert.equal(await baseOf(overlay('&i2c0 { }; &can0 { };', 'any.dts') + TWO_BOARDS), 'two.dts by labels');
  assert.equal(await baseOf(overlay('&i2c0 { }; &a { }; &b { };') + TWO_BOARDS), undefined);
});

test('a .dts that includes an overlay is one, and is no base', async () => {
  const source = `
    //- hat-plus.dts
    #include "hat.dts"${overlay('&i2c0 { };', 'hat.dts')}${BOARD}`;
  assert.equal(await baseOf(source), 'base.dts by labels');
});

test('the Makefile names the base of an overlay whose source is a .dts', async () => {
  const makefile = '\n    //- Makefile\n    all-dtbs := base.dtb hat.dtbo';
  assert.equal(await baseOf(overlay('&{/} { };') + BOARD + makefile), 'base.dts by build');
});

test('in a large tree, boards are found by the name of their SoC or by the file that has the labels', async () => {
  const others = Array.from({ length: 260 }, (_, index) => `\n    //- other/x${index}.dts`).join('');
  const tree = `${others}
    //- acme/ak100.dtsi
    / { compatible = "acme,ak100"; main_bus: bus { }; };
    //- acme/ak100-kestrel.dts
    /dts-v1/;
    #include "ak100.dtsi"`;
  assert.equal(await baseOf(overlay('/ { compatible = "acme,ak100"; };') + tree), 'ak100-kestrel.dts by compatible');
  assert.equal(await baseOf(overlay('&main_bus { };') + tree), 'ak100-kestrel.dts by labels');
});

test('the guess follows the text as it is typed, and outlasts a half-typed label', async () => {
  const { service, file } = await openFixture(overlay('') + TWO_BOARDS);
  const after = (body: string) => {
    const edited = service.workspace.edit(file.path, `/dts-v1/; /plugin/; ${body}`);
    return basename(boardStatus(queryAt(service.workspace, edited)).board ?? 'none');
  };
  const typed = ['&{/} { };', '&i2c0 { };', '&can0 { };', '&ca { };'];
  assert.deepEqual(typed.map(after), ['none', 'base.dts', 'two.dts', 'two.dts']);
});

test('the most specific glob of the setting holds, and an empty list means no base', async () => {
  const on = (bases: object) => baseOf(overlay('&i2c0 { };', 'hats/hat-overlay.dts') + TWO_BOARDS + stored(bases));
  assert.equal(await on({ '*.dts': ['base.dts'], 'hats/hat-*.dts': ['boards/t*.dts'] }), 'two.dts by setting');
  assert.equal(
    await on({ 'hat-overlay.dts': ['base.dts'], 'hats/*-overlay.dts': ['boards/two.dts'] }),
    'base.dts by setting',
  );
  assert.equal(await on({ 'other/*': ['boards/two.dts'] }), 'base.dts by labels');
  assert.equal(await on({ '*': [] }), undefined);
  for (const bases of [['base.dts'], { '*': 'base.dts' }, { '': [] }])
    assert.throws(() => readSettings({ bases }, '/'), /bases must map globs to lists/);
});

test('each base of the setting is checked, and a finding that holds on one names it', async () => {
  const body = '&can0 { }; &uart0 { /delete-node/ modem; }; &{/} { /delete-node/ can; };';
  assert.deepEqual(await messagesOf(overlay(body) + TWO_BOARDS + stored({ '*': ['base.dts', 'boards/two.dts'] })), [
    'error: no node of base.dts has the label can0',
    `warning: an overlay can't delete from its base, so &uart0 keeps modem; set status = "disabled" on it instead`,
    `warning: an overlay can't delete from its base, so / keeps can; set status = "disabled" on it instead (on two.dts)`,
  ]);
});

test('a stored base is read back, whatever the overlay is called', async () => {
  for (const [name, forFolder] of [
    ['a (1).dts', false],
    ['hats/[x]-overlay.dts', false],
    ['a.dts', true],
    ['hats/a.dts', true],
  ] as const) {
    const { service, file, root } = await openFixture(
      overlay('&i2c0 { };', name) + TWO_BOARDS + stored({ '*.dts': ['base.dts'], 'hats/a*': [] }),
    );
    const paths = [join(root, 'boards', 'two.dts')];
    storeBase(service.workspace.files, join(root, '.dtlens.json'), {
      overlay: file.path,
      forFolder,
      paths,
      kernel: undefined,
    });
    assert.deepEqual(service.workspace.bases.of(file.path), [{ paths, origin: 'setting' }], name);
    assert.match(readFileSync(join(root, '.dtlens.json'), 'utf8'), /"base\.dts"[^]*"boards\/two\.dts"/);
  }
});

test('a base is compiled with the include folders of its own tree', () =>
  checkFindings(
    overlay(`   &soc_uarT { };
    // ^^^^^^^^^ error: did you mean soc_uart`) +
      stored({ '*': ['linux/arch/arm/boot/dts/board.dts'] }) +
      `
    //- linux/arch/arm/boot/dts/board.dts
    /dts-v1/;
    #include <arm/soc.dtsi>
    //- linux/scripts/dtc/include-prefixes/arm/soc.dtsi
    / { soc_uart: serial { }; };`,
  ));

test("a base that can't be read in full is named once, and causes nothing else", async () => {
  const broken = `\n    //- base.dts\n    /dts-v1/;\n    #include "soc.dtsi"\n    / { };${stored({ '*': ['base.dts'] })}`;
  const [message, ...others] = await messagesOf(overlay('&i2c0 { };') + broken);
  assert.match(message, /^info: this overlay can't be fully checked on its base; in base.dts: can't find soc.dtsi/);
  assert.deepEqual(others, []);
});

test('a target-path may begin with an alias or lack a unit address, and must exist', () =>
  checkFindings(
    overlay(`/ {
      fragment@0 { target-path = "serial0/modem"; __overlay__ { }; };
      fragment@1 { target-path = "/i2c/eeprom"; __overlay__ { }; };
      fragment@2 { target-path = "/__symbols__"; __overlay__ { }; };
      fragment@3 { target-path = "/absent"; __dormant__ { }; };
      fragment@4 { target-path = "/seriall"; __overlay__ { }; };
      //                         ^^^^^^^^^^ error: did you mean /serial
      fragment@5 { target-path = "serial1"; __overlay__ { }; };
      //                         ^^^^^^^^^ error: has the alias serial1
      fragment@6 { target = <&gone>; __dormant__ { }; };
      //                     ^^^^^ error: has the label gone
    };`) + KNOWN,
  ));

test('fragments are merged, also into a node that a later fragment adds', () =>
  checkFindings(
    overlay(`/ {
      fragment@0 { target = <&bus>; __overlay__ { #address-cells = <1>; #size-cells = <0>;
        rtc@50 { compatible = "acme,rtc"; reg = <0x50>; };
        //                                       ^^^^ warning: eeprom@50
      }; };
      fragment@1 { target = <&i2c0>; bus: __overlay__ { }; };
    };`) + KNOWN,
    { keep: ({ source }) => source === 'lint' },
  ));

test('an earlier overlay may supply a label or a path', async () => {
  const first = overlay('&{/} { mux: mux { }; };', 'first.dtso');
  assert.deepEqual(await messagesOf(overlay('&mux { }; &{/mux} { };') + first + KNOWN), [
    'info: no node of base.dts has the label mux; first.dtso adds one, so it must be applied first',
    'info: no node of base.dts has the path /mux; first.dtso adds one, so it must be applied first',
  ]);
  const listed = stored({ '*': ['base.dts', 'first.dtso', 'hat-overlay.dts'] });
  assert.deepEqual(await messagesOf(overlay('&mux { };') + first + BOARD + listed), []);
  assert.equal(await baseOf(first + overlay('&mux { };') + BOARD + listed), 'base.dts by setting');
});

test('on a guessed base only a typo is a warning', async () => {
  const severities = async (body: string) =>
    (await messagesOf(overlay(body) + BOARD + board('two.dts', '"acme,two"', 'uart1: s { };'))).map(
      (each) => each.split(':')[0],
    );
  const compatible = '/ { compatible = "acme,one"; };';
  assert.deepEqual(await severities(`${compatible} &uart2 { };`), ['warning']);
  assert.deepEqual(await severities(`${compatible} &uart1 { };`), ['info']);
  assert.deepEqual(await severities(`${compatible} &display { };`), ['info']);
  assert.deepEqual(await severities(`${compatible} &uart0 { /delete-node/ modem; };`), ['info']);
  assert.deepEqual(await severities('&i2c0 { }; &uart2 { };'), ['info']);
  assert.deepEqual(await severities('&i2c0 { }; &uatr0 { };'), ['warning']);
});

test("on a guessed base, a binding's verdict fails the check only if it holds without the base", async () => {
  const binding = `
    //- bindings/acme,eeprom.yaml
    $id: http://devicetree.org/schemas/acme,eeprom.yaml#
    $schema: http://devicetree.org/meta-schemas/core.yaml#
    properties: { compatible: { const: 'acme,eeprom' }, reg: true }
    additionalProperties: false`;
  const body = `&i2c0 { #address-cells = <1>; #size-cells = <0>; eeprom@50 { old; };
      eeprom@51 { compatible = "acme,eeprom"; reg = <0x51>; new; }; };`;
  const failed = async (base: string) =>
    (await openFixture(overlay(body) + base + binding)).findings.filter(
      (each) => each.source === 'schema' && failsCheck(each),
    );
  assert.deepEqual(
    (await failed(BOARD)).map(({ property }) => property),
    ['new'],
  );
  assert.deepEqual(
    (await failed(KNOWN)).map(({ property }) => property),
    ['old', 'new'],
  );
});

test("a slip is told from a sibling's name", () => {
  const pairs = (text: string) => text.split(', ').map((pair) => pair.split(' ') as [string, string]);
  for (const pair of pairs('uatr0 uart0, i2cO i2c0, urt0 uart0, gpioo gpio, spidav0 spidev0'))
    assert.ok(isSlip(...pair), pair[0]);
  for (const pair of pairs('i2c1 i2c0, spi spi0, i2s0 i2c0, csi1 dsi1, gpioa gpiob, led leds, pwm12 pwm21, a a'))
    assert.ok(!isSlip(...pair), pair[0]);
});

test("a deletion acts on the overlay's own text alone", async () => {
  const body = `&uart0 { /delete-property/ uart-has-rtscts; /delete-property/ absent; own: own { a; b; }; };
    //                         ^^^^^^^^^^^^^^^ warning: &uart0 keeps uart-has-rtscts
    &i2c0 { /delete-node/ eeprom; };
    //                    ^^^^^^ warning: &i2c0 keeps eeprom
    &own { /delete-property/ a; };
    &gpio { /delete-property/ #gpio-cells; #gpio-cells = <2>; };`;
  await checkFindings(overlay(body) + KNOWN);
  const { service, file } = await openFixture(overlay(body) + KNOWN);
  assert.deepEqual(
    [...service.workspace.analysisOf(file).compilation.tree.labels.get('own')!.properties.keys()],
    ['b'],
  );
  assert.match(
    (await messagesOf(overlay('&{/} { }; /delete-node/ &uart0;') + KNOWN)).join('\n'),
    /^error: .*only its own nodes.*$/,
  );
});

test("what an overlay causes in the base's files is shown in the overlay, and the base's own faults are not", async () => {
  const body = `spi { #address-cells = <1>; #size-cells = <0>;
        flash: flash@0 { compatible = "acme,flash"; reg = <0>; status = "disabled"; };
        adc@0 { compatible = "acme,adc"; reg = <0>; }; };
      old { status = "ok"; }; bus: bus { #address-cells = <1>; #size-cells = <1>; ranges; dev@1 { reg = <1 1>; }; };`;
  const base = board('base.dts', '"acme,one"', body) + stored({ '*': ['base.dts'] });
  const found = async (text: string) => {
    const { findings, nameOf } = await openFixture(overlay(text) + base);
    return findings
      .filter((each) => failsCheck(each) && each.source !== 'schema')
      .map(({ code, span }) => `${code} ${nameOf(span)}`);
  };
  assert.deepEqual(await found('&uart0 { };'), []);
  assert.ok((await found('&flash { status = "okay"; };')).includes('taken-address hat-overlay.dts'));
  assert.ok((await found('&bus { #size-cells = <2>; };')).includes('reg_format hat-overlay.dts'));
});

test("the base's references keep their node when an overlay takes over its label", async () => {
  const base = board('base.dts', '"acme,one"', 'led: led { gpios = <&gpio 1 0>; };') + stored({ '*': ['base.dts'] });
  const { service, file } = await openFixture(overlay('&{/} { gpio: expander { }; };') + base);
  const { labels } = service.workspace.analysisOf(file).compilation.tree;
  assert.deepEqual(
    [labels.get('led')!.get('gpios')!.cells[0].reference!.node!.path, labels.get('gpio')!.path],
    ['/gpio', '/expander'],
  );
});

const decompiled = (label: string, carets = '') => `
    //- plain.dtso
    /dts-v1/;
    / {
      fragment@0 { target = <0xffffffff>; __overlay__ { status = "okay"; }; };
      __fixups__ { ${label} = "/fragment@0:target:0"; };
      ${carets}
    };`;

test('an overlay needs /plugin/ only to refer to its base by &, and its written fixups are checked', async () => {
  await checkFindings(decompiled('uart0'), { keep: failsCheck });
  await checkFindings(decompiled('uart0') + KNOWN);
  await checkFindings(decompiled('uatr0', '//           ^^^^^ error: did you mean uart0') + KNOWN);
  await checkFix(/uart0/, decompiled('uatr0') + KNOWN, decompiled('uart0'));
  const byLabel = '//- a.dts\n/dts-v1/;\n/ { fragment@0 { target = <&a>; __overlay__ { b = <&b>; }; }; };';
  assert.deepEqual(await messagesOf(byLabel), [
    'error: an overlay needs /plugin/; after /dts-v1/; to refer to nodes of its base',
  ]);
});

test('a decompiled base gives the labels in its __symbols__', async () => {
  const base = `
    //- base.dts
    /dts-v1/;
    / { serial { phandle = <1>; }; __symbols__ { uart0 = "/serial"; }; };${stored({ '*': ['base.dts'] })}`;
  assert.deepEqual(await messagesOf(overlay('&uart0 { }; &uart1 { };') + base), [
    'error: no node of base.dts has the label uart1; did you mean uart0?',
  ]);
});

async function completions(source: string) {
  const { service, file, offset } = await openFixture(source);
  return service.dts.completion(file, offset).items.map(({ label }) => label);
}

test('labels and paths are completed from the base', async () => {
  const fragment = (line: string) =>
    overlay(`/ { compatible = "acme,one"; fragment@0 { ${line} __overlay__ { }; }; };`) + BOARD;
  assert.ok((await completions(fragment('target = <&$0>;'))).includes('uart0'));
  const paths = await completions(fragment('target-path = "/s$0";'));
  assert.ok(
    ['/', '/serial/modem', 'serial0'].every((path) => paths.includes(path)),
    paths.join(),
  );
  assert.ok((await completions(overlay('&{/serial/$0} { };') + KNOWN)).includes('modem'));
});

test('a node in a fragment is shown below its target', async () => {
  for (const source of [
    '//- a.dts\n/dts-v1/;\n#include "missing.dtsi"\n&i2c0 { rt$0c { }; };',
    overlay('/ { fragment@0 { target = <&i2c0>; __dormant__ { rt$0c { }; }; }; };') + KNOWN,
  ]) {
    const { service, file, offset } = await openFixture(source);
    assert.match((await service.dts.hover(file, offset))!.markdown, /^`&i2c0\/rtc` · /);
  }
});

const PI = `
    //- scripts/dtc/include-prefixes/README
    //- arch/arm/boot/dts/overlays/README${board('arch/arm/boot/dts/broadcom/bcm2708-rpi-b.dts', '"brcm,bcm2835"', 'old: old { };')}${board(
      'arch/arm/boot/dts/broadcom/bcm2711-rpi-4-b.dts',
      '"brcm,bcm2711"',
    )}${board('arch/arm64/boot/dts/broadcom/bcm2712-rpi-5-b.dts', '"brcm,bcm2712"', 'rp1: rp1 { };')}`;

const onPi = (soc: string, body: string) =>
  overlay(`/ { compatible = "brcm,${soc}"; };\n    ${body}`, 'arch/arm/boot/dts/overlays/hat-overlay.dts') + PI;

test("in Raspberry Pi's kernel an overlay is checked on a model that has its labels", async () => {
  assert.equal(await baseOf(onPi('bcm2835', '&i2c0 { };')), 'bcm2711-rpi-4-b.dts by family');
  assert.equal(await baseOf(onPi('bcm2835', '&old { };')), 'bcm2708-rpi-b.dts by family');
  assert.equal(await baseOf(onPi('bcm2712', '&i2c0 { };')), 'bcm2712-rpi-5-b.dts by family');
  await checkFindings(
    onPi(
      'bcm2835',
      '&old { }; &rp1 { }; &nowhere { };\n    //                  ^^^^^^^^ warning: has the label nowhere',
    ),
  );
});

test('a clash that a dormant fragment can resolve is information', async () => {
  const clash = (target: string) =>
    overlay(`/ {
      fragment@0 { target = <&i2c0>; __overlay__ { #address-cells = <1>; #size-cells = <0>;
        rtc@50 { compatible = "acme,rtc"; reg = <0x50>; }; }; };
      fragment@1 { target-path = "${target}"; __dormant__ { status = "disabled"; }; };
      __overrides__ { free = <0>, "+1"; };
    };`) + KNOWN;
  assert.match(
    (await messagesOf(clash('/i2c/eeprom@50'))).join(),
    /^(info: [^(]*\(unless a parameter enables fragment@1\),?)+$/,
  );
  assert.match((await messagesOf(clash('/serial'))).join(), /^warning: .*eeprom@50/);
});
