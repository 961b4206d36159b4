// The forms that are accepted and refused here are those that dtmerge accepts and refuses.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { textOf } from '../../server/src/text/source-file';
import { openFixture } from './fixture';

const overlay = (parameters: string, dormant = '__dormant__') => `
  //- hat-overlay.dts
  /dts-v1/; /plugin/;
  / {
    fragment@0 {
      target = <&spi0>;
      __overlay__ { dev: dev { status = "okay"; speed = <1>; window = <1 2>; invert; mac = [00 01]; }; };
    };
    fragment@10 { target = <&uart0>; ${dormant} { late: late { }; }; };
    __overrides__ { ${parameters} };
  };
  //- base.dts
  /dts-v1/;
  / { spi0: bus { }; uart0: serial { }; };
  //- .dtlens.json
  { "bases": { "*": ["base.dts"] } }`;

async function messagesOf(parameters: string) {
  const { findings } = await openFixture(overlay(parameters));
  return findings.filter(({ source }) => source !== 'schema').map(({ message }) => message);
}

test('every documented form of a parameter is accepted', async () => {
  const values = [
    '<&dev>, "status"',
    '<&dev>, "window:4", <&dev>, "window.1", <&dev>, "window;2", <&dev>, "wide#0"',
    '<&dev>, "invert?", <&dev>, "invert!", <&dev>, "mac["',
    '<&dev>, "name", <&dev>, "reg:0", <&late>, "created"',
    '<&dev>, "speed:0=5", <&dev>, "bus:0=", <&uart0>, <0>, "+10-0"',
    '<&dev>, "path=", &dev, <&dev>, "label=", "text", <&dev>, "label="',
    '<&dev>, "speed:0{slow=1,fast=2,=3}", <&dev>, "label{a,b=\'x,}\'}"',
    '<&dev>, "bus:0{a=", <&spi0>, "b=", <&uart0>, "}", <0>, "=10!0"',
    '<&dev>, "bus:0{a=", <&spi0>',
    '<0>, "+0xa"',
  ];
  assert.deepEqual(await messagesOf(`${values.map((value, index) => `p${index} = ${value};`).join(' ')} empty;`), []);
});

for (const [value, expected] of [
  ['<&dev>', /a string must follow/],
  ['"status"', /must begin with <&label> or <0>/],
  ['<&dev>, "status", "speed:0"', /must begin with <&label> or <0>/],
  ['<0>, "+0,+10"', /a run of \+N/],
  ['<0>, "status"', /a run of \+N/],
  ['<0>, "+0-1=2"', /no fragment@1 or fragment@2/],
  ['<&uart0>, "status"', /only the overlay's own nodes/],
  ['<&dev>, "+10"', /the phandle must be <0>/],
  ['<&dev>, "=10"', /the phandle must be <0>/],
  ['<&dev>, "speed:0="', /a value or a cell must follow/],
  ['<&dev>, "speed:0{a=1"', /must end with \}/],
  ['<&dev>, "speed"', /write "speed:0"/],
  ['<&dev>, "status:0"', /status is a string/],
  ['<&dev>, "window:1"', /cell 1 is at 4/],
  ['<&dev>, "window:0x4"', /decimal number of bytes/],
  ['<&dev>, "sped:0"', /did you mean speed/],
] as const) {
  test(`the parameter ${value} gets one finding`, async () => {
    const messages = await messagesOf(`p = ${value};`);
    assert.equal(messages.length, 1, messages.join('\n'));
    assert.match(messages[0], expected);
  });
}

async function answersAt(parameters: string, dormant?: string) {
  const { service, file, offset } = await openFixture(overlay(parameters, dormant));
  return {
    hover: (await service.dts.hover(file, offset))?.markdown ?? '',
    jumps: service.dts.definition(file, offset).map(({ span }) => textOf(span)),
    items: service.dts.completion(file, offset).items.map(({ text }) => text),
  };
}

test("a parameter's name tells all that it changes, and leads there", async () => {
  const { hover, jumps } = await answersAt('fa$0st = <&dev>, "speed:0=9", <&dev>, "mode{a=x,b}", <0>, "=10";');
  assert.deepEqual(hover.split('\n'), [
    'A parameter, set in config.txt as `dtoverlay=hat,fast=…`',
    '',
    '- Sets the 32 bits at byte 0 of `speed` of `&dev`. The value is always `9`. Default: `speed = <1>;`',
    '- Sets `mode` of `&dev` to a string. The value is looked up among `a`, `b`',
    '- If true enables, else disables, `fragment@10`, for `&uart0`',
  ]);
  assert.deepEqual(jumps, ['speed', 'dev', 'fragment@10']);
});

test('a string leads to its property, a switch to its fragment, and a label into a dormant body', async () => {
  assert.deepEqual((await answersAt('p = <&dev>, "win$0dow:4";')).jumps, ['window']);
  assert.deepEqual((await answersAt('p = <&la$0te>, "a";')).jumps, ['late']);
  const { hover, jumps } = await answersAt('p = <0>, "-0+1$00";');
  assert.deepEqual([hover, jumps], ['Enables `fragment@10`, for `&uart0`', ['fragment@10']]);
});

test('a dormant body names the parameters that enable it', async () => {
  const { hover, jumps } = await answersAt('on = <0>, "+10"; off = <0>, "-10";', '__dor$0mant__');
  assert.match(hover, /^Applied to `&uart0` only if.*\n\nEnabled by `on`$/);
  assert.deepEqual(jumps, ['on']);
});

test("a parameter's string is completed with properties or fragments", async () => {
  assert.deepEqual((await answersAt('p = <&dev>, "$0";')).items, ['status', 'speed:0', 'window:0', 'invert?', 'mac[']);
  assert.deepEqual((await answersAt('p = <0>, "$0";')).items, ['-0', '+10']);
  assert.deepEqual((await answersAt('p = <0>, "+0=$0";')).items, ['0', '10']);
});

test("a dormant fragment's target gets no note from the bindings", async () => {
  const { findings } = await openFixture(
    '/dts-v1/;\n/plugin/;\n/ { fragment@0 { target-path = "/"; __dormant__ { }; }; __overrides__ { on = <0>, "+0"; }; };',
  );
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
  );
});
