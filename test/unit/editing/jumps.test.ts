import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { type Span, textOf } from '../../../server/src/text/source-file';
import { openFixture } from '../fixture';
import { inCamera, openBoard } from './board';

type Opened = Awaited<ReturnType<typeof openFixture>>;

/** Such as `soc.dtsi:14 i2c`. */
const shown = ({ placeOf }: Opened, span: Span) => `${placeOf(span).replace(/:\d+\+\d+$/, '')} ${textOf(span)}`.trim();

async function jump(text: string, how: 'definition' | 'declaration' | 'implementation' = 'definition') {
  const opened = await openBoard(text);
  return (await opened.support[how]!(opened.file, opened.offset)).map(({ span }) => shown(opened, span));
}

async function uses(opening: Promise<Opened>, withDeclaration = true) {
  const opened = await opening;
  return (await opened.support.references!(opened.file, opened.offset, withDeclaration))
    .map((span) => shown(opened, span))
    .sort();
}

test('the definition of a label, a macro and an include', async () => {
  assert.deepEqual(await jump('&i2$0c { };'), ['soc.dtsi:14 i2c']);
  assert.deepEqual(await jump('#define USE <&i2$0c>'), ['soc.dtsi:14 i2c']);
  assert.deepEqual(await jump('/delete-node/ &i2$0c;'), ['soc.dtsi:14 i2c']);
  assert.deepEqual(await jump('/ { a = <CLK_B$0US>; };'), ['include/dt-bindings/clock/acme,clocks.h:1 CLK_BUS']);
  assert.deepEqual(await jump('#include <dt-bindings/gpio/gp$0io.h>'), ['include/dt-bindings/gpio/gpio.h:1']);
});

test('each name of a path leads to its node', async () => {
  assert.deepEqual(await jump('&{/soc/i2c@10$000} { };'), ['soc.dtsi:14 i2c@1000']);
  assert.deepEqual(await jump('&{/s$0oc/i2c@1000} { };'), ['soc.dtsi:7 soc']);
  assert.deepEqual(await jump('/ { aliases { i2c0 = "/soc/i2$0c@1000"; }; };'), ['soc.dtsi:14 i2c@1000']);
});

test('an alias: its definition and its uses', async () => {
  const board = '/ {\naliases { i2c0 = &i2c; };\nchosen { stdout-path = "i2c0:9600"; };\n};';
  assert.deepEqual(await jump(board.replace('0:', '$$00:')), ['board.dts:4 i2c0']);
  assert.deepEqual(await uses(openBoard(board.replace('0 =', '$$00 ='))), [
    'board.dts:4 i2c0',
    'board.dts:5 "i2c0:9600"',
  ]);
});

test('a compatible string leads to its binding, and a property to its rule', async () => {
  assert.deepEqual(await jump('/ { a { compatible = "acme,c$0am2"; }; };'), ['bindings/acme,cam.yaml:8 acme,cam2']);
  assert.deepEqual(await jump(inCamera('acme,fl$0ip;')), ['bindings/acme,cam.yaml:16 acme,flip']);
});

test("a compatible string's implementation is its driver, or that of its fallback", async () => {
  const driver =
    '\n//- drivers/cam.c\nif (of_device_is_compatible(np, "acme,cam")) {}\n{ .compatible = "acme,cam" },\n{ .compatible = "acme,camx" },';
  const board = `/ { a { compatible = "acme,c$0am2", "acme,cam"; }; };${driver}`;
  assert.deepEqual(await jump(board, 'implementation'), ['drivers/cam.c:2 acme,cam']);
});

test('a driver that is written after the first jump is found', async () => {
  const opened = await openBoard('/ { a { compatible = "acme,c$0am"; }; };');
  const drivers = async () =>
    (await opened.support.implementation!(opened.file, opened.offset)).map(({ span }) => shown(opened, span));
  assert.deepEqual(await drivers(), []);
  writeFileSync(join(opened.root, 'cam.c'), '{ .compatible = "acme,cam" },');
  assert.deepEqual(await drivers(), ['cam.c:1 acme,cam']);
});

test('a node leads to each place that extends it', async () => {
  const board = '/ { soc { i2c@10$000 { }; }; };\n&i2c { };';
  assert.deepEqual(await jump(board), ['soc.dtsi:14 i2c@1000', 'board.dts:4 &i2c']);
  assert.equal((await jump(board, 'implementation')).length, 3);
});

const LINK =
  '/ { cam { port { out: endpoint { remote-end$0point = <&csi_in>; }; }; }; };\n&csi_in { remote-endpoint = <&out>; };\n&csi_in { bus-type = <4>; };';

test('remote-endpoint leads to the block that holds the link back, and its declaration is the label', async () => {
  assert.deepEqual(await jump(LINK), ['board.dts:4 &csi_in']);
  assert.deepEqual(await jump(LINK, 'declaration'), ['soc.dtsi:21 csi_in']);
});

test('remote-endpoint leads on where a macro stands for the label', async () => {
  const board = '#define FAR csi_in\n/ { a { port { endpoint { remote-endpoint = <&F$0AR>; }; }; }; };';
  assert.deepEqual(await jump(board), ['soc.dtsi:21 endpoint']);
});

test('in a file that is included twice, a jump offers the target of each reading', async () => {
  const targets = async (line: string) => {
    const opened = await openFixture(`
      //- board.dts
      /dts-v1/;
      / { port { one: endpoint@1 { }; two: endpoint@2 { }; }; };
      #define NAME a
      #define FAR one
      #include "cam.dtsi"
      #undef NAME
      #undef FAR
      #define NAME b
      #define FAR two
      #include "cam.dtsi"
      //- cam.dtsi
      / { NAME { port { endpoint { ${line} }; }; }; };`);
    return (await opened.support.definition!(opened.file, opened.offset)).map(({ span }) => shown(opened, span));
  };
  assert.deepEqual(await targets('remote-endpoint = <&F$0AR>;'), ['board.dts:2 endpoint@1', 'board.dts:2 endpoint@2']);
  assert.deepEqual(await targets('remote-endpoint = <&o$0ne>;'), ['board.dts:2 endpoint@1']);
  assert.deepEqual(await targets('peer = <&F$0AR>;'), ['board.dts:4 FAR', 'board.dts:9 FAR']);
});

test('references to a label include overridden values and macro bodies', async () => {
  const board = '#define USE <&vcc>\n/ { a = <&v$0cc>; b = USE; };\n/ { a = <0>; /* &vcc */ };';
  assert.deepEqual(await uses(openBoard(board)), ['board.dts:3 vcc', 'board.dts:4 vcc', 'soc.dtsi:6 vcc']);
  assert.deepEqual(await uses(openBoard(board), false), ['board.dts:3 vcc', 'board.dts:4 vcc']);
});

test('references to a macro', async () => {
  assert.deepEqual(await uses(openBoard('#if CLK_BUS\n/ { a = <CLK_$0BUS>; };\n#endif'), false), [
    'board.dts:3 CLK_BUS',
    'board.dts:4 CLK_BUS',
    'soc.dtsi:16 CLK_BUS',
  ]);
});

const TWO_BOARDS = `
  //- soc.dtsi
  / { uart: serial { }; };
  //- a.dts
  /dts-v1/;
  #include "soc.dtsi"
  &uart { };
  //- b.dts
  /dts-v1/;
  #include "soc.dtsi"
  / { x = <&uart>; };
`;

test('from an include file, references cover every board', async () => {
  assert.deepEqual(await uses(openFixture(TWO_BOARDS.replace('uart:', 'ua$$0rt:')), false), [
    'a.dts:3 uart',
    'b.dts:3 uart',
  ]);
  assert.deepEqual(await uses(openFixture(TWO_BOARDS.replace('"soc', '"s$$0oc'))), [
    'a.dts:2 "soc.dtsi"',
    'b.dts:2 "soc.dtsi"',
  ]);
});

test('workspace symbols find labels in files that are not open, exact ones first', async () => {
  const opened = await openFixture(
    `${TWO_BOARDS}\n  //- c.dtsi\n  / { my_uart: a { }; uart2: b { }; /* uart3: c { */ };`,
  );
  const symbols = await opened.support.workspaceSymbols!('uart', [opened.root]);
  assert.deepEqual(
    symbols.map(({ span }) => shown(opened, span)),
    ['soc.dtsi:1 uart', 'c.dtsi:1 uart2', 'c.dtsi:1 my_uart'],
  );
});

test('highlights, links, selections and semantic tokens', async () => {
  const { support, file, offset } = await openBoard('/ { me: a@1 { b = <&m$0e CLK_BUS>; }; };');
  assert.deepEqual(
    (await support.highlights!(file, offset)).map(({ isDeclaration }) => isDeclaration),
    [true, false],
  );
  assert.deepEqual(
    (await support.links!(file)).map(({ span }) => textOf(span)),
    ['soc.dtsi'],
  );
  assert.deepEqual((await support.selections!(file, offset)).slice(0, 4).map(textOf), [
    'me',
    '&me',
    '<&me CLK_BUS>',
    'b = <&me CLK_BUS>;',
  ]);
  assert.deepEqual(
    (await support.semanticTokens!(file)).map(({ span, kind }) => `${textOf(span)} ${kind}`),
    ['me label', 'a node', 'b property', 'me label', 'CLK_BUS macro'],
  );
});

test('inlay hints name entries and mark overridden values, and each kind can be switched off', async () => {
  const board = `&i2c { clocks = <&clocks 1>, <&clocks 2>; clock-names = "a", "b"; reg-names = "only"; x = <1>; y; z; };
&i2c { x = <2>; /delete-property/ y; z; };`;
  const hints = async (inlayHints = { entryNames: true, overrides: true }) => {
    const { support, file } = await openBoard(board, { inlayHints });
    const found = await support.inlayHints!({ file, start: 0, end: file.text.length });
    return found.map(({ offset, label }) => `${file.text.slice(offset - 2, offset)}[${label}]`);
  };
  const [names, overrides] = [
    ['= [a:]', ', [b:]'],
    ['>;[overridden]', 'y;[deleted]'],
  ];
  assert.deepEqual(await hints(), [...names, ...overrides]);
  assert.deepEqual(await hints({ entryNames: false, overrides: true }), overrides);
  assert.deepEqual(await hints({ entryNames: true, overrides: false }), names);
});
