// Fixtures for schema tests: the body of a root node, and bindings without their boilerplate.
import { join } from 'node:path';
import { BindingLibrary } from '../../../server/src/bindings/dt-schema/binding-library';
import { compile } from '../../../server/src/devicetree/compiler';
import { FileStore } from '../../../server/src/files/file-store';
import { startNodeHost } from '../../../server/src/host/node-host';
import { checkFindings, dedent, writeFixture } from '../fixture';

/** `T:uint32` stands for the `$ref` of that type. */
export function bindingText(name: string, rules: string) {
  const body = dedent(rules).replace(/T:([\w-]+)/g, "$ref: '/schemas/types.yaml#/definitions/$1'");
  return `$id: http://devicetree.org/schemas/${name}.yaml#\n${body}`;
}

export function binding(name: string, rules: string) {
  return `//- bindings/${name}.yaml\n${bindingText(name, rules)}`;
}

/** The binding of `acme,dev`. `properties` go beside its compatible string, and `rest` at the top. */
export function device(properties: string, rest = 'additionalProperties: false') {
  const indented = properties.trim() ? dedent(properties).replace(/^(?=.)/gm, '  ') : '';
  return binding('dev', `properties:\n  compatible: { const: 'acme,dev' }\n${indented}${dedent(rest)}`);
}

/** A board whose root is in order, with `body` in it. Lines of `body` that start with `#define` may come first. */
export function board(body: string) {
  const root = 'model = "Test"; compatible = "test,board"; #address-cells = <1>; #size-cells = <1>;';
  return `//- board.dts\n/dts-v1/;\n/ {\n${root}\n${dedent(body)}};\n`;
}

/** The carets in `body` must account for all schema errors, and for lesser findings if they show one. */
export function checkSchema(body: string, ...bindings: string[]) {
  const severities = ['error', 'warning', ...['info', 'hint'].filter((severity) => body.includes(` ${severity}: `))];
  return checkFindings(board(body) + bindings.join(''), {
    keep: ({ source, severity }) => (source === 'schema' || source === 'binding') && severities.includes(severity),
  });
}

export async function openLibrary(source: string, schemas = 'builtin') {
  return openBindings(writeFixture(source).root, schemas);
}

/** `root` holds the boards and `bindings/`. */
export async function openBindings(root: string, schemas: string) {
  const files = new FileStore(startNodeHost());
  const options = { files, bindingFolders: [join(root, 'bindings')], schemas, cacheFolder: join(root, 'cache') };
  const library = await BindingLibrary.open(options);
  const compileBoard = (name = 'board.dts') => compile(files.read(join(root, name))!, files, { includePaths: [] });
  const messages = (name?: string) => library.validate(compileBoard(name)).map((finding) => finding.message);
  /** Replaces text in an unsaved buffer. */
  const edit = (name: string, from: string | RegExp, to: string) => {
    const path = join(root, name);
    files.setBuffer(path, files.read(path)!.text.replace(from, to));
  };
  return { root, files, options, library, compileBoard, messages, edit };
}
