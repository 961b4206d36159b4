import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readRegions, toCpuAddress } from '../../server/src/devicetree/cells/addresses';
import { entriesOf } from '../../server/src/devicetree/cells/entries';
import type { ListFormat } from '../../server/src/devicetree/cells/formats';
import { entryName } from '../../server/src/devicetree/cells/names';
import { type Providers, readSpecifiers } from '../../server/src/devicetree/cells/specifiers';
import { nodeAtPath } from '../../server/src/devicetree/tree/tree';
import { treeOf } from './views/built-tree';

const PROVIDERS = `
  one: one { phandle = <11>; #clock-cells = <1>; #gpio-cells = <1>; #interrupt-cells = <1>; #address-cells = <1>; };
  two: two { phandle = <22>; #clock-cells = <2>; #gpio-cells = <2>; #interrupt-cells = <2>; #msi-cells = <1>; };
  bare: bare { phandle = <33>; };`;

function board(body: string, busBody = '') {
  const tree = treeOf(`/dts-v1/; / { ${PROVIDERS} bus { ${busBody} device { ${body} }; }; };`);
  return { tree, node: nodeAtPath(tree.root, '/bus/device')! };
}

/** The entries of the last property in `body`. */
function split(body: string, busBody?: string) {
  const { tree, node } = board(body, busBody);
  return entriesOf(tree, [...node.properties.values()].at(-1)!)
    ?.map((cells) => cells.map(({ value }) => value).join(' '))
    .join(', ');
}

test('each provider says how long its entry is', () => {
  assert.equal(split('clocks = <&one 1 0 &two 2 3>;'), '11 1, 0, 22 2 3');
  assert.equal(split('reset-gpios = <&two 1 0 &one 2>;'), '22 1 0, 11 2');
  assert.equal(split('msi-parent = <&bare &two 5>;'), '33, 22 5');
  assert.equal(split('nvmem-cells = <&bare &bare>;'), '33, 33');
  assert.equal(split('pinctrl-0 = <&one &two>;'), '11, 22');
  assert.equal(split('gpio-ranges = <&bare 0 8 4 &bare 4 0 2>;'), '33 0 8 4, 33 4 0 2');
});

test('a list that does not split has no entries', () => {
  for (const value of ['<&two 1>', '<&bare>', '<99 1>', '<0xffffffff &one 1>', '<&one 1>, [00]'])
    assert.equal(split(`clocks = ${value};`), undefined, value);
  assert.equal(split('acme,things = <&one>;'), undefined);
  assert.equal(split('acme,nr-gpios = <0>;'), undefined);
});

test('maps have cells before the phandle, and no placeholders', () => {
  const nexus = '#address-cells = <1>; #interrupt-cells = <1>; #gpio-cells = <2>;';
  assert.equal(split(`${nexus} interrupt-map = <0 1 &one 7 8 0 2 &two 5 6>;`), '0 1 11 7 8, 0 2 22 5 6');
  assert.equal(split(`${nexus} gpio-map = <0 0 &one 7 1 0 &two 5 6>;`), '0 0 11 7, 1 0 22 5 6');
  assert.equal(split('iommu-map = <0 &bare 16 8>;'), '0 33 16 8');
  assert.equal(split(`${nexus} interrupt-map = <0 1 0>;`), undefined);
  assert.equal(split('interrupt-map = <0 0 &two 5 6>;'), undefined);
});

test('interrupts and hogs have one provider for all entries', () => {
  assert.equal(split('interrupt-parent = <&two>; interrupts = <1 2 3 4>;', '#interrupt-cells = <1>;'), '1 2, 3 4');
  assert.equal(split('interrupts = <1 2>;', 'interrupt-parent = <&two>;'), '1 2');
  assert.equal(split('interrupts = <1 2>;', 'interrupt-parent = <&two>; #interrupt-cells = <1>;'), '1, 2');
  assert.equal(split('interrupts = <1 2>;'), undefined);
  assert.equal(split('gpio-hog; gpios = <11 0 22 0>;', '#gpio-cells = <2>;'), '11 0, 22 0');
});

test('addresses split by the cell counts of the buses', () => {
  const bus = '#address-cells = <1>; #size-cells = <1>; ranges = <0x10 1 0 0x10>;';
  assert.equal(split('reg = <1 2 3 4>;', bus), '1 2, 3 4');
  assert.equal(split('reg = <1 2 3>;', bus), undefined);
  assert.equal(split('dma-ranges = <1 2 3 4 5 6 7 8>;', bus), '1 2 3 4, 5 6 7 8');
  const { node } = board('reg = <0x18 4 0x20>;', bus);
  assert.deepEqual(
    readRegions(node, 'reg').map(({ address, size }) => [address, size]),
    [[0x18n, 4n]],
  );
  assert.deepEqual(
    [0xfn, 0x18n, 0x20n].map((address) => toCpuAddress(node.parent!, address)),
    [undefined, 0x100000008n, undefined],
  );
});

test('an entry is named by the table or by convention', () => {
  const { node } = board('mbox-names = "a", "b"; thing-names = "c"; interconnect-names = "d", "e";');
  assert.deepEqual(
    [entryName(node, 'mboxes', 1), entryName(node, 'things', 0), entryName(node, 'interconnects', 1)],
    ['b', 'c', 'd'],
  );
});

test('plain numbers are read by a given format, and the reader says why it stopped', () => {
  const { tree } = board('');
  const providers: Providers<number> = {
    find: (phandle) => (phandle === 0 ? 'empty' : tree.phandles.get(phandle)),
    count: (provider, name) => (name === '#unknowable-cells' ? NaN : provider.get(name)?.number),
  };
  const read = (cells: number[], format: ListFormat) => {
    const { entries, problem } = readSpecifiers(cells, format, providers);
    return [...entries.map((entry) => `${entry.start}-${entry.end}:${entry.arguments}`), problem];
  };
  const countName = '#clock-cells';
  assert.deepEqual(read([11, 5, 0, 22, 6], { countName }), ['0-2:5', '2-3:', '3-6:6', 'too-short']);
  assert.deepEqual(read([99, 5], { countName }), ['0-1:', 'no-provider']);
  assert.deepEqual(read([33, 5], { countName }), ['0-1:', 'no-cell-count']);
  assert.deepEqual(read([33, 5], { countName, count: 1 }), ['0-2:5', undefined]);
  assert.deepEqual(read([33, 5], { countName: '#unknowable-cells', count: 1 }), ['0-1:', 'no-cell-count']);
  assert.deepEqual(read([1, 11, 5, 9, 2], { before: 1, countName, after: 1 }), ['0-4:5', 'no-phandle']);
});
