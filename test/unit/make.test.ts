import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FileStore } from '../../server/src/files/file-store';
import { startNodeHost } from '../../server/src/host/node-host';
import { allAssignments } from '../../server/src/make/all-assignments';
import { MakeEvaluator } from '../../server/src/make/evaluator';
import { parseMakefile } from '../../server/src/make/parser';
import { dtcFlagsOfMakefile } from '../../server/src/project/dtc-setup';
import { SourceFile, textOf } from '../../server/src/text/source-file';
import { MAKEFILES } from '../conformance/make/examples';
import { writeFixture } from './fixture';

function evaluate(source: string, commandLine = {}) {
  return new MakeEvaluator(
    new FileStore(startNodeHost()),
    writeFixture(`//- Makefile\n${source}`).root,
    commandLine,
  ).read('Makefile');
}

// The conformance suite `make` checks that GNU make gives these values too.
for (const { title, source, result } of MAKEFILES)
  test(title, () => assert.equal(evaluate(source).expand('$(R)'), result));

test('commands are not run, and expand to nothing', () => {
  const make = evaluate('A != echo a\n$(error stop)\nR := [$(A)$(shell echo b)$(file <Makefile)]');
  assert.deepEqual(make.words('R'), ['[]']);
});

test('$(eval) reads its text as part of the Makefile, and stops if that never ends', () => {
  const make = evaluate('define add\nR += $1=$$(value $1)\nendef\nA = 1\n$(foreach n,A A,$(eval $(call add,$n)))');
  assert.deepEqual(make.words('R'), ['A=1', 'A=1']);
  assert.deepEqual(evaluate('R = 1\nloop = $(eval $$(call loop))\n$(call loop)').words('R'), ['1']);
});

test('the command line wins over all but override', () => {
  const make = evaluate('A = a\nA += a\noverride B += b\nR = $(A) $(B) $(origin A)', { A: '1', B: '2' });
  assert.equal(make.expand('$(R)'), '1 2 b command line');
});

test("Kbuild's dtc-option gives its flag, although the real one runs dtc", () => {
  const { root } = writeFixture('//- Makefile\ndtc-option = $(shell dtc $1)\nDTC_FLAGS += $(call dtc-option,-Wno-a)');
  assert.deepEqual(dtcFlagsOfMakefile(new FileStore(startNodeHost()), root), ['-Wno-a']);
});

test('a rule keeps the recipe lines of the branches that are taken', () => {
  const make = evaluate(
    'T = a b\n$(T): c ; first\n\n# note\nifdef T\n\tX=$@ # kept\nelse\n\tother\nendif\nY = 1\n\tZ = 2',
  );
  assert.deepEqual(make.rules, [{ targets: ['a', 'b'], prerequisites: ' c ', recipe: [' first', 'X=$@ # kept'] }]);
  assert.deepEqual(make.names, ['CURDIR', 'PWD', 'MAKEFILE_LIST', 'T', 'Y', 'Z']);
  assert.equal(make.expand(make.rules[0].recipe[1], new Map([['@', 'b']])), 'X=b # kept');
});

test('statements know where they stand, also with CRLF', () => {
  const parts = ['A = 1 \\\r\n  2', 'define B\r\nb\r\nendef', '%.dtb: %.dts', '\tdtc $<'];
  const statements = parseMakefile(new SourceFile('Makefile', parts.join('\r\n')));
  assert.deepEqual(
    statements.map(({ span }) => textOf(span)),
    parts,
  );
  assert.deepEqual(
    statements.map((each) =>
      each.kind === 'rule' ? each.targets : each.kind === 'assignment' ? each.value : each.recipe,
    ),
    ['1 2', 'b', '%.dtb', 'dtc $<'],
  );
});

test('the assignments of all branches come with their conditions', () => {
  const text = 'ifdef A\na = 1\nelse ifneq ($(B),y)\nb = 1\nelse\nc = 1\nendif\nd = 1\nrule:\n\te=1';
  const described = allAssignments(new SourceFile('Makefile', text)).map(({ name, conditions }) =>
    [name, ...conditions.map(({ operands, isNegated }) => `${isNegated ? '!' : ''}${operands}`)].join(' '),
  );
  assert.deepEqual(described, ['a A', 'b !A !$(B),y', 'c !A $(B),y', 'd']);
});

test('a variable or a file that refers to itself is read once', () => {
  assert.deepEqual(evaluate('include Makefile\nR = a $(R) $(S)\nR += c\nS = b $(R)').words('R'), ['a', 'b', 'c']);
});

test('a runaway expansion gives nothing, and other variables keep their values', () => {
  const doubling = (operator: string) =>
    Array.from({ length: 60 }, (_, n) => `V${n + 1} ${operator} $(V${n}) $(V${n})`).join('\n');
  const many = 'x '.repeat(100_000);
  for (const runaway of [
    `${doubling('=')}\nR = $(V60)`,
    `V0 = x\n${doubling(':=')}\nR = $(V60)`,
    'f = $(call f)$(call f)\nR = $(call f)',
    `R = ${'$('.repeat(50_000)}${')'.repeat(50_000)}`,
    ...['subst x,$(M)', 'patsubst %,$(M)', 'addprefix $(M)', 'foreach a,$(M)'].map(
      (call) => `M = ${many}\nR = $(${call},$(M))`,
    ),
  ]) {
    const make = evaluate(`KEPT = yes\n${runaway}`);
    assert.deepEqual([make.words('R'), make.words('KEPT')], [[], ['yes']]);
  }
});

test('malformed lines are skipped', () => {
  const source = 'endif\nelse\nA := $(open\nifeq (a\nR += no\nendif\n= b\n:\nR += yes\ndefine open\nR += no';
  assert.deepEqual(evaluate(source).words('R'), ['yes']);
});
