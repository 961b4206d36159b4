import assert from 'node:assert/strict';
import { test } from 'node:test';
import { board, expectNone, expectOne, fixed, inZephyr, overlay } from './board';

const CELLS = '#address-cells = <1>; #size-cells = <1>;';
const part = (label: string, offset: number, size: number, more = '') =>
  `partition@${offset.toString(16)} { label = "${label}"; reg = <${offset} ${size}>; ${more} };`;
const table = (...parts: string[]) =>
  `table: partitions { compatible = "fixed-partitions"; ${CELLS} ${parts.join(' ')} };`;
const spiFlash = (body: string) => `&spi0 { flash@0 { compatible = "jedec,spi-nor"; reg = <0>; ${body} }; };`;
const mappedFlash = (compatible: string, body: string) =>
  `/ { flash@0 { compatible = "${compatible}"; reg = <0 64>; ${body} }; };`;

test('partitions that overlap in part are found in a table, in a flash itself and in Zephyr', async () => {
  const parts = [part('boot', 0, 20), part('env', 16, 16)];
  const source = board(spiFlash(table(...parts)));
  for (const each of [source, inZephyr(source), board(spiFlash(CELLS + parts.join(' ')))])
    await expectOne('partition-overlap', each, /"env" \(0x10 to 0x1f\) overlaps "boot" \(0x0 to 0x13\)/);
  assert.match(await fixed('partition-overlap', source), /reg = <0 0x10>/);
});

test('neighbours, second views and a size of 0 are no overlap', async () => {
  const parts = [part('all', 0, 64), part('env', 16, 16), part('kernel', 32, 16), part('rest', 40, 0)];
  await expectNone('partition-overlap', board(spiFlash(table(...parts))));
});

test("an overlay's partition is blamed, not its base's", async () => {
  const source = overlay(`&table { ${part('boot', 0, 20)} };`, spiFlash(table(part('env', 16, 16))));
  await expectOne('partition-overlap', source, /^hat.dtso: 0 20: warning: "boot"/);
});

test('a partition must end within its parent or a mapped flash, but an SPI flash has no known size', async () => {
  const nested = board(
    spiFlash(table(part('firmware', 16, 32, `compatible = "fixed-partitions"; ${CELLS} ${part('root', 8, 32)}`))),
  );
  await expectOne('partition-past-end', nested, /"root" .* past the end of "firmware", whose size is 0x20/);
  assert.match(await fixed('partition-past-end', nested), /reg = <8 0x18>/);
  await expectOne(
    'partition-past-end',
    inZephyr(board(mappedFlash('soc-nv-flash', table(part('storage', 48, 32))))),
    /the flash/,
  );
  await expectNone('partition-past-end', board(mappedFlash('cfi-flash', table(part('root', 48, 16)))));
  await expectNone('partition-past-end', board(mappedFlash('acme,nand', table(part('root', 48, 32)))));
  await expectNone('partition-past-end', board(spiFlash(table(part('root', 48, 32)))));
});
