// A west workspace: its projects, and the roots that its modules add to a build.
import { dirname, join, resolve } from 'node:path';
import { isObject, type Json, member, memberAt } from '../../../base/json';
import type { FileStore } from '../../../files/file-store';
import { ancestors } from '../../../files/folders';
import { itemsAt, readYaml, textAt } from './build-files';

export interface WestWorkspace {
  /** The folders of the manifest's repository and of its projects, as far as they are on the disk. */
  projects: string[];
  /** The `board` in the `[build]` section of `.west/config`. */
  defaultBoard?: string;
}

/** The folders that have `dts` or `include`, `boards` or `soc`, and `snippets`. */
export interface Roots {
  dts: string[];
  boards: string[];
  snippets: string[];
}

export const MODULE_FILES = ['zephyr/module.yml', 'zephyr/module.yaml'];

export function westTopOf(files: FileStore, folder: string): string | undefined {
  return ancestors(folder).find((above) => files.kindOf(join(above, '.west/config')) === 'file');
}

export function isZephyrBase(files: FileStore, folder: string): boolean {
  return ['Kconfig.zephyr', 'include/zephyr/dt-bindings'].some((name) => files.kindOf(join(folder, name)));
}

export function readWorkspace(files: FileStore, top: string): WestWorkspace {
  const config = files.readSetup(join(top, '.west/config'))?.text ?? '';
  const option = (section: string, key: string): string | undefined => {
    const body = config.split(/^\[/m).find((each) => each.startsWith(`${section}]`)) ?? '';
    return new RegExp(`^\\s*${key}\\s*[=:][ \\t]*(\\S.*)`, 'm').exec(body)?.[1].trim().replaceAll('\\', '/');
  };
  const repository = resolve(top, option('manifest', 'path') ?? '.');
  const listed = projectsOf(files, top, join(repository, option('manifest', 'file') ?? 'west.yml'), repository);
  const all = [resolve(top, option('zephyr', 'base') ?? 'zephyr'), repository, ...listed];
  return {
    projects: [...new Set(all)].filter((folder) => files.kindOf(folder) === 'folder'),
    defaultBoard: option('build', 'board'),
  };
}

/** The folders of a manifest's projects, with those of the manifests that it imports. Not all may exist. */
export function projectsOf(files: FileStore, top: string, manifest: string, repository = dirname(manifest)): string[] {
  const projects = new Map<string, string>();
  const seen = new Set<string>();
  const follow = (imported: Json, from: string, prefix: string): void => {
    const name = typeof imported === 'string' ? imported : (textAt(imported, 'file') ?? 'west.yml');
    const path = resolve(from, name);
    const inner = join(prefix, textAt(imported, 'path-prefix') ?? '');
    const paths = files.kindOf(path) === 'folder' ? files.list(path).filter((each) => /\.ya?ml$/.test(each)) : ['.'];
    if (imported) for (const each of paths) read(join(path, each), from, inner);
  };
  const read = (path: string, from: string, prefix: string): void => {
    if (seen.has(path)) return;
    seen.add(path);
    const content = member(readYaml(files, path), 'manifest');
    for (const imported of itemsAt(member(content, 'self'), 'import')) follow(imported, from, prefix);
    // The first manifest to name a project decides where it lies.
    const fresh = itemsAt(content, 'projects').filter((project) => !projects.has(textAt(project, 'name') ?? ''));
    const folderOf = (project: Json): string =>
      resolve(
        top,
        prefix,
        textAt(member(project, 'import'), 'path-prefix') ?? '',
        textAt(project, 'path') ?? textAt(project, 'name') ?? '',
      );
    for (const project of fresh) projects.set(textAt(project, 'name') ?? '', folderOf(project));
    for (const project of fresh)
      for (const imported of itemsAt(project, 'import')) follow(imported, folderOf(project), prefix);
  };
  read(manifest, repository, '');
  return [...projects.values()];
}

/** The projects that a manifest itself asks for in every checkout, by name. */
export function requiredProjects(files: FileStore, manifest: string): { name: string; path: string }[] {
  return itemsAt(member(readYaml(files, manifest), 'manifest'), 'projects')
    .filter((project) => isObject(project) && !project.groups)
    .map((project) => ({
      name: textAt(project, 'name') ?? '',
      path: textAt(project, 'path') ?? textAt(project, 'name') ?? '',
    }));
}

export function rootsOfModules(files: FileStore, modules: string[]): Roots {
  const roots: Roots = { dts: [], boards: [], snippets: [] };
  for (const module of new Set(modules)) {
    const description = MODULE_FILES.map((name) => readYaml(files, join(module, name))).find(Boolean);
    const rootAt = (key: string): string[] => {
      const root = textAt(memberAt(description, ['build', 'settings']), key);
      return root === undefined ? [] : [resolve(module, root)];
    };
    roots.dts.push(...rootAt('dts_root'));
    roots.boards.push(...rootAt('board_root'), ...rootAt('soc_root'));
    roots.snippets.push(...rootAt('snippet_root'));
  }
  return roots;
}
