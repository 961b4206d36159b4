import assert from 'node:assert/strict';
import { rmSync, symlinkSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { test } from 'node:test';
import { codeActions } from '../../../server/src/features/code-actions';
import { applyEdits, createService, openFixture, writeFixture } from '../fixture';

/** The files that a rename at the cursor edits. Only the repositories that the fixture names exist. */
async function editedBy(source: string, { folder = '', prepare = (root: string): unknown => root } = {}) {
  const { root, files, cursor } = writeFixture(source);
  rmSync(join(root, '.git'), { recursive: true });
  prepare(root);
  const service = createService();
  if (folder) service.workspace.settings.setOverrides(new Map([[join(root, folder), { schemas: 'builtin' }]]));
  const file = service.workspace.open(join(root, cursor!.name), files.get(cursor!.name)!);
  const edits = await service.supportFor(file)!.rename!(file, cursor!.offset, 'fresh');
  return [...applyEdits(edits).keys()].map((path) => relative(root, path).replaceAll(sep, '/')).sort();
}

const repository = (name: string) => `//- ${name}/.git/HEAD\n`;
const board = (path: string, include: string, use = '&uart') =>
  `//- ${path}\n/dts-v1/;\n#include "${include}"\n${use} { };\n`;
const soc = (path: string, label = 'uart') => `//- ${path}\n/ { ${label}: serial { }; };\n`;

test('a sibling repository with an include of the same name is left alone', async () => {
  const second =
    repository('two') +
    board('two/b.dts', 'soc.dtsi') +
    soc('two/inc/soc.dtsi') +
    '//- two/.dtlens.json\n{ "includePaths": ["inc"] }\n';
  const first = repository('one') + board('one/a.dts', 'soc.dtsi', '&ua$0rt') + soc('one/soc.dtsi');
  assert.deepEqual(await editedBy(first + second), ['one/a.dts', 'one/soc.dtsi']);
  const unused = repository('one') + soc('one/soc.dtsi', 'ua$0rt');
  assert.deepEqual(await editedBy(unused + second), ['one/soc.dtsi']);
});

test('a board whose include is found elsewhere, or nowhere, does not share the label', async () => {
  const source =
    repository('one') +
    soc('one/a/soc.dtsi', 'ua$0rt') +
    board('one/lost/b.dts', 'soc.dtsi') +
    board('one/other/c.dts', 'soc.dtsi') +
    soc('one/other/inc/soc.dtsi') +
    '//- one/other/.dtlens.json\n{ "includePaths": ["inc"] }\n' +
    board('one/shares/d.dts', 'soc.dtsi') +
    '//- one/shares/.dtlens.json\n{ "includePaths": ["../a"] }\n';
  assert.deepEqual(await editedBy(source), ['one/a/soc.dtsi', 'one/shares/d.dts']);
});

test('the boards of a sibling or nested repository are not edited, although they include the file', async () => {
  const source =
    repository('one') +
    soc('one/soc.dtsi', 'ua$0rt') +
    board('one/a.dts', 'soc.dtsi') +
    '//- one/module/.git\ngitdir: ../.git/modules/module\n' +
    board('one/module/b.dts', '../soc.dtsi') +
    repository('two') +
    board('two/c.dts', '../one/soc.dtsi');
  assert.deepEqual(await editedBy(source), ['one/a.dts', 'one/soc.dtsi']);
});

test('a label that is defined in another repository, or used there by this board, is refused', async () => {
  const both = repository('one') + repository('kernel');
  await assert.rejects(
    editedBy(both + board('one/a.dts', '../kernel/soc.dtsi', '&ua$0rt') + soc('kernel/soc.dtsi')),
    /uart is defined in .*kernel.soc\.dtsi, outside this repository/,
  );
  await assert.rejects(
    editedBy(
      `${both}${board('one/a.dts', '../kernel/common.dtsi', '/ { v$0cc: n { }; }; /')}//- kernel/common.dtsi\n/ { supply = <&vcc>; };`,
    ),
    /vcc is used in .*common\.dtsi, outside this repository/,
  );
});

test('an edit does not follow a symlink into another repository', async () => {
  const source = repository('one') + board('one/a.dts', 'linked/soc.dtsi', '&ua$0rt') + repository('two');
  const prepare = (root: string) => symlinkSync(join(root, 'two'), join(root, 'one/linked'), 'junction');
  await assert.rejects(editedBy(source + soc('two/soc.dtsi'), { prepare }), /outside this repository/);
});

test('without git, edits stay in the workspace folder', async () => {
  const source = board('project/boards/a.dts', '../soc/soc.dtsi', '&ua$0rt') + soc('project/soc/soc.dtsi');
  assert.deepEqual(await editedBy(source, { folder: 'project' }), ['project/boards/a.dts', 'project/soc/soc.dtsi']);
  await assert.rejects(editedBy(source, { folder: 'project/boards' }), /outside this repository/);
});

test('a quick fix, or a new file, that would land in another repository is not offered', async () => {
  const offered = async (marker: string) => {
    const { service, support, file } = await openFixture(`
      /dts-v1/;
      #include "kernel/soc.dtsi"
      / { sensor { compatible = "acme,new"; port { out: endpoint { remote-endpoint = <&in>; }; }; }; };
      //- kernel/soc.dtsi
      / { receiver { port { in: endpoint { }; }; }; };
      //- .dtlens.json
      { "bindings": ["kernel/bindings"] }
      //- kernel/${marker}`);
    const selection = { file, start: file.text.indexOf('sensor'), end: file.text.length };
    const offers = await codeActions(service.workspace, support, selection, true);
    const paths = offers.flatMap(({ edits, newFiles = [] }) => [...edits.map(({ span }) => span.file), ...newFiles]);
    return [...new Set(paths.map(({ path }) => relative(join(file.path, '..'), path).replaceAll(sep, '/')))].sort();
  };
  assert.deepEqual(await offered('README'), ['board.dts', 'kernel/bindings/acme,new.yaml', 'kernel/soc.dtsi']);
  assert.deepEqual(await offered('.git'), ['bindings/acme,new.yaml', 'board.dts']);
});
