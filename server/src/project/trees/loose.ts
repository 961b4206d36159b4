// Files that belong to no known kind of tree: a vendor's or a hobbyist's repository, or a single file.
import { dirname, join } from 'node:path';
import { runtime } from '../../base/runtime';
import { SETTINGS_FILE } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { ancestors, existingFolders, isInside, NO_FOLDER } from '../../files/folders';
import { BuildReader } from '../builds/read-build';
import { guessedDtcFlags } from '../dtc-setup';
import { kernelAround } from '../kernel/find-kernel';
import { includeByEnding } from '../kernel/include-by-ending';
import { otherProjectOf } from '../kernel/other-projects';
import { kernelIncludePaths, treeOnKernel } from '../kernel/tree-on-kernel';
import { hasPiecesAsDts } from '../pieces';
import type { Build, KernelLead, SourceTree, Surroundings, TreeKind } from './tree-kind';
import { isInKernel } from '../kernel/in-kernel';

const NEARBY_LEVELS = 4;
/** Without git, these show where an unpacked project starts. */
const PROJECT_MARKS = /^(Makefile|README.*|readme.*|LICENSE.*|COPYING)$/;

/** Each folder gets a tree of its own, since what lies above it decides its include folders. */
export const LOOSE_FILES: TreeKind = { findRoot: (_, folder) => folder, open: looseTree };

function looseTree(files: FileStore, folder: string, { workspaceFolder, findKernel }: Surroundings): SourceTree {
  const above = ancestors(folder);
  const level = above.findIndex((ancestor) =>
    ['.git', SETTINGS_FILE].some((name) => files.kindOf(join(ancestor, name))),
  );
  // The top of the file system and /usr hold the machine's headers, not the project's.
  const nearby = above
    .slice(0, level < 0 ? NEARBY_LEVELS : level + 1)
    .filter((ancestor) => ancestor !== dirname(ancestor) && !/^\/usr(\/local)?$/.test(ancestor));
  const named = (name: string): string[] => nearby.flatMap((ancestor) => existingFolders(files, ancestor, [name]));
  const root = level < 0 ? folder : above[level];
  const isProjectTop = (ancestor: string): boolean =>
    ancestor !== runtime.homeFolder && files.list(ancestor).some((name) => PROJECT_MARKS.test(name));
  const top = level < 0 ? (workspaceFolder ?? nearby.findLast(isProjectTop) ?? folder) : root;

  const reader = new BuildReader(files, nearby);
  const inBuild = (): KernelLead[] =>
    reader.kernelLeads().flatMap((lead) => {
      const found = kernelAround(files, lead.folder);
      return found === undefined ? [] : { folder: found, origin: lead.origin };
    });
  const missingDependency = otherProjectOf(top, folder);
  const kernel = missingDependency === undefined && folder !== NO_FOLDER ? findKernel(top, inBuild) : undefined;
  const bindingFolders = [...named('bindings'), ...named('Bindings')].slice(0, 1);

  const buildOf = (source: string, warningLevel: number): Build => {
    const { hasAllFlags, ...found } = reader.buildOf(source);
    const written = found.includePaths.filter((each) => (kernelAround(files, each) ?? kernel?.root) === kernel?.root);
    const isKernels = (each: string): boolean => isInKernel(files, kernel, each);
    const all = [...new Set([...written, folder, ...named('include'), ...kernelIncludePaths(files, kernel)])];
    const flags = warningLevel === 0 ? found.dtcFlags : [];
    return {
      ...found,
      includePaths: [...all.filter((each) => !isKernels(each)), ...all.filter(isKernels)],
      dtcFlags: hasAllFlags && warningLevel === 0 ? flags : [...guessedDtcFlags(warningLevel), ...flags],
    };
  };
  let sharedPaths: string[] | undefined;
  return treeOnKernel(files, {
    kind: 'loose files',
    root,
    isGuessed: true,
    kernel,
    missingDependency,
    mayLackDefines: true,
    hasPiecesAsDts: () => !isInside(top, runtime.homeFolder) && hasPiecesAsDts(files)(top),
    generatorOf: (name) => reader.generatorOf(name),
    bindingFolders,
    skipsValidation: () => bindingFolders.length === 0 && !reader.runsDtValidate,
    sourceFolders: [root],
    includePathsFor: () => (sharedPaths ??= [...buildOf(join(folder, 'any.dts'), 0).includePaths]),
    // A home folder holds many projects, and a file of one is no include of another.
    relocateInclude: includeByEnding(files, isInside(top, runtime.homeFolder) ? [] : [top], kernel),
    buildOf,
  });
}
