// Finds the Zephyr, the ZMK and the modules that a project builds with.
import { dirname, join, resolve } from 'node:path';
import { runtime } from '../../../base/runtime';
import type { FileStore } from '../../../files/file-store';
import { isInside } from '../../../files/folders';
import { isZephyrBase, projectsOf, readWorkspace, requiredProjects, westTopOf } from './west';

export interface Installation {
  /** ZEPHYR_BASE. */
  base: string | undefined;
  /** ZMK's `app` folder. */
  zmk: string | undefined;
  /** The project is a user's ZMK config, or a module for ZMK. */
  isForZmk: boolean;
  /** The folders that may be modules. */
  projects: string[];
  /** West has fetched the projects, so a missing include is a mistake. */
  isFetched: boolean;
  /** The names of the projects that the project's own manifest asks for, and that aren't on the disk. */
  missingProjects: string[];
  defaultBoard: string | undefined;
}

export const MANIFESTS = ['west.yml', 'config/west.yml', 'app/west.yml'];
const MAX_SIBLINGS = 200;

export function findInstallation(files: FileStore, root: string, zmkSetting: string | undefined): Installation {
  const manifest = MANIFESTS.map((name) => join(root, name)).find((path) => files.kindOf(path) === 'file');
  const required = manifest === undefined || isZephyrBase(files, root) ? [] : requiredProjects(files, manifest);
  const ownTop = westTopOf(files, root);
  const isForZmk =
    required.some(({ name }) => name === 'zmk') ||
    (files.kindOf(join(root, 'build.yaml')) === 'file' && !files.kindOf(join(root, 'CMakeLists.txt'))) ||
    [root, join(root, 'config')].some((folder) => files.list(folder).some((name) => name.endsWith('.keymap')));
  const siblings = (): string[] =>
    files
      .entries(dirname(root))
      .filter((entry) => entry.isDirectory() || entry.isSymbolicLink())
      .slice(0, MAX_SIBLINGS)
      .map(({ name }) => join(dirname(root), name));
  const projectsAt = (top: string | undefined): string[] =>
    top === undefined ? [] : readWorkspace(files, top).projects;
  const zmkIn = (folders: string[]): string | undefined =>
    folders
      .flatMap((folder) => ['.', 'app', 'zmk/app'].map((name) => join(folder, name)))
      .find((app) => files.kindOf(join(app, 'dts/behaviors.dtsi')) === 'file');
  // ZMK's own command-line tool keeps its workspace in .zmk.
  const zmk =
    zmkIn([root, ...(zmkSetting === undefined ? [] : [zmkSetting]), ...projectsAt(ownTop)]) ??
    (isForZmk ? zmkIn([join(root, '.zmk'), ...siblings()]) : undefined);

  const baseIn = (folders: (string | undefined)[]): string | undefined =>
    folders.find((folder) => folder !== undefined && isZephyrBase(files, folder));
  const zmkTop = zmk && westTopOf(files, zmk);
  const { ZEPHYR_BASE } = runtime.environment;
  const found =
    baseIn([
      root,
      ...projectsAt(zmkTop),
      ...projectsAt(ownTop),
      baseOfLastBuild(files, root),
      ZEPHYR_BASE && resolve(ZEPHYR_BASE),
    ]) ??
    baseIn(
      [root, ...(zmk ? [dirname(zmk), dirname(dirname(zmk))] : []), dirname(root)].map((folder) =>
        join(folder, 'zephyr'),
      ),
    ) ??
    (isForZmk && !zmk ? undefined : baseIn([join(dirname(root), 'zephyrproject/zephyr')]));
  const base = found && files.canonical(found);

  const tops = [...new Set([ownTop, zmkTop, base && westTopOf(files, base)])].filter((top) => top !== undefined);
  const top = tops.find((each) => projectsAt(each).some((project) => files.canonical(project) === base));
  // Without west, the projects may still have been cloned to where it would put them.
  const cloned =
    top !== undefined || base === undefined ? [] : projectsOf(files, dirname(base), join(base, 'west.yml'));
  const places = [...tops, root, dirname(root)];
  const located = required.map(({ name, path }) => ({
    name,
    folder: places.map((place) => join(place, path)).find((folder) => files.list(folder).length > 0),
  }));
  const projects = [root, ...projectsAt(top), ...cloned, ...located.flatMap(({ folder }) => folder ?? [])];
  const isProvided = (name: string): boolean => (name === 'zmk' && !!zmk) || (name === 'zephyr' && !!base);
  return {
    base,
    zmk: zmk && files.canonical(zmk),
    isForZmk: isForZmk || (zmk !== undefined && root !== base),
    projects: [...new Set(projects.map((folder) => files.canonical(folder)))],
    isFetched: top !== undefined,
    // ZMK's own projects bring no bindings.
    missingProjects:
      zmk && isInside(root, zmk) && manifest === join(zmk, 'west.yml')
        ? []
        : located.filter(({ name, folder }) => !folder && !isProvided(name)).map(({ name }) => name),
    defaultBoard: ownTop && readWorkspace(files, ownTop).defaultBoard,
  };
}

/** The folders in which `west build` may have built the application in `folder`. With sysbuild they nest. */
export function buildFoldersIn(files: FileStore, folder: string): string[] {
  const below = (parent: string): string[] =>
    files.entries(parent).flatMap((entry) => (entry.isDirectory() ? join(parent, entry.name) : []));
  return below(folder)
    .filter((path) => /^_?build/.test(path.slice(folder.length + 1)))
    .flatMap((build) => [build, ...below(build)]);
}

function baseOfLastBuild(files: FileStore, root: string): string | undefined {
  const caches = [root, join(root, 'app')]
    .flatMap((folder) => buildFoldersIn(files, folder))
    .map((build) => files.skim(join(build, 'CMakeCache.txt')));
  return caches.map((cache) => /^ZEPHYR_BASE:\w+=(.+)/m.exec(cache?.text ?? '')?.[1].trim()).find(Boolean);
}
