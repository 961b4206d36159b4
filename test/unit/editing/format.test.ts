import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { format } from '../../../server/src/features/dts/format/format';
import { startNodeHost } from '../../../server/src/host/node-host';
import { SyntaxTrees } from '../../../server/src/syntax/syntax-trees';
import { applyInOrder } from '../../../server/src/text/apply-edits';
import { SourceFile } from '../../../server/src/text/source-file';

startNodeHost();

const trees = SyntaxTrees.load();

async function formatted(text: string, start = 0, end = text.length) {
  const file = new SourceFile('board.dts', text);
  return applyInOrder(text, format((await trees).treeOf(file, 'dts'), { file, start, end }));
}

async function checkFormat(before: string, after = before) {
  assert.equal(await formatted(before), after);
  assert.equal(await formatted(after), after);
}

const inRoot = (...lines: string[]) => `/ {\n${lines.map((line) => line && `\t${line}`).join('\n')}\n};\n`;

test('each statement gets its own line, indent and spacing', () =>
  checkFormat(
    '/dts-v1/;/{a=< 1  2 >,<3>;  b ;l:c@1\n{d="x","y";/delete-property/e;};f{};};  \n\n\n\n&l{g=/bits/ 8<1>;h=[ 00 01 ];\n\n};',
    '/dts-v1/;\n\n/ {\n\ta = <1 2>, <3>;\n\tb;\n\n\tl: c@1 {\n\t\td = "x", "y";\n\t\t/delete-property/ e;\n\t};\n\n\tf {};\n};\n\n' +
      '&l {\n\tg = /bits/ 8 <1>;\n\th = [00 01];\n};\n',
  ));

test('continued lines align with the first value or cell', async () => {
  await checkFormat(inRoot('clocks = <&a 1>,', '<&b 2>;'), inRoot('clocks = <&a 1>,', '\t <&b 2>;'));
  await checkFormat(inRoot('pins = <1 2', '\t\t\t3 4>;'), inRoot('pins = <1 2', '\t3 4>;'));
  await checkFormat(inRoot('pins = <', 'A 1', 'B 2', '>;'), inRoot('pins = <', '\tA 1', '\tB 2', '>;'));
});

test('tables stay as they were lined up', async () => {
  await checkFormat(
    inRoot('pins = <', '\t/* pad\t\tmode */', '\tPAD_A\t\t0x1\t/* a */', '\tPAD_LONGER\t0x10\t/* b */', '>;'),
  );
  await checkFormat(inRoot('map = <  1  20', '       300   4>;'));
  await checkFormat(inRoot('a      = <1>;', 'longer = <2>;'));
  await checkFormat(inRoot('a = < 1>;', 'b = <10>;'));
  await checkFormat(inRoot('opp-1  { hz = <1>; };', 'opp-20 { hz = <20>; };'));
});

test('a table moves as a whole', () =>
  checkFormat('/ {\n  m = <  1  20\n       300   4>;\n};\n', inRoot('m = <  1  20', '     300   4>;')));

test('comments and macros are kept', async () => {
  await checkFormat('/ {\n/*\n * Two\n */\na;// one\n};\n', inRoot('/*', ' * Two', ' */', 'a; // one'));
  await checkFormat(
    '#define  A(x)   x  \\\n   + 1\n\n/ {\n#if  B\n\tPIN(a,   b);\n#endif\n\tc = <(1+2) A( 3 )>;\n};\n',
  );
  await checkFormat(inRoot('a = "two  spaces",', '    // why', '    "b";'));
});

test('a file that belongs inside a node keeps its indent', () => checkFormat('// SoC\n\ta {\n\t\tb;\n\t};\n'));

test('a name in capitals stays in one piece', () =>
  checkFormat(inRoot('VR@45 {', '\tA-b;', '};', '', 'N(1)@2 {', '};')));

test('line ends are kept', () =>
  checkFormat('/ { a;\r\nb { c; }; };', '/ {\r\n\ta;\r\n\r\n\tb {\r\n\t\tc;\r\n\t};\r\n};\r\n'));

test('nothing changes between the off and on comments', () =>
  checkFormat(
    '/ {\n/* dtlens-fmt off */\n  a=<1>;\n  // dtlens-fmt on\n  b=<2>;\n};\n',
    '/ {\n\t/* dtlens-fmt off */\n  a=<1>;\n  // dtlens-fmt on\n\tb = <2>;\n};\n',
  ));

test('a range changes its own lines only', async () => {
  const text = '/ {\n a=<1>; \n b=<2>; \n c=<3>;\n};';
  assert.equal(await formatted(text, text.indexOf(' b'), text.indexOf(' c')), '/ {\n a=<1>; \n\tb = <2>;\n c=<3>;\n};');
});

test("a file that doesn't parse is refused", async () => {
  await assert.rejects(formatted('/ {\n\ta = <1>\n\tb;\n};\n'), /line 2 does not parse/);
  await assert.rejects(formatted('/ { #line-cells = <1>; };'), /would become a directive/);
});

test('the examples are in style, and come back from any indent', async () => {
  for (const name of ['kestrel.dts', 'ak100.dtsi']) {
    const text = readFileSync(join(__dirname, '../../../examples', name), 'utf8');
    await checkFormat(text.replace(/^\t+/gm, '   ').replaceAll(' = ', '='), text);
  }
});

test('whatever the white space, only white space changes and a second pass changes nothing', () => {
  const tokens =
    '/ { /*c*/ l: a@1 { b = < 1 22 &x /*d*/ F(1) > , "s" ; cc = < 333 4 > ; e { } ; } ; M(1) ; f { g ; } ; } ;'.split(
      ' ',
    );
  const gaps = fc.array(fc.constantFrom(' ', ' ', '  ', '\t', '\n', '\n\t\t', '\n\n\n ', ' //x\n'), {
    minLength: tokens.length,
    maxLength: tokens.length,
  });
  const property = fc.asyncProperty(gaps, async (chosen) => {
    const text = tokens
      .map(
        (token, index) =>
          token +
          (/^[;,>{=]$/.test(tokens[index + 1])
            ? chosen[index].replace(/\n.*/s, ' ').replace('//x', '')
            : chosen[index]),
      )
      .join('');
    const once = await formatted(text);
    assert.equal(once.replace(/\s/g, ''), text.replace(/\s/g, ''));
    assert.equal(await formatted(once), once);
  });
  return fc.assert(property, { seed: 1, numRuns: 500 });
});
