import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textOf } from '../../../server/src/text/source-file';
import { applyEdits, openFixture } from '../fixture';
import { inCamera, openBoard, SOC } from './board';

async function offers(text: string) {
  const { support, file, offset } = await openBoard(text);
  return (await support.completion!(file, offset)).items;
}

const labels = async (text: string) => (await offers(text)).map(({ label }) => label);

async function item(text: string, label: string) {
  const items = await offers(text);
  const found = items.find((each) => each.label === label);
  assert.ok(found, `${label} is not among: ${items.map((each) => each.label).join(' ')}`);
  return found;
}

test('required members come first, and none that the block sets', async () => {
  const offered = await labels(inCamera('acme,flip;\n$0'));
  assert.deepEqual(offered.slice(0, 3), ['reg', 'vdd-supply', 'port']);
  assert.ok(!offered.includes('acme,flip') && !offered.includes('compatible'));
});

test("a property is inserted in its type's form", async () => {
  const texts = new Map((await offers(inCamera('$0'))).map(({ label, text }) => [label, text]));
  assert.equal(texts.get('acme,flip'), 'acme,flip;');
  assert.equal(texts.get('acme,mode'), 'acme,mode = "$1";');
  assert.equal(texts.get('acme,rates'), 'acme,rates = /bits/ 64 <$1>;');
  assert.equal(texts.get('vdd-supply'), 'vdd-supply = <&$1>;');
  assert.equal(texts.get('reg'), 'reg = <${1:0x36}>;');
  assert.equal(texts.get('clock-names'), 'clock-names = "bus", "pixel";');
});

test('only the name is replaced where a value follows it', async () => {
  const { text, span } = await item(inCamera('acme,m$0x = "slow";'), 'acme,mode');
  assert.deepEqual([textOf(span), text], ['acme,mx', 'acme,mode']);
});

test('a property that is set elsewhere shows its value and origin', async () => {
  const [first] = await offers('&i2c {\n\t$0\n};');
  assert.deepEqual([first.label, first.detail], ['status', '"disabled" in soc.dtsi:19']);
});

test("a binding's text stays text", async () => {
  assert.match((await item(inCamera('$0'), 'acme,mode')).documentation!()!, /How \\<b\\>fast\\<\/b\\> it runs/);
});

for (const [name, text] of Object.entries({
  'after a value that lacks its semicolon': inCamera('reg = <0x36>\n\t\tvd$0'),
  'in a node that is never closed': '&i2c {\n\tcamera@36 {\n\t\tcompatible = "acme,cam";\n\t\tvd$0',
  'on a blank line at the end of such a node': '&i2c {\n\tcamera@36 {\n\t\tcompatible = "acme,cam";\n\t\t$0',
  'after a string that holds braces': inCamera('acme,mode = "a;{ = <";\n\t\tvd$0'),
  'after a comment and a directive': inCamera('/* x = < */\n#define A (b = 1)\n\t\tvd$0'),
})) {
  test(`names are offered ${name}`, async () => assert.ok((await labels(text)).slice(0, 2).includes('vdd-supply')));
}

test('a block that is opened on the line being typed is completed as any other', async () => {
  for (const text of ['&i2c { status = "$0', '&{/soc} { i2c@1000 { status = "o$0"', '/ { new { a = "{"; status = $0'])
    assert.equal((await labels(text))[0], 'okay', text);
  assert.equal((await labels('&i2c { sta$0'))[0], 'status');
  assert.ok((await labels('&i2c { /delete-property/ $0')).includes('clocks'));
  assert.equal((await labels(`${inCamera('')}\n&i2c {\n\tcamera@36 { acme,mode = "$0\n};`))[0], 'slow');
});

test('nothing is offered in a comment', async () => {
  assert.deepEqual(await labels(inCamera('/* vd$0 */')), []);
  assert.deepEqual(await labels(inCamera('// &$0')), []);
  assert.deepEqual(await labels(inCamera('/* a\n * $0\n */')), []);
});

test('nothing is offered straight after a finished value', async () => {
  assert.deepEqual(await labels(inCamera('acme,mode = "slow"$0')), []);
  assert.deepEqual(await labels(inCamera('acme,gain = <2> $0;')), []);
});

test('what the boards beside this one write in the same node comes first', async () => {
  const neighbour = '//- other.dts\n&i2c { acme,usual = "x"; };';
  const { label, text } = (await offers(`&i2c {\n\tstatus = "okay";\n\t$0\n};\n${neighbour}`))[0];
  assert.deepEqual([label, text], ['acme,usual', 'acme,usual = "$1";']);
});

test('an include file is completed within its board', async () => {
  const { support, file, offset } = await openFixture(
    `//- board.dts\n/dts-v1/;\n#include "soc.dtsi"\n#include "cam.dtsi"\n//- cam.dtsi\n${inCamera('vdd-supply = <&$0')}\n${SOC}`,
  );
  assert.equal((await support.completion!(file, offset)).items[0].label, 'vcc');
});

test('values come from enum and const', async () => {
  assert.deepEqual(await labels(inCamera('acme,mode = "$0";')), ['slow', 'fast']);
  assert.deepEqual(await labels(inCamera('acme,gain = <$0>;')), ['2', '4']);
  assert.equal((await item(inCamera('acme,mode = $0'), 'slow')).text, '"slow"');
  assert.equal((await labels('&i2c {\n\tstatus = "$0'))[0], 'okay');
});

test("names follow the binding's order", async () => {
  assert.deepEqual(await labels(inCamera('clock-names = "$0";')), ['bus', 'bus, pixel']);
  assert.deepEqual(await labels(inCamera('clock-names = "bus",\n"$0";')), ['pixel']);
});

test('a compatible string brings its fallbacks', async () => {
  assert.equal(
    (await item('/ { a { compatible = "acme,c$0"; }; };', 'acme,cam2, acme,cam')).text,
    'acme,cam2", "acme,cam',
  );
  assert.deepEqual(await labels('/ { a { compatible = "acme,cam2", "$0"; }; };'), ['acme,cam']);
});

test('a compatible string gives a whole node', async () => {
  assert.equal(
    (await item('&i2c {\n\tacme,c$0\n};', 'acme,cam')).text,
    '${1:camera}@${2:36} {\n\tcompatible = "acme,cam";\n\treg = <0x${2:36}>;\n\tvdd-supply = <&$3>;\n\n' +
      '\tport {\n\t\tendpoint {\n\t\t\tremote-endpoint = <&$4>;\n\t\t};\n\t};\n};',
  );
});

test('labels of the right kind come first', async () => {
  assert.equal((await labels(inCamera('reset-gpios = <&$0>;')))[0], 'tlmm');
  assert.equal((await labels(inCamera('clocks = <&clocks 1>, <&$0')))[0], 'clocks');
  assert.equal((await labels(inCamera('vdd-supply = <&$0>;')))[0], 'vcc');
  assert.equal((await offers(inCamera('reset-gpios = <$0>;')))[0].text, '&tlmm');
});

test('the endpoint that points here comes before a free one, and that before a taken one', async () => {
  const offered = await labels(`
    / {
      a { port { taken: endpoint { remote-endpoint = <&csi>; }; }; };
      b { port { waiting: endpoint { remote-endpoint = <&here>; }; }; };
      c { port { here: endpoint { remote-endpoint = <&$0>; }; }; };
    };`);
  assert.deepEqual(offered.slice(0, 3), ['waiting', 'csi_in', 'taken']);
});

test('a macro that fits the cell brings its #include', async () => {
  const [first, second] = await offers(inCamera('reset-gpios = <&tlmm 4 $0>;'));
  assert.deepEqual([first.label, second.label], ['GPIO_ACTIVE_HIGH', 'GPIO_ACTIVE_LOW']);
  assert.match([...applyEdits(first.extraEdits!).values()][0], /"soc.dtsi"\n#include <dt-bindings\/gpio\/gpio.h>\n/);
});

test("a provider's cell offers the macros that others use there", async () => {
  const [first, second] = await offers(inCamera('clocks = <&clocks $0>;'));
  assert.deepEqual([first.label, second.label, second.extraEdits], ['CLK_BUS', 'CLK_CAMERA', undefined]);
});

test('include paths', async () => {
  assert.deepEqual(await labels('#include <dt-bindings/$0'), ['clock/', 'gpio/']);
  assert.equal((await item('#include <dt-bindings/gpio/g$0', 'gpio.h')).text, 'gpio.h>');
  assert.equal((await item('#include "s$0"', 'soc.dtsi')).text, 'soc.dtsi');
});

test('paths, targets and deletions', async () => {
  assert.ok((await labels('&{/soc/$0')).includes('i2c@1000'));
  assert.equal((await item('&i2$0', 'i2c')).text, 'i2c {\n\t$1\n};');
  assert.equal((await item('/delete-node/ &i2$0', 'i2c')).text, 'i2c');
  assert.equal((await item('&i2c { /delete-property/ cl$0 };', 'clocks')).text, 'clocks;');
});
