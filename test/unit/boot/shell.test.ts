// Each result here is what U-Boot 2023.01 gave in QEMU, unless the test is about what can't be known.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { SourceFile } from '../../../server/src/text/source-file';
import { follow, FOLLOW_LIMITS } from '../../../server/src/uboot/boot/shell/interpreter';
import type { ShellKind } from '../../../server/src/uboot/boot/shell/lexer';
import { parseScript } from '../../../server/src/uboot/boot/shell/parser';
import { shown } from '../../../server/src/uboot/boot/shell/unknown-text';
import { TracedText } from '../../../server/src/uboot/boot/traced-text';

const traced = (text: string) => TracedText.of({ file: new SourceFile('boot.cmd', text), start: 0, end: text.length });

function traceOf(text: string, shell: ShellKind = 'hush') {
  return follow(traced(text), { shell, defaults: new Map(), sizeOf: () => undefined, maxWords: () => 16 });
}

function resultOf(text: string, shell?: ShellKind) {
  return shown(traceOf(`setenv r; setenv e\n${text}`, shell).state.get('r')!.content.text);
}

const RESULTS: [string, string][] = [
  ['setenv r a   b; echo c', 'a b'],
  ['setenv r a\\; b', 'a; b'],
  ['setenv r "a;  b"', 'a;  b'],
  ['setenv r "a \'b\' c"', 'a b c'],
  ['setenv r "a\\$b"', 'a\\$b'],
  ['setenv r a#b # c', 'a#b'],
  ['setenv r=1', ''],
  ["setenv v 1; setenv s 'setenv r ${v}'; setenv v 2; run s", '2'],
  ['setenv v 1; setenv s "setenv r ${v}"; setenv v 2; run s', '1'],
  ['setenv v "a  b"; setenv r $v', 'a b'],
  ['setenv v "a #b"; setenv r $v c', 'a'],
  ['setenv r ${e:-fallback}', 'fallback'],
  ['own=1; setenv r $own', '1'],
  ['setenv r x; false && setenv r a || setenv r b', 'x'],
  ['false || setenv r b', 'b'],
  ['false; setenv r $?', '1'],
  ['if false; then setenv r a; elif true; then setenv r b; else setenv r c; fi', 'b'],
  ['if false; then echo; fi || setenv r failed', 'failed'],
  ['for each in a "b c"; do setenv r ${r}${each}; done', 'abc'],
  ['setenv r 0; while test $r -lt 3; do setexpr r $r + 1; done', '3'],
  ['setexpr r 10 * 0x10', '100'],
  ['test 10 -lt 0xb && setenv r decimal', 'decimal'],
  ['itest 10 -gt 0xb && setenv r hexadecimal', 'hexadecimal'],
  ['test a == b && setenv r true', 'true'],
  ['test -n $e || setenv r empty', 'empty'],
  ['setenv e ""; env exists e && setenv r exists', 'exists'],
  ["setenv a false; setenv b 'setenv r b'; run a b", ''],
  ['setenv r 1; exit; setenv r 2', '1'],
  ['setenv r 1\nsetenv r 2; if true; then\nsetenv r 3', '1'],
  ['setenv r 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15', ''],
];

for (const [text, value] of RESULTS) test(`hush: ${JSON.stringify(text)}`, () => assert.equal(resultOf(text), value));

test('the simple shell expands $(name), and keeps double quotes', () => {
  assert.equal(resultOf('setenv v 1; setenv r "$(v) ${v}" $v a\\;b', 'simple'), '"1 1" $v a;b');
});

test('what only the board knows stays a name, and both sides of a test of it are taken', () => {
  assert.equal(resultOf('setenv r root=${part} @@EXTRA@@'), 'root=${part} @@EXTRA@@');
  assert.equal(resultOf('if mmc dev 0; then setenv r a; else setenv r a; fi'), 'a');
  const { state, steps } = traceOf('if mmc dev 0; then setenv r a; else setenv r b; fi; echo $r');
  assert.deepEqual(
    state.get('r')!.choices!.map(({ content }) => content.text),
    ['a', 'b'],
  );
  assert.deepEqual(
    steps.map(({ isCertain }) => isCertain),
    [true, false, false, true],
  );
});

test('a path that exits leaves no trace in what follows', () => {
  assert.equal(resultOf('setenv v 1; if mmc dev 0; then setenv v 2; exit; fi; setenv r $v; setenv e $v'), '${r}');
  assert.equal(
    shown(traceOf('setenv v 1; if mmc dev 0; then setenv v 2; exit; fi; echo $v').steps.at(-1)!.words[1].text),
    '1',
  );
});

test('after an import or a command that stores a result, a test goes both ways', () => {
  assert.equal(resultOf('setenv v 1; env import -t 0x1000; test $v = 1 || setenv r changed'), '${r}');
  assert.equal(resultOf('setenv r 1; part uuid mmc 0:1 r'), '${r}');
});

test('recursion, endless loops and values that double themselves come to an end', () => {
  assert.match(traceOf("setenv a 'run a'; run a").limit!, /deep/);
  const loops = traceOf(`${'while true; do '.repeat(4)}setenv a $a$a x${'; done'.repeat(4)}`);
  assert.match(loops.limit!, /steps/);
  assert.ok(loops.steps.length <= FOLLOW_LIMITS.steps);
  assert.match(parseScript(traced('if '.repeat(20000)), 'hush').mistake!.message, /nested/);
  assert.ok(traceOf('mmc dev 0 && '.repeat(20000)).limit);
});

const MISTAKES: [string, string][] = [
  ['«if» a; then b', 'has no "fi"'],
  ['if a; then\n  «if» b; then\n    c\nfi', 'has no "fi"'],
  ['if a «then» b; fi', 'must come before "then"'],
  ['if a; then b «fi»', 'must come before "fi"'],
  ['if a; then b; fi «c»', 'must follow "fi"'],
  ['for a in b «do» c; done', 'must come before "do"'],
  ['«while» a; do b; fi', 'has no "done" before "fi"'],
  ['a\n«done»', 'belongs to no'],
  ['a «|» b', 'no pipes'],
  ['echo "it«\'»s"', 'even within double quotes'],
  ['echo «${»a', 'no closing }'],
];

for (const [marked, message] of MISTAKES)
  test(`syntax: ${JSON.stringify(marked)}`, () => {
    const text = marked.replace(/[«»]/g, '');
    const { start, end, message: actual } = parseScript(traced(text), 'hush').mistake!;
    assert.equal(`${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`, marked);
    assert.ok(actual.includes(message), actual);
  });
