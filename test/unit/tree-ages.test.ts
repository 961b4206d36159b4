// Trees whose dtc is older or newer than 1.7.0, or that have no schemas yet.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { failsCheck } from '../../server/src/findings/finding';
import { openFixture } from './fixture';

const ONE_CELL = '#address-cells = <1>; #size-cells = <0>;';

/** A Linux tree with one board, and whatever `files` adds. */
async function findingsIn(board: string, files: string, settings = {}) {
  const source = `//- arch/arm/boot/dts/a.dts\n/dts-v1/;\n${board}\n//- scripts/dtc/include-prefixes/none\n${files}`;
  return (await openFixture(source, settings)).findings;
}

/** `marks` is more of checks.c. */
async function dtcSays(board: string, checks: string[], marks = '') {
  const source = `//- scripts/dtc/checks.c\n${marks}\nstruct check *check_table[] = { &${checks.join(', &')} };`;
  const findings = await findingsIn(board, source);
  return findings.filter(({ source }) => source === 'dtc').map(({ severity, code }) => `${severity} ${code}`);
}

const LONE_PORT = `/ { a { port { ${ONE_CELL} endpoint@0 { reg = <0>; }; }; }; };`;

test("a check that the tree's dtc has dropped, or never had, gives no warning", async () => {
  assert.deepEqual(await dtcSays(LONE_PORT, ['graph_nodes', 'graph_child_address']), ['warning graph_child_address']);
  assert.deepEqual(await dtcSays(LONE_PORT, ['graph_nodes', 'graph_port', 'graph_endpoint']), []);
  assert.deepEqual(await dtcSays('/ { a@0x1 { }; port { first-endpoint { remote-endpoint; }; }; };', ['reg_format']), [
    'info graph_endpoint',
  ]);
});

test("without the tree's dtc, Makefiles that don't name the dropped check get no warning of it", async () => {
  const rules = '//- scripts/Makefile.dtbs\nDTC_FLAGS += -Wno-alias_paths';
  const warns = async (warningLevel: number) =>
    (await findingsIn(LONE_PORT, rules, { warningLevel })).some(({ code }) => code === 'graph_child_address');
  assert.deepEqual([await warns(0), await warns(1)], [false, true]);
});

test('what is broken under any dtc is information where dtc is too old to find it', async () => {
  const board = '/ { c: c { #clock-cells = <1>; }; d { clocks = <&c>; }; };';
  assert.deepEqual(await dtcSays(board, ['clocks_property']), ['warning clocks_property']);
  assert.deepEqual(await dtcSays(board, ['reg_format']), ['info clocks_property']);
});

test('a check that is newer than 1.7.0 runs only where dtc has it', async () => {
  assert.deepEqual(await dtcSays('/ { @1 { }; };', ['node_name_not_empty']), ['error node_name_not_empty']);
  assert.ok(!(await findingsIn('/ { @1 { }; };', '')).some(({ code }) => code === 'node_name_not_empty'));
});

const CHANGES = [
  {
    check: 'i2c_bus_bridge',
    mark: 'is(child->basenamelen, "i2c-bus")',
    board: `/ { i2c { i2c-bus { ${ONE_CELL} }; }; };`,
  },
  {
    check: 'avoid_unnecessary_addr_size',
    mark: 'get_property(child, "ranges")',
    board: `/ { bus { ${ONE_CELL} bridge { ranges; }; }; };`,
  },
  {
    check: 'alias_paths',
    mark: 'void check_alias_paths() {\n\tDTSF_PLUGIN;\n}',
    board: '/plugin/;\n&{/} { aliases { serial0 = "/in/the/base"; }; };',
  },
  {
    check: 'interrupt_provider',
    mark: '"Missing #interrupt-cells in interrupt provider"',
    board: '/ { a { #interrupt-cells = <1>; }; };',
  },
  { check: 'gpios_property', mark: '"nr-gpio"', board: '/ { a { nr-gpios = <8>; }; };' },
  {
    check: 'interrupt_map',
    mark: '"using 0 as fallback"',
    board: `/ {
      c: c { interrupt-controller; #interrupt-cells = <1>; };
      n { #address-cells = <0>; #interrupt-cells = <1>; interrupt-map = <1 &c 7>; };
    };`,
    isStricter: true,
  },
];

for (const { check, mark, board, isStricter } of CHANGES) {
  test(`${check} is as ${isStricter ? 'strict' : 'lenient'} as in the tree's dtc`, async () => {
    const verdicts = [await dtcSays(board, [check]), await dtcSays(board, [check], mark)];
    assert.deepEqual(isStricter ? verdicts.reverse() : verdicts, [[`warning ${check}`], []]);
  });
}

test("the include folders are those of the kernel's own rules", async () => {
  const headers = '//- arch/arm/boot/dts/sub/soc.dtsi\n//- vendor/include/pins.h';
  const missing = async (rules: string) =>
    (
      await findingsIn(
        '#include <sub/soc.dtsi>\n#include <pins.h>\n/ { };',
        `${headers}\n//- scripts/Makefile.lib\n${rules}`,
      )
    ).filter(({ code }) => code === 'include-not-found').length;
  assert.equal(await missing(''), 2);
  assert.equal(await missing('dtc_cpp_flags = -nostdinc -I$(srctree)/arch/$(SRCARCH)/boot/dts -undef'), 1);
  assert.equal(await missing('DTC_INCLUDE += $(srctree)/vendor/include\ndtc_cpp_flags = -I arch/$(ARCH)/boot/dts'), 0);
});

test('a kernel whose bindings are all prose gets no schema findings', async () => {
  const folder = '//- Documentation/devicetree/bindings';
  const fails = async (files: string) =>
    (await findingsIn('/ { };', files)).some((finding) => finding.source === 'schema' && failsCheck(finding));
  assert.equal(await fails(`${folder}/vendor-prefixes.txt`), false);
  assert.equal(await fails(`${folder}/vendor-prefixes.txt\n${folder}/trivial-devices.yaml`), true);
});
