// Which files to check after a change: those that changed, and those that are built from or judged by one that did.
// In doubt a board counts as affected, which costs only time.
import { dirname } from 'node:path';
import { DTS_FILES, type FileKind, fileKind, hasKind } from '../../files/file-kinds';
import { isInside } from '../../files/folders';
import { filesBelow } from '../../files/walk';
import { buildOptions } from '../../project/analysis';
import { standsAlone } from '../../project/board-choice';
import type { Workspace } from '../../project/workspace';
import { type BindingReach, reachOfBindings } from '../binding-files/binding-reach';
import type { LanguageService } from '../language-service';

const OVERLAY_WORDS = ['/plugin/', 'overlay'];
const BUILD_RULES: FileKind[] = ['makefile', 'kconfig', 'defconfig', 'setup'];

/** `sources` are the devicetree sources to choose from. Other files, such as bindings, are added as they are affected. */
export function affectedFiles(
  service: LanguageService,
  earlier: Workspace,
  changed: string[],
  sources: string[],
): string[] {
  if (changed.length === 0) return [];
  const { workspace } = service;
  const { files, includeIndex } = workspace;
  const bindings = bindingReach(workspace, earlier, changed);
  // Guessing by labels reads many boards. In a kernel, such an overlay's board lies in its own folder.
  const mayGuess = (path: string): boolean =>
    changed.some((other) => dirname(other) === dirname(path)) ||
    (workspace.treeOf(path).skipsValidation?.(path) ?? false);
  const bases = new Map(sources.map((path) => [path, basesOf(workspace, path, mayGuess)]));
  // An include is known by its real path, so a link that now leads elsewhere changes what it leads to.
  const real = changed.map((path) => files.canonical(path));
  const isChanged = new Set([...changed, ...real, ...builtDifferently(workspace, earlier, changed, sources)]);
  const affected = includeIndex.dependents(
    [...new Set([...sources, ...[...bases.values()].flat()])],
    changed,
    (path) => isChanged.has(path) || (bindings.mention?.test(files.skim(path)?.text ?? '') ?? false),
  );
  for (const path of [...affected, ...changed.filter((each) => fileKind(each) === 'include')])
    for (const board of workspace.treeOf(path).boardsExtendedBy?.(path) ?? []) affected.add(board);

  const isAffected = (path: string): boolean =>
    bindings.isEverywhere || affected.has(path) || bases.get(path)!.some((base) => affected.has(base));
  const others = [...changed, ...bindings.referrers].filter((path) => {
    const file = hasKind(path, DTS_FILES) ? undefined : files.skim(path);
    return file && service.supportFor(file);
  });
  return [...sources.filter(isAffected), ...others];
}

function basesOf(workspace: Workspace, path: string, mayGuess: (path: string) => boolean): string[] {
  // A search of the bytes spares thousands of boards the slower test.
  const mayBeOverlay = fileKind(path) !== 'board' || workspace.files.skim(path, OVERLAY_WORDS);
  return mayBeOverlay && workspace.bases.isOverlay(path)
    ? workspace.bases.of(path, mayGuess(path)).flatMap(({ paths }) => paths)
    : [];
}

function bindingReach(workspace: Workspace, earlier: Workspace, changed: string[]): BindingReach {
  const yaml = changed.filter((path) => fileKind(path) === 'yaml');
  const neighbours = (): string[] => {
    const folders = yaml.flatMap((path) => [
      ...(workspace.treeOf(path).bindingFolders ?? []),
      ...workspace.settingsOf(path).bindings,
    ]);
    return [...new Set(folders)].flatMap((folder) => filesBelow(workspace.files, folder, ['yaml']));
  };
  return reachOfBindings(workspace.files, earlier.files, yaml, neighbours);
}

/** The boards that have other flags, include folders or bases than before. */
function builtDifferently(now: Workspace, earlier: Workspace, changed: string[], sources: string[]): string[] {
  const rules = changed.filter((path) => hasKind(path, BUILD_RULES));
  // A Makefile among the boards speaks for those below it, and any other file may speak for all.
  const folders = [...new Set(rules.map(dirname))];
  const isGeneral = folders.some((folder) => !sources.some((path) => isInside(folder, path)));
  const buildOf = (workspace: Workspace, path: string): string =>
    JSON.stringify(
      [buildOptions(workspace.treeOf(path), workspace.settingsOf(path), path), basesOf(workspace, path, () => false)],
      (_, value: unknown) => (value instanceof Set ? [...value] : value),
    );
  return sources
    .filter((path) => (isGeneral || folders.some((folder) => isInside(folder, path))) && standsAlone(path))
    .filter((path) => buildOf(now, path) !== buildOf(earlier, path));
}
