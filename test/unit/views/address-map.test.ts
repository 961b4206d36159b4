import assert from 'node:assert/strict';
import { test } from 'node:test';
import { describeSize, searchRows } from '../../../client/views/pages/address-search';
import { addressMap } from '../../../server/src/features/views/address-map';
import { openFixture } from '../fixture';

const CELLS = '#address-cells = <1>; #size-cells = <1>;';

async function mapOf(body: string, header = '') {
  const { service, file } = await openFixture(`/dts-v1/;\n${header}\n/ { ${CELLS}\n${body}\n};`);
  return addressMap(service.workspace.analysisOf(file).compilation.tree).map(
    ({ kind, start, size, node, part, depth, overlaps }) =>
      `${'  '.repeat(depth)}${start.toString(16)}+${size.toString(16)} ${[kind, node?.name, part].filter(Boolean).join(' ')}` +
      overlaps.map((other) => ` !${other.node?.name}`).join(''),
  );
}

test('each reg is translated through every ranges above it, and the result is sorted', async () => {
  const map = await mapOf(`
    soc { #address-cells = <2>; #size-cells = <1>; ranges = <0 0 0x40000 0x1000>, <1 0 0x20000 0x1000>;
      uart { reg = <0 0x100 0x10>, <1 0 0x20>; reg-names = "data", "fifo"; };
      bus { ${CELLS} ranges = <0 1 0x800 0x100>; timer { reg = <0x10 4>; }; stray { reg = <0x100 4>; }; };
      i2c { #address-cells = <1>; #size-cells = <0>; ranges; eeprom { reg = <0x50>; }; };
      flash { ${CELLS} partition { reg = <0 0x10>; }; };
    };`);
  assert.deepEqual(map, ['20000+20 device uart fifo', '20810+4 device timer', '40100+10 device uart data']);
});

test('what lies in memory or in its parent is nested, and is no overlap', async () => {
  const map = await mapOf(
    `memory { device_type = "memory"; reg = <0x8000 0x8000>; };
     reserved-memory { ${CELLS} ranges; splash { reg = <0x9000 0x1000>; }; };
     framebuffer { reg = <0x9000 0x800>; };
     syscon { ${CELLS} ranges; reg = <0 0x100>; reset { reg = <0 0x100>; }; };`,
    '/memreserve/ 0x8000 0x10;',
  );
  assert.deepEqual(map, [
    '0+100 device syscon',
    '  0+100 device reset',
    '8000+8000 memory memory',
    '  8000+10 reserved',
    '  9000+1000 reserved splash',
    '    9000+800 device framebuffer',
  ]);
});

test('enabled regions that share an address are marked, and neighbours and disabled ones are not', async () => {
  const map = await mapOf(
    `a { reg = <0 0x100>; }; b { reg = <0xff 1>; }; c { reg = <0x100 8>; }; d { reg = <0x100 8>; status = "disabled"; };`,
  );
  assert.deepEqual(map, ['0+100 device a !b', 'ff+1 device b !a', '100+8 device c', '100+8 device d']);
});

test("a PCI host's windows are shown, and its slots are not", async () => {
  const map = await mapOf(`pcie { device_type = "pci"; #address-cells = <3>; #size-cells = <2>;
    ranges = <0x1000000 0 0 0x5000 0 0x100>, <0x42000000 0 0 0x6000 0 0x1000>; slot { reg = <0x1000000 0 0 0 0>; }; };`);
  assert.deepEqual(map, ['5000+100 window pcie PCI I/O', '6000+1000 window pcie PCI memory']);
});

test('a search finds a name, or the region that holds an address', () => {
  const rows = [
    { name: 'adc@0', start: '0x0', size: '0x10', kind: 'device' },
    { name: 'uart@a00', start: '0xa00', size: '0x100', kind: 'device', compatible: 'ns16550' },
    { name: 'ram', start: '0xffffffff00000000', size: '0x100000000', kind: 'memory' },
  ] as Parameters<typeof searchRows>[0];
  const found = (query: string) => searchRows(rows, query).map(({ name }) => name);
  assert.deepEqual(found('adc'), ['adc@0']);
  assert.deepEqual(found('0xADC'), ['uart@a00']);
  assert.deepEqual(found('0xb00'), []);
  assert.deepEqual(found('NS16'), ['uart@a00']);
  assert.deepEqual(found('0xffffffff_fffffffe'), ['ram']);
  assert.deepEqual([4096n, 0x180000n, 0x12345n].map(describeSize), ['4 KiB', '1536 KiB', '0x12345']);
});
