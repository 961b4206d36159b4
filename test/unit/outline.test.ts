import assert from 'node:assert/strict';
import { test } from 'node:test';
import { outline, type OutlineSymbol } from '../../server/src/features/outline';
import { startNodeHost } from '../../server/src/host/node-host';
import { SyntaxTrees } from '../../server/src/syntax/syntax-trees';
import { SourceFile, textOf } from '../../server/src/text/source-file';

startNodeHost();

async function outlineOf(text: string) {
  const file = new SourceFile('/board.dts', text);
  return outline((await SyntaxTrees.load()).landmarksOf(file), file);
}

function lines(symbols: OutlineSymbol[], indent = ''): string[] {
  return symbols.flatMap(({ kind, name, detail, children }) => [
    `${indent}${kind} ${name} ${detail}`.trimEnd(),
    ...lines(children, `${indent}  `),
  ]);
}

test('lists nodes with their labels, properties with their values, and macros', async () => {
  const symbols = await outlineOf(`
    #define LANES(n) data-lanes = \\
        <n>
    / { #size-cells = <0>; a: b: sensor@36 { clocks = <&osc>,\n <&pll 1>; wakeup-source; }; };
    &a { DIE(port): port { }; };`);
  assert.deepEqual(lines(symbols), [
    'macro LANES data-lanes = <n>',
    'node /',
    '  property #size-cells <0>',
    '  node sensor@36 a: b:',
    '    property clocks <&osc>, <&pll 1>',
    '    property wakeup-source',
    'node &a',
    '  node port DIE(port):',
  ]);
});

test('keeps its shape while a line is half typed and braces are open', async () => {
  const symbols = await outlineOf('/ {\n a {\n stat\n reg = <1>;\n clocks = <&\n b { };\n&c {\n d {');
  assert.deepEqual(lines(symbols), [
    'node /',
    '  node a',
    '    property stat',
    '    property reg <1>',
    '    property clocks <&',
    '    node b',
    'node &c',
    '  node d',
  ]);
});

test('spans are right after characters outside the BMP', async () => {
  const [symbol] = await outlineOf('/* 📷 é */ cam: sensor@36 { };');
  assert.equal(textOf(symbol.nameSpan), 'sensor@36');
  assert.equal(textOf(symbol.span), 'cam: sensor@36 { };');
});

test('shortens a long value', async () => {
  const [symbol] = await outlineOf(`table = <${'1 '.repeat(500)}>;`);
  assert.match(symbol.detail, /^<[1 ]{78}…$/);
});

test('absurd nesting gives an outline that can still be serialised', async () => {
  const symbols = await outlineOf('a {'.repeat(20_000) + '};'.repeat(20_000));
  assert.equal(lines(symbols).length, 100);
});

test('a name in capitals keeps its unit address', async () => {
  assert.deepEqual(lines(await outlineOf('VR@45 { };')), ['node VR@45']);
});

test('a long value is not cut inside a character', async () => {
  const [symbol] = await outlineOf(`label = "${'x'.repeat(77)}📷📷";`);
  assert.match(symbol.detail, /x…$/);
});
