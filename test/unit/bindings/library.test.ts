import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BindingLibrary, SchemaFolderError } from '../../../server/src/bindings/dt-schema/binding-library';
import { chooseCoreSchemas } from '../../../server/src/bindings/dt-schema/loading/core-schemas';
import { FileStore } from '../../../server/src/files/file-store';
import { startNodeHost } from '../../../server/src/host/node-host';
import { writeFixture } from '../fixture';
import { binding, bindingText, board, device, openLibrary } from './schema-fixture';

const LIMITED =
  board('dev { compatible = "acme,dev"; acme,mode = <5>; };') + device('acme,mode: { T:uint32, maximum: 4 }');
const TOO_LARGE = ['acme,mode is 5; the largest allowed is 4'];

test('an unsaved edit of a binding takes effect, and so does closing it', async () => {
  const { messages, edit, files, library, root } = await openLibrary(LIMITED);
  assert.deepEqual(messages(), TOO_LARGE);
  edit('bindings/dev.yaml', 'maximum: 4', 'maximum: 5');
  assert.deepEqual(messages(), []);
  files.forgetAll();
  await library.load();
  assert.deepEqual(messages(), []);
  files.closeBuffer(join(root, 'bindings/dev.yaml'));
  assert.deepEqual(messages(), TOO_LARGE);
  const { catalog } = library;
  edit('board.dts', '5', '4');
  edit('bindings/dev.yaml', '\nproperties:', '\n# A comment is no rule.\nproperties:');
  assert.ok(library.catalog === catalog);
});

test('bindings that are created and deleted are noticed', async () => {
  const { messages, files, library, root } = await openLibrary(LIMITED);
  const path = join(root, 'bindings/dev.yaml');
  const text = readFileSync(path);
  rmSync(path);
  files.diskChanged([path]);
  await library.load();
  assert.match(messages().join(), /has no binding/);
  writeFileSync(join(root, 'bindings/moved.yaml'), text);
  files.diskChanged([join(root, 'bindings/moved.yaml')]);
  await library.load();
  assert.deepEqual(messages(), TOO_LARGE);
});

test('a binding that is a symbolic link is edited through its target, and a loop of links ends', async () => {
  const { root, options, files, compileBoard } = await openLibrary(LIMITED.replace('bindings/dev', 'elsewhere/dev'));
  mkdirSync(join(root, 'bindings'));
  symlinkSync(join(root, 'elsewhere'), join(root, 'bindings/linked'), 'junction');
  symlinkSync(join(root, 'elsewhere'), join(root, 'elsewhere/again'), 'junction');
  files.forgetAll();
  const library = await BindingLibrary.open(options);
  assert.equal(library.validate(compileBoard()).length, 1);
  const path = join(root, 'elsewhere/dev.yaml');
  files.setBuffer(path, files.read(path)!.text.replace('maximum: 4', 'maximum: 5'));
  assert.deepEqual(library.validate(compileBoard()), []);
});

const TEN_TIMES = (name: string, item: string) => `${name}: &${name} [${Array(10).fill(item).join(', ')}]`;
const BROKEN: Record<string, [rules: string, message: RegExp, line?: number]> = {
  'bad YAML': ['required: [a, b\ntitle: x', /is ignored/, 3],
  'a key given twice': ['title: a\ntitle: b', /is ignored: duplicated/, 3],
  'a keyword of the wrong form': ['title: a\nrequired: reg', /required must be a list of names/, 3],
  'a rule left empty': ['patternProperties:\n  x:', /a schema belongs here/, 3],
  'a bad pattern': ["patternProperties:\n  '^(a': true", /\^\(a is not a regular expression/, 3],
  'an alias bomb': [
    [TEN_TIMES('a', '0'), ...[...'bcdefghij'].map((name, index) => TEN_TIMES(name, `*${'abcdefghi'[index]}`))].join(
      '\n',
    ),
    /aliases expand past the limit/,
  ],
  'endless nesting': [`x: ${'['.repeat(200_000)}`, /is ignored/],
  'a $ref loop': ["allOf: [{ $ref: '#' }, { $ref: '#' }]", /references loop/, 2],
  'references that multiply': [
    `$ref: '#/$defs/0'\n$defs:\n${Array.from({ length: 30 }, (_, n) => `  '${n}': { allOf: [{ $ref: '#/$defs/${n + 1}' }, { $ref: '#/$defs/${n + 1}' }] }`).join('\n')}\n  '30': { required: [compatible] }`,
    /multiply past the limit/,
  ],
  'rules that double when rewritten': [
    `$defs: { x: ${'{ properties: { interrupts: '.repeat(40)}{}${' } }'.repeat(40)} }`,
    /multiply past the limit/,
  ],
  'a runaway pattern': ["patternProperties: { '^(a+)+$': { type: object } }", /pattern .* takes more than/],
};
for (const [name, [rules, message, line]] of Object.entries(BROKEN)) {
  test(`a binding with ${name} is reported once, and stops no other`, async () => {
    const node = `{ compatible = "acme,bad", "acme,dev"; ${'a'.repeat(50)}b; };`;
    const { library, compileBoard } = await openLibrary(
      LIMITED.replace('dev {', `one ${node}\ntwo ${node}\ndev {`) +
        binding('bad', `properties: { compatible: { contains: { const: 'acme,bad' } } }\n${rules}`),
    );
    const compilation = compileBoard();
    const [first, second, ...rest] = library.validate(compilation);
    assert.deepEqual([first.message, second.source, rest], [TOO_LARGE[0], 'binding', []]);
    assert.match(second.message, message);
    assert.match(second.span.file.path, /bad\.yaml$/);
    if (line) assert.equal(second.span.file.positionAt(second.span.start).line, line);
    assert.ok(library.describeNode(compilation, compilation.tree.root.child('one')!).properties().length > 0);
  });
}

test('a misshapen binding fails the check only of boards that have its device', async () => {
  const severityWith = async (compatible: string, slip: string) => {
    const { library, compileBoard } = await openLibrary(
      board(`one { compatible = "${compatible}"; };`) +
        binding('bad', `properties: { compatible: { const: 'acme,bad' } }\n${slip}`),
    );
    return library.validate(compileBoard()).find(({ code }) => code === 'broken-binding')?.severity;
  };
  assert.equal(await severityWith('acme,bad', 'deprecated: maybe'), 'error');
  assert.equal(await severityWith('acme,other', 'deprecated: maybe'), 'info');
  assert.equal(await severityWith('acme,bad', 'required: [a'), 'error');
  assert.equal(await severityWith('acme,other', 'required: [a'), 'info');
});

test('one number passes where one binding makes its name a list and another does not', async () => {
  const list = "{ $ref: '/schemas/types.yaml#/definitions/uint32-array' }";
  const { messages } = await openLibrary(
    board('a { compatible = "acme,dev"; acme,size = <4>; };\nb { compatible = "acme,list"; acme,size = <4>; };') +
      device('acme,size: { T:uint32 }') +
      binding('list', `properties: { compatible: { const: 'acme,list' }, 'acme,size': ${list} }`),
  );
  assert.deepEqual(messages(), []);
});

test('YAML that is no binding is left alone, and a copy of a binding is set aside', async () => {
  const copy = LIMITED.slice(LIMITED.indexOf('//- bindings'))
    .replace('dev.yaml', 'copy.yaml')
    .replace('maximum: 4', 'maximum: 9');
  const { messages } = await openLibrary(`${LIMITED}${copy}//- bindings/zephyr.yaml\ncompatible: "acme,dev"\nbad: [\n`);
  assert.deepEqual(messages(), [...TOO_LARGE, 'this binding is ignored: dev.yaml has the same $id']);
});

test('the index is built by workers with progress, cached, and rebuilt when stale, cut short or foreign', async () => {
  const { root, options, compileBoard } = await openLibrary(LIMITED);
  for (let number = 0; number < 450; number++) {
    const rules = `properties: { compatible: { const: 'acme,chip${number}' } }`;
    writeFileSync(join(root, `bindings/chip${number}.yaml`), bindingText(`chip${number}`, rules));
  }
  const filesRead = async (expected = TOO_LARGE) => {
    let progress = [0, 0];
    const files = new FileStore(startNodeHost());
    const library = await BindingLibrary.open({ ...options, files, onProgress: (...counts) => (progress = counts) });
    assert.deepEqual(
      library.validate(compileBoard()).map((finding) => finding.message),
      expected,
    );
    assert.ok(library.compatibles.includes('acme,chip449'));
    assert.equal(progress[0], progress[1]);
    return progress[1];
  };
  assert.deepEqual(await Promise.all([filesRead(), filesRead()]), [450, 450]);
  assert.equal(await filesRead(), 0);

  const caches = readdirSync(options.cacheFolder).map((name) => join(options.cacheFolder, name));
  assert.equal(caches.length, 2);
  const [own, core] = caches.sort((one) => (readFileSync(one).includes('chip449') ? -1 : 1));
  writeFileSync(own, readFileSync(own).subarray(0, -10));
  assert.equal(await filesRead(), 451);
  cpSync(core, own);
  assert.equal(await filesRead(), 451);

  const path = join(root, 'bindings/dev.yaml');
  writeFileSync(path, readFileSync(path, 'utf8').replace('maximum: 4', 'maximum: 55'));
  assert.equal(await filesRead([]), 1);
});

test("a cache folder that can't be written only costs time", async () => {
  const { options, root, compileBoard } = await openLibrary(LIMITED);
  const library = await BindingLibrary.open({ ...options, cacheFolder: join(root, 'board.dts', 'cache') });
  assert.equal(library.validate(compileBoard()).length, 1);
});

test("dtschema's schemas are found from the PATH, unless they are too old or others are asked for", () => {
  const packages = 'lib/python3.12/site-packages';
  const installed = (prefix: string, uint32: string) =>
    `//- ${prefix}/bin/dt-validate\n//- ${prefix}/${packages}/dtschema-2025.6.dist-info/METADATA\n` +
    `//- ${prefix}/${packages}/dtschema/schemas/types.yaml\ndefinitions: { uint32: ${uint32} }\n`;
  const { root } = writeFixture(installed('new', '{ type: integer }') + installed('old', '{ items: { maxItems: 1 } }'));
  const choose = (choice: string, prefix: string) =>
    chooseCoreSchemas(choice, new FileStore(startNodeHost()), { PATH: join(root, prefix, 'bin'), HOME: root });
  const folder = join(root, 'new', packages, 'dtschema', 'schemas');
  assert.equal(choose('auto', 'new').description, `the core schemas of dtschema 2025.6 in ${folder}`);
  assert.match(choose('auto', 'old').description, /^dtlens's own core schemas, because .* too old$/);
  assert.equal(choose('builtin', 'new').description, "dtlens's own core schemas");
  assert.equal(choose(join(folder, '..'), 'old').folders[0], folder);
  assert.throws(() => choose(join(root, 'new'), 'new'), SchemaFolderError);
});
