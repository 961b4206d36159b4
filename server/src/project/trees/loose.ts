// Files that belong to no known kind of tree.
import { dirname, join } from 'node:path';
import { SETTINGS_FILE } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { ancestors, existingFolders } from '../../files/folders';
import { dtcFlagsOfMakefile } from '../dtc-setup';
import { basesInMakefile } from '../overlay-bases';
import type { SourceTree, TreeKind } from './tree-kind';

const NEARBY_LEVELS = 4;

/** These checks are about style, and most boards in Linux would fail them. */
const STYLE_CHECKS = ['avoid_unnecessary_addr_size', 'graph_child_address', 'unit_address_vs_reg', 'alias_paths'];

/** Each folder gets a tree of its own, since what lies above it decides its include folders. */
export const LOOSE_FILES: TreeKind = { findRoot: (_, folder) => folder, open: looseTree };

function looseTree(files: FileStore, folder: string): SourceTree {
  const above = ancestors(folder);
  const top = above.findIndex((ancestor) => ['.git', SETTINGS_FILE].some((name) => files.kindOf(join(ancestor, name))));
  // The top of the file system and /usr hold the machine's headers, not the project's.
  const nearby = above
    .slice(0, top < 0 ? NEARBY_LEVELS : top + 1)
    .filter((ancestor) => ancestor !== dirname(ancestor) && !/^\/usr(\/local)?$/.test(ancestor));
  const named = (name: string): string[] => nearby.flatMap((ancestor) => existingFolders(files, ancestor, [name]));
  const includePaths = [folder, ...named('include')];
  // Such a Makefile may only add to the flags of a kernel elsewhere, so it can't tell which checks are on.
  const turnedOff = nearby
    .flatMap((ancestor) => dtcFlagsOfMakefile(files, ancestor))
    .filter((flag) => flag.startsWith('-Wno'));
  const root = top < 0 ? folder : above[top];
  return {
    kind: 'loose files',
    root,
    isGuessed: true,
    bindingFolders: [...named('bindings'), ...named('Bindings')].slice(0, 1),
    sourceFolders: [root],
    includePathsFor: () => includePaths,
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf: (_, warningLevel) => ({
      includePaths,
      dtcFlags: [...dtcFlags(String(warningLevel)), ...(warningLevel === 0 ? turnedOff : [])],
    }),
  };
}

function dtcFlags(level: string): string[] {
  return [
    '-Wunique_unit_address_if_enabled',
    ...(level.includes('1') ? [] : STYLE_CHECKS.map((check) => `-Wno-${check}`)),
    ...(level.includes('2')
      ? ['-Wnode_name_chars_strict', '-Wproperty_name_chars_strict']
      : ['-Wno-unique_unit_address']),
  ];
}
