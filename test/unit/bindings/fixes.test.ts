import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFix } from '../fixture';
import { board, device, openLibrary } from './schema-fixture';

const SENSOR = device(
  `
  acme,mode: { T:string, enum: [slow, fast] }
  acme,gain: { T:uint32, enum: [1, 2, 4, 8, 16] }
  acme,rates: { T:uint64-array }
  acme,on: { T:flag }`,
);

function checkDeviceFix(title: RegExp, before: string, after: string, binding = SENSOR) {
  const wrap = (body: string) => board(`dev {\n  compatible = "acme,dev";\n${body}};`);
  return checkFix(title, wrap(before) + binding, wrap(after));
}

test('adds all that is required, in the form of each type and before the child nodes', () =>
  checkDeviceFix(
    /^Add .* and /,
    '  sub { };\n',
    '  acme,on;\n  acme,rates = /bits/ 64 <0>;\n  acme,names = "a", "b";\n  acme,gain = <4>;\n  port { };\n  sub { };\n',
    device(
      `
      port: { type: object }
      acme,on: { T:flag }
      acme,rates: { T:uint64-array }
      acme,names: { items: [{ const: a }, { const: b }] }
      acme,gain: { T:uint32, enum: [1, 4], default: 4 }`,
      "required: [port, 'acme,on', 'acme,rates', 'acme,names', 'acme,gain']",
    ),
  ));

test('changes a name to the nearest allowed', () =>
  checkDeviceFix(/Change/, '  acme,gian = <1>;\n', '  acme,gain = <1>;\n'));

test('changes a string to the nearest allowed', () =>
  checkDeviceFix(/Change/, '  acme,mode = "fats";\n', '  acme,mode = "fast";\n'));

test('changes a number to the nearest allowed, in its radix', () =>
  checkDeviceFix(/Change/, '  acme,gain = <0xf>;\n', '  acme,gain = <0x10>;\n'));

test('removes a property with its line', () =>
  checkDeviceFix(/Remove/, '  acme,on;\n  acme,nonsense;\n', '  acme,on;\n'));

test('adds /bits/ 64', () =>
  checkDeviceFix(/bits\/ 64/, '  acme,rates = <456000000>;\n', '  acme,rates = /bits/ 64 <456000000>;\n'));

test('offers no edit of a macro that stands for more than the value', async () => {
  const { library, compileBoard } = await openLibrary(
    board('#define SETTINGS acme,gain = <3>; acme,nonsense;\ndev { compatible = "acme,dev"; SETTINGS };') + SENSOR,
  );
  assert.deepEqual(
    library.validate(compileBoard()).map(({ code, fixes }) => [code, fixes]),
    [
      ['enum', undefined],
      ['additionalProperties', undefined],
    ],
  );
});
