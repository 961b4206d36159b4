// Which core schemas to use. dtschema's are found by looking at files; nothing is run.
import { basename, delimiter, dirname, join } from 'node:path';
import { type Runtime, runtime } from '../../../base/runtime';
import type { FileStore } from '../../../files/file-store';
import { memberAt } from '../../../base/json';
import { parseYaml, YamlError } from '../../../text/yaml-document';

export interface CoreSchemas {
  /** In order of precedence. */
  folders: string[];
  description: string;
}

/** The `schemas` option names a folder that can't serve. The message is for the user. */
export class SchemaFolderError extends Error {}

/** `choice` is `auto`, `builtin`, or dtschema's `schemas` folder or a folder just above it. */
export function chooseCoreSchemas(choice: string, files: FileStore, environment = runtime.environment): CoreSchemas {
  const builtin = builtinFolder(files);
  const builtinOnly = { folders: [builtin], description: "dtlens's own core schemas" };
  if (choice === 'builtin') return builtinOnly;
  const candidates =
    choice === 'auto'
      ? packageFolders(files, environment).map((folder) => join(folder, 'dtschema', 'schemas'))
      : [choice, join(choice, 'schemas'), join(choice, 'dtschema', 'schemas')];
  const found = candidates.find((folder) => files.kindOf(join(folder, 'types.yaml')) === 'file');
  if (!found) {
    if (choice === 'auto') return builtinOnly;
    throw new SchemaFolderError(`${choice} holds no core schemas: there is no types.yaml in it`);
  }
  const folder = files.canonical(found);
  if (folder === builtin) return builtinOnly;
  const version = installedVersion(folder, files);
  const name = version === undefined ? 'the core schemas' : `the core schemas of dtschema ${version}`;
  if (!hasScalarNumbers(files.tryRead(join(folder, 'types.yaml'))?.text ?? '')) {
    const problem = `${name} in ${folder} are damaged or too old`;
    if (choice !== 'auto') throw new SchemaFolderError(problem);
    return { ...builtinOnly, description: `${builtinOnly.description}, because ${problem}` };
  }
  // The video schemas belong to the kernel and not to dtschema, so other trees need ours either way.
  return { folders: [folder, join(builtin, 'media')], description: `${name} in ${folder}` };
}

/** Schemas written for a decoder that made every number a matrix would fail every number of ours. */
function hasScalarNumbers(typesText: string): boolean {
  const types = parseYaml(typesText);
  const uint32 = types instanceof YamlError ? undefined : memberAt(types.value, ['definitions', 'uint32']);
  return uint32 !== undefined && !/"items"|array|matrix/.test(JSON.stringify(uint32));
}

function installedVersion(schemas: string, files: FileStore): string | undefined {
  const versions = files.list(dirname(dirname(schemas))).map((name) => /^dtschema-(\d+\.\d+).*-info$/.exec(name));
  return versions.findLast((match) => match)?.[1];
}

function builtinFolder(files: FileStore): string {
  const schemas = join(runtime.installFolder, 'schemas');
  if (files.kindOf(join(schemas, 'types.yaml')) === 'file') return files.canonical(schemas);
  throw new SchemaFolderError('this installation of dtlens lacks its schemas folder');
}

/** Where Python keeps packages, starting with the installation that `make dtbs_check` would use. */
function packageFolders(files: FileStore, environment: Runtime['environment']): string[] {
  const home = environment.HOME ?? runtime.homeFolder;
  const listed = (variable: string | undefined): string[] => variable?.split(delimiter).filter(Boolean) ?? [];
  const inside = (folder: string): string[] => files.list(folder).map((name) => join(folder, name));
  const commandPrefixes = listed(environment.PATH)
    .flatMap((folder) => [join(folder, 'dt-validate'), join(folder, 'dt-validate.exe')])
    .filter((command) => files.kindOf(command) === 'file')
    .map((command) => dirname(files.canonical(command)))
    // pyenv and asdf put a forwarding script on the PATH.
    .flatMap((bin) =>
      basename(bin) === 'shims'
        ? [...inside(join(bin, '../installs/python')), ...inside(join(bin, '../versions'))].reverse()
        : [dirname(bin)],
    );
  const prefixes = [
    ...commandPrefixes,
    ...listed(environment.VIRTUAL_ENV),
    ...listed(environment.CONDA_PREFIX),
    join(home, '.local'),
    join(home, '.local/pipx/venvs/dtschema'),
    join(home, '.local/share/pipx/venvs/dtschema'),
    join(home, '.local/share/uv/tools/dtschema'),
    ...inside(join(home, 'Library/Python')),
    ...listed(environment.APPDATA).flatMap((folder) => inside(join(folder, 'Python'))),
    '/opt/homebrew',
    '/usr/local',
    '/usr',
  ];
  const libraries = prefixes.flatMap((prefix) => [
    ...inside(join(prefix, 'lib')).filter((folder) => basename(folder).startsWith('python')),
    join(prefix, 'Lib'),
    prefix,
  ]);
  return [
    ...listed(environment.PYTHONPATH),
    ...libraries.flatMap((library) => [join(library, 'site-packages'), join(library, 'dist-packages')]),
  ];
}
