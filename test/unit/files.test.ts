import assert from 'node:assert/strict';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { atOnce } from '../../server/src/base/steps';
import { FileIndex } from '../../server/src/files/file-index';
import { fileKind } from '../../server/src/files/file-kinds';
import { FileStore } from '../../server/src/files/file-store';
import { slashedPath } from '../../server/src/files/folders';
import { filesBelow, walk } from '../../server/src/files/walk';
import { startNodeHost } from '../../server/src/host/node-host';
import { writeFixture } from './fixture';

function openFolder(source: string) {
  const { root } = writeFixture(source);
  const files = new FileStore(startNodeHost());
  const listed = (folder = '', options = {}) =>
    filesBelow(files, join(root, folder), ['board'], options).map((path) => slashedPath(root, path));
  const poll = () => files.diskChanged(atOnce(files.findDiskChanges()));
  return { root, files, listed, poll };
}

const named = (...names: string[]) => names.map((name) => `//- ${name}\n`).join('');

test('a name wins over an extension', () => {
  const kinds = ['a.dts', 'Makefile.dts', 'a.c', 'a.mod.c', 'rpi_defconfig', 'a.keymap', 'a.o'].map(fileKind);
  assert.deepEqual(kinds, ['board', 'makefile', 'c', 'generated', 'defconfig', 'zephyr-overlay', undefined]);
});

const IGNORING = `${named('a.dts', 'a.tmp.dts', 'build/b.dts', 'build/x.tmp.dts', 'src/build/c.dts', 'src/c.tmp.dts')}
${named('src/keep.tmp.dts', '.hidden/d.dts', 'node_modules/e.dts', 'module/.git', 'module/f.tmp.dts')}
//- .gitignore
/build/
*.tmp.dts
//- src/.gitignore
!keep.tmp.dts`;

test('the walk leaves out what git ignores, by the nearest rule of the same repository', () => {
  const { listed } = openFolder(IGNORING);
  assert.deepEqual(listed(), ['a.dts', 'module/f.tmp.dts', 'src/build/c.dts', 'src/keep.tmp.dts']);
  assert.deepEqual(listed('src'), ['src/build/c.dts', 'src/keep.tmp.dts']);
  assert.equal(listed('', { withIgnored: true }).length, 8);
});

test('an ignored folder is listed when it is named, and so is all outside a repository', () => {
  assert.deepEqual(openFolder(IGNORING).listed('build'), ['build/b.dts', 'build/x.tmp.dts']);
  assert.deepEqual(openFolder(`${named('out/a.dts')}//- out/.gitignore\n*`).listed('out'), ['out/a.dts']);
  const { root, listed } = openFolder(IGNORING);
  rmSync(join(root, '.git'), { recursive: true });
  assert.equal(listed().length, 8);
});

test('a limited walk takes the nearest folders, and says that it stopped', () => {
  const { root, files, listed } = openFolder(named('a/deep/a.dts', 'b/b.dts', 'top.dts'));
  assert.deepEqual(listed('', { maxFolders: 3 }), ['b/b.dts', 'top.dts']);
  assert.deepEqual(
    [3, 4].map((maxFolders) => walk(files, root, [], { maxFolders }).isCutShort),
    [true, false],
  );
});

test('polling sees a file change, appear and vanish, and passes over what a build leaves', () => {
  const { root, files, listed, poll } = openFolder('//- a.dts\nold');
  const [board, header] = ['a.dts', 'inc/a.h'].map((name) => join(root, name));
  const seen = () => [files.read(board)?.text, files.kindOf(header), listed()];
  assert.deepEqual(seen(), ['old\n', undefined, ['a.dts']]);
  const { revision } = files;
  for (const name of ['a.o', 'a.dtb', 'a.mod.c', '.a.dts.swp']) writeFileSync(join(root, name), '');
  poll();
  assert.equal(files.revision, revision);
  writeFileSync(board, 'changed');
  poll();
  assert.deepEqual([seen()[0], files.layoutRevision], ['changed', 0]);
  mkdirSync(join(root, 'inc'));
  writeFileSync(header, '');
  rmSync(board);
  poll();
  assert.deepEqual(seen(), [undefined, 'file', []]);
});

test('a change of a Makefile that was read changes the layout, and a growing log that was only seen does not', () => {
  const { root, files, poll } = openFolder(named('Makefile', 'build.log'));
  const [makefile, log] = ['Makefile', 'build.log'].map((name) => join(root, name));
  assert.ok(files.read(makefile) && files.kindOf(log));
  writeFileSync(log, 'CC main.o');
  poll();
  assert.equal(files.revision, 0);
  writeFileSync(makefile, 'DTC_FLAGS += -@');
  poll();
  assert.equal(files.layoutRevision, 1);
});

test('polling sees a symlink lead somewhere else', () => {
  const { root, files, poll } = openFolder('//- one/a.h\none\n//- other/a.h\nthe other');
  symlinkSync(join(root, 'one'), join(root, 'link'), 'junction');
  assert.equal(files.read(join(root, 'link/a.h'))!.text, 'one\n');
  rmSync(join(root, 'link'));
  symlinkSync(join(root, 'other'), join(root, 'link'), 'junction');
  poll();
  assert.equal(files.read(join(root, 'link/a.h'))!.text, 'the other\n');
});

test('an index follows edits, closing and the disk, and reads only what changed', () => {
  const { root, files, poll } = openFolder('//- a.dts\none two\n//- b.dts\nthree');
  let reads = 0;
  const index = new FileIndex(files, { kinds: ['board'], summarise: ({ text }) => (reads++, text.match(/\w+/g)) });
  const summaries = () => atOnce(index.below(root));
  const words = () => [...summaries().values()].join(' ');
  assert.equal(words(), 'one,two three');
  const first = summaries();
  files.setBuffer(join(root, 'a.dts'), 'one   two');
  assert.ok(summaries() === first);
  files.setBuffer(join(root, 'a.dts'), 'four');
  files.setBuffer(join(root, 'unsaved.dts'), 'five');
  assert.equal(words(), 'four three five');
  for (const name of ['a.dts', 'unsaved.dts']) files.closeBuffer(join(root, name));
  assert.equal(words(), 'one,two three');
  reads = 0;
  writeFileSync(join(root, 'c.dts'), 'six');
  poll();
  assert.deepEqual([words(), reads], ['one,two three six', 1]);
});
