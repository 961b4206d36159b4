import assert from 'node:assert/strict';
import { symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { preprocess } from '../../server/src/preprocess/preprocessor';
import { FileStore } from '../../server/src/files/file-store';
import { startNodeHost } from '../../server/src/host/node-host';
import { textOf } from '../../server/src/text/source-file';
import { writeFixture } from './fixture';

function run(source: string, defines: string[] = []) {
  const { root } = writeFixture(source);
  const files = new FileStore(startNodeHost());
  return preprocess([files.read(join(root, 'board.dts'))!], files, { includePaths: [join(root, 'include')], defines });
}

function expand(source: string, defines?: string[]) {
  const { expanded, findings } = run(source, defines);
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
  );
  return expanded.text.replace(/\s+/g, ' ').trim();
}

const EXPANSIONS = [
  [
    'an unknown directive is text, and macros in it expand',
    '#define N 2\n#address-cells = <N>;',
    '#address-cells = <2>;',
  ],
  ['a macro does not expand itself', '#define a a b\n#define b a\na', 'a a'],
  ['a function macro without arguments is a word', '#define F(x) x\nF + F(1)', 'F + 1'],
  ['a call may take its arguments from the following text', '#define G F\n#define F(x) [x]\nG(1)', '[1]'],
  ['arguments are expanded, except next to # and ##', '#define V 1\n#define F(x) x #x x##2\nF(V)', '1 "V" V2'],
  ['# escapes quotes and squeezes space', '#define S(x) #x\nS( a   "b\\n" )', '"a \\"b\\\\n\\""'],
  [
    'a paste that gives no token keeps both',
    '#define P(a, b) a ## b\n#define E(a, b) P(a, b)\nE(cp0, E(-,x))',
    'cp0-x',
  ],
  ['pasting an empty argument', '#define P(a, b, c) [a ## b ## c]\nP(,,) P(x,,z) P(,y,)', '[] [xz] [y]'],
  [
    'variadics, named or not',
    '#define A(x, ...) x:__VA_ARGS__\n#define B(rest...) <rest>\nA(1, 2, 3) B(4, 5)',
    '1:2, 3 <4, 5>',
  ],
  [
    "GNU's comma and __VA_OPT__",
    '#define A(x, ...) (x, ## __VA_ARGS__)\n#define B(...) [__VA_OPT__(!)]\nA(1) A(1, 2) B() B(x)',
    '(1) (1, 2) [] [!]',
  ],
  ['tokens that would join are kept apart', '#define N 1\n#define M -\nN-a M-1 node@N', '1 -a - -1 node@1'],
  ['no macro inside a string, a comment or a number', '#define x 9\n"x" /* x */ 0x1 1.x', '"x" 0x1 1.x'],
  ['a continued line is joined, also inside a word', '#define LO\\\nNG 1 \\\n 2\nLONG', '1 2'],
  ['directives among the arguments of a call', '#define F(x) <x>\nF(1\n#if 0\n2\n#else\n3\n#endif\n)', '<1 3>'],
  [
    '__FILE_NAME__ and __INCLUDE_LEVEL__, in a file that is read at two depths',
    '#include "a.h"\n#include "b.h"\n//- a.h\n__FILE_NAME__ __INCLUDE_LEVEL__\n//- b.h\n#include "a.h"',
    '"a.h" 1 "a.h" 2',
  ],
  ['__LINE__ and __COUNTER__', '\n#define L __LINE__\nL __COUNTER__ __COUNTER__', '2 0 1'],
  [
    '#pragma once and a computed include',
    '#define H <a.h>\n#include H\n#include "include/a.h"\n//- include/a.h\n#pragma once\nx',
    'x',
  ],
  ['/include/ is read after cpp, so it has no macros', '#define N 1\n/include/ "a.dtsi"\n//- a.dtsi\nN', 'N'],
  ['__has_include', '#if __has_include("board.dts") && !__has_include(<no.h>)\nyes\n#endif', 'yes'],
];

for (const [name, source, expected] of EXPANSIONS) {
  test(name, () => assert.equal(expand(source.includes('//- ') ? `//- board.dts\n${source}` : source), expected));
}

test('#if computes in 64 bits, signed unless an operand is unsigned', () => {
  const truths = [
    '-1 < 0',
    '-1 > 0u',
    '1 << 40 == 0x10000000000',
    '-7 / 2 == -3',
    '-8 >> 1 == -4',
    '~0u == 0xffffffffffffffff',
    "'a' == 97",
    '1 || 1 / 0',
    '(0 ? 1 / 0 : 010) == 8',
    'defined A && !defined(B) && C == 0',
  ];
  for (const truth of truths) assert.equal(expand(`#if ${truth}\nyes\n#elif 1\nno\n#endif`, ['A']), 'yes', truth);
});

test('-D gives a macro 1 or its value, and linux is no macro', () => {
  assert.equal(expand('A B __DTS__ linux', ['A', 'B=x=y']), '1 x=y 1 linux');
});

test("a body's token is located at the call, and an argument where it was typed", () => {
  const { expanded } = run('#define IN(x) (x + body)\n#define OUT(x) IN(x)\nfirst \\\n OUT(argument) last');
  const typed = (word: string) =>
    textOf(expanded.locate({ start: expanded.text.indexOf(word), end: expanded.text.indexOf(word) + word.length }));
  assert.deepEqual(['first', 'body', 'argument', 'last'].map(typed), ['first', 'OUT(argument)', 'argument', 'last']);
});

test('a link in the include folder works as a symlink and as the text file of a Windows checkout', () => {
  const { root } = writeFixture(
    '//- board.dts\n#include <linked/a.h>\n#include <text/b.h>\n//- include/text\n../real\n//- real/a.h\na\n//- real/b.h\nb',
  );
  symlinkSync(join(root, 'real'), join(root, 'include/linked'), 'junction');
  const files = new FileStore(startNodeHost());
  const { expanded } = preprocess([files.read(join(root, 'board.dts'))!], files, {
    includePaths: [join(root, 'include')],
  });
  assert.deepEqual(expanded.text.match(/\w/g), ['a', 'b']);
});

test('an unchanged file expands the same at each reading, and otherwise once a macro that it uses has changed', () => {
  const padding = ' '.repeat(60);
  const { root } = writeFixture(`
    //- board.dts
    #include "values.h"
    #include "soc.dtsi"
    #undef RATE
    #define RATE 9
    #include "soc.dtsi"
    //- values.h
    #define RATE 1
    #define PAIR(a, b) a b
    //- soc.dtsi
    #if 1
    rate = <RATE>;${padding}end;
    #endif
    count = <__COUNTER__>;${padding}end;
    #if 1
    pair = <PAIR(RATE,${padding}
    #endif
    2)>;
  `);
  const files = new FileStore(startNodeHost());
  const read = () => {
    const { expanded, calls } = preprocess([files.read(join(root, 'board.dts'))!], files, { includePaths: [] });
    const lastRate = expanded.text.lastIndexOf('rate = <') + 8;
    assert.equal(textOf(expanded.locate({ start: lastRate, end: lastRate + 1 })), 'RATE');
    assert.equal(calls.length, 8);
    return expanded.text.match(/<.*?>/g)!.join('');
  };
  assert.equal(read(), '<1><0><1 2><9><1><9 2>');
  assert.equal(read(), '<1><0><1 2><9><1><9 2>');
  files.setBuffer(join(root, 'board.dts'), '#include "values.h"\n#include "soc.dtsi"\n#include "soc.dtsi"\n');
  assert.equal(read(), '<1><0><1 2><1><1><1 2>');
  files.setBuffer(join(root, 'values.h'), '#define RATE 5\n#define PAIR(a, b) b a\n');
  assert.equal(read(), '<5><0><2 5><5><1><2 5>');
});

test('the macros of time give the date of the build and of the file', (context) => {
  process.env.SOURCE_DATE_EPOCH = String(Date.UTC(2024, 1, 3, 4, 5, 6) / 1000);
  context.after(() => delete process.env.SOURCE_DATE_EPOCH);
  const path = join(writeFixture('__DATE__ __TIME__ __TIMESTAMP__ __BASE_FILE__').root, 'board.dts');
  const saved = new Date(2023, 11, 7, 18, 9, 0);
  utimesSync(path, saved, saved);
  const files = new FileStore(startNodeHost());
  assert.equal(
    preprocess([files.read(path)!], files, { includePaths: [] }).expanded.text.trim(),
    `"Feb  3 2024" "04:05:06" "Thu Dec  7 18:09:00 2023" ${JSON.stringify(path)}`,
  );
});
