import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { BindingLibrary } from '../../../server/src/bindings/dt-schema/binding-library';
import { board, device, openLibrary } from './schema-fixture';

const DEVICE = device(
  `
  reg: { maxItems: 1 }
  clocks: { maxItems: 1 }
  interrupts: { maxItems: 1 }
  acme,level: { T:uint32, maximum: 1 }
  acme,peers: { T:uint32-array, uniqueItems: true }`,
  'required: [clocks]\nadditionalProperties: false',
);

test('only an edited node and its ancestors are validated again, though phandles and offsets shift', async () => {
  const { library, messages, edit } = await openLibrary(
    board(`
      first { };
      osc: osc { #clock-cells = <0>; };
      pll: pll { #clock-cells = <0>; };
      bus { a { compatible = "acme,dev"; clocks = <&osc>; }; b { compatible = "acme,dev"; clocks = <&pll>; }; };`) +
      DEVICE,
  );
  assert.deepEqual(messages(), []);
  const before = library.validatedNodes;
  edit('board.dts', 'first { };', 'first { clocks = <&pll>; };');
  assert.deepEqual(messages(), []);
  assert.equal(library.validatedNodes - before, 2);
  edit('board.dts', '/ {', '/* a comment */ / {');
  assert.deepEqual(messages(), []);
  assert.equal(library.validatedNodes - before, 2);
});

test("an edit of a binding's prose moves its rules and validates nothing again", async () => {
  const { library, compileBoard, edit } = await openLibrary(board('a { compatible = "acme,dev"; };') + DEVICE);
  const ruleLine = () => {
    const { span } = library.validate(compileBoard())[0].related![0];
    return span.file.positionAt(span.start).line;
  };
  const before = ruleLine();
  const validated = library.validatedNodes;
  edit('bindings/dev.yaml', 'properties:', 'description: A device\nproperties:');
  assert.equal(library.validatedNodes, validated);
  assert.equal(ruleLine(), before + 1);
});

test('after any edits the findings are those of a fresh start', async () => {
  const { library, options, files, root, compileBoard } = await openLibrary(board('') + DEVICE);
  const choice = (...texts: string[]) => fc.constantFrom(...texts);
  const count = choice('0', '1', '2', 'UNDEFINED');
  const reference = choice('&osc', '&pll', '1', '2', '&nowhere');
  const source = fc
    .tuple(
      choice('', 'first { clocks = <&pll>; };'),
      count,
      count,
      count,
      reference,
      reference,
      choice('okay', 'disabled'),
    )
    .map(([first, oscCells, pllCells, sizeCells, one, other, status]) =>
      board(`
        ${first}
        osc: osc { #clock-cells = <${oscCells}>; #interrupt-cells = <${pllCells}>; };
        pll: pll { #clock-cells = <${pllCells}>; #interrupt-cells = <2>; };
        bus { #address-cells = <1>; #size-cells = <${sizeCells}>; status = "${status}"; interrupt-parent = <${other}>;
          a@0 { compatible = "acme,dev"; reg = <0 1>; clocks = <${one} 2>; interrupts = <1 2>; };
          b { compatible = "acme,dev"; acme,level = <&osc>; acme,peers = <&osc ${other}>; };
        };`),
    );
  const findingsOf = (each: BindingLibrary) =>
    each.validate(compileBoard()).map(({ span, message }) => `${span.start} ${message}`);
  await fc.assert(
    fc.asyncProperty(source, async (text) => {
      files.setBuffer(join(root, 'board.dts'), text);
      assert.deepEqual(findingsOf(library), findingsOf(await BindingLibrary.open(options)));
    }),
    { seed: 4, numRuns: 150 },
  );
});

test("an unchanged child keeps its errors and remarks under its parent's rules, when a sibling is edited", async () => {
  const parent = device(
    '',
    `patternProperties:
  ^led: { type: object, properties: { acme-level: { T:uint32, maximum: 1 }, acme-old: { type: boolean, deprecated: true } } }`,
  );
  const { library, compileBoard, edit } = await openLibrary(
    board(`a { compatible = "acme,dev";
      led-a { acme-level = <2>; }; led-b { acme-old; }; led-c { acme-level = <1>; }; led-d { acme-level = <0>; }; };`) +
      parent,
  );
  const found = () => library.validate(compileBoard()).map(({ code, node }) => `${code} ${node}`);
  assert.deepEqual(found(), ['maximum /a/led-a', 'deprecated /a/led-b']);
  edit('board.dts', 'acme-level = <0>', 'acme-level = <7>');
  assert.deepEqual(found(), ['maximum /a/led-a', 'maximum /a/led-d', 'deprecated /a/led-b']);
});
