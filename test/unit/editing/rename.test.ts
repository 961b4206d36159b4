import assert from 'node:assert/strict';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { applyEdits, openFixture } from '../fixture';

async function renamed(source: string, name = 'fresh') {
  const { support, file, offset } = await openFixture(source);
  const texts = applyEdits(await support.rename!(file, offset, name));
  return Object.fromEntries([...texts].map(([path, text]) => [basename(path), text.trimEnd().split('\n').at(-1)]));
}

const SHARED = `
  //- a.dts
  /dts-v1/;
  #include "soc.dtsi"
  &ua$0rt { x = <&uart &uart2>, &{uart/}; /* &uart */ y = "&uart"; };
  //- soc.dtsi
  / { uart: uart { }; uart2: other { }; };
  //- b.dts
  /dts-v1/;
  #include "soc.dtsi"
  / { taken: b { x = <&uart>; }; };
  //- unused.dtsi
  #include "soc.dtsi"
  &uart { };
  //- unrelated.dts
  /dts-v1/;
  / { uart: serial { }; };
  //- b-extra.dtso
  /dts-v1/;
  /plugin/;
  &uart { };
  //- unrelated-extra.dtso
  /dts-v1/;
  /plugin/;
  &uart { };
`;

test('a label is renamed in every board and overlay that shares it, and nowhere else', async () => {
  assert.deepEqual(await renamed(SHARED), {
    'a.dts': '&fresh { x = <&fresh &uart2>, &{fresh/}; /* &uart */ y = "&uart"; };',
    'soc.dtsi': '/ { fresh: uart { }; uart2: other { }; };',
    'b.dts': '/ { taken: b { x = <&fresh>; }; };',
    'unused.dtsi': '&fresh { };',
    'b-extra.dtso': '&fresh { };',
  });
});

test('the boards that the editor opens for a rename do not become the board of an include file', async () => {
  const { service, support, file, offset, root, files } = await openFixture(
    SHARED.replace('$0', '').replace('uart:', 'ua$$0rt:'),
  );
  const { workspace } = service;
  const open = (name: string) => workspace.open(join(root, name), files.get(name)!);
  const board = () => basename(workspace.analysisOf(file).entry.path);
  const before = board();
  await support.rename!(file, offset, 'fresh');
  for (const name of ['a.dts', 'b.dts']) {
    open(name);
    assert.equal(board(), before);
  }
  const other = before === 'a.dts' ? 'b.dts' : 'a.dts';
  workspace.close(join(root, other));
  open(other);
  assert.equal(board(), other);
});

test('a rename is given up when a file changes meanwhile, and only then', async () => {
  const { service, support, file, offset, root } = await openFixture(SHARED);
  const undisturbed = support.rename!(file, offset, 'fresh');
  service.workspace.chooseBoard(join(root, 'soc.dtsi'), join(root, 'b.dts'));
  assert.equal(applyEdits(await undisturbed).size, 5);
  const disturbed = support.rename!(file, offset, 'fresh');
  service.workspace.edit(file.path, `\n${file.text}`);
  await assert.rejects(disturbed, /changed during the search/);
});

test("a shared file that uses the label brings in another board's definition", async () => {
  const source = `
    //- a.dts
    /dts-v1/;
    #include "common.dtsi"
    / { v$0cc: a { }; };
    //- b.dts
    /dts-v1/;
    #include "common.dtsi"
    / { vcc: b { }; };
    //- common.dtsi
    / { supply = <&vcc>; };`;
  assert.deepEqual(Object.keys(await renamed(source)).sort(), ['a.dts', 'b.dts', 'common.dtsi']);
});

test('macro bodies, arguments and branches that are not taken follow', async () => {
  const source =
    '/dts-v1/;\n#define A <&old>\n#define B(x) <&x>\n#if 0\n&old { };\n#endif\n/ { a = A, B(old); o$0ld: n { }; };';
  const { support, file, offset } = await openFixture(source);
  const [text] = applyEdits(await support.rename!(file, offset, 'fresh')).values();
  assert.equal(text, file.text.replaceAll('old', 'fresh'));
});

test('a clash in any board is refused', () =>
  assert.rejects(renamed(SHARED, 'taken'), /taken is already a label in b.dts, at b.dts:3/));

test('a name that is a macro, or no label, is refused', async () => {
  await assert.rejects(renamed('/dts-v1/;\n#define ONE 1\n/ { a$0: n { }; };', 'ONE'), /already a macro/);
  await assert.rejects(renamed(SHARED, '1-a'), /is no label/);
  await assert.rejects(renamed('/dts-v1/;\n/ { a: n$0ode { }; };'), /Only a label/);
});

test('a label that is made by token pasting is refused', async () => {
  const macro = '/dts-v1/;\n#define UART(n) uart##n: serial##n { }\n';
  await assert.rejects(
    renamed(`${macro}/ { a = <&uar$0t1>; UART(1); };`),
    /uart1 is made by token pasting, in UART at board.dts:3/,
  );
});

test("an argument that also names the macro's node is refused", () =>
  assert.rejects(
    renamed('/dts-v1/;\n#define PIN(x) x: x { }\n/ { a = <&o$0ld>; PIN(old); };'),
    /would change the board/,
  ));
