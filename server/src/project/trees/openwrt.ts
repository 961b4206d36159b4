// OpenWrt and its forks. Each target, such as target/linux/ramips, has its own kernel and include folders.
import { basename, dirname, join } from 'node:path';
import { remembered } from '../../base/remembered';
import type { FileStore } from '../../files/file-store';
import { ancestors, existingFolders } from '../../files/folders';
import { pathsMatching } from '../../files/globs';
import { allAssignments } from '../../make/all-assignments';
import { MakeEvaluator } from '../../make/evaluator';
import { dtcOptions } from '../builds/command-options';
import { CopiedFolders } from '../kernel/copied-folders';
import { includeByEnding } from '../kernel/include-by-ending';
import { otherProjectOf } from '../kernel/other-projects';
import { builtKernel, kernelIncludePaths, kernelsDtc, treeOnKernel } from '../kernel/tree-on-kernel';
import { deviceOf } from './openwrt-devices';
import { type KernelLead, nearestRoot, type SourceTree, type Surroundings, type TreeKind } from './tree-kind';

const RULES = 'include/image.mk';
const MAX_BOARDS = 50;
const KERNEL_ARCHITECTURES: [RegExp, string][] = [
  [/^aarch64/, 'arm64'],
  [/^arm/, 'arm'],
  [/^mips/, 'mips'],
  [/^powerpc/, 'powerpc'],
  [/^riscv/, 'riscv'],
  [/^loongarch/, 'loongarch'],
];

const topOf = nearestRoot((files, folder) => [RULES, 'target/linux'].every((name) => files.kindOf(join(folder, name))));

export const OPENWRT: TreeKind = {
  findRoot: (files, folder) => topOf(files, folder) && (targetOf(files, folder) ?? folder),
  open: openwrtTree,
};

function targetOf(files: FileStore, folder: string): string | undefined {
  const targets = join(topOf(files, folder)!, 'target/linux');
  const isTarget = (each: string): boolean =>
    dirname(each) === targets || /\bBuildTarget\b/.test(files.tryRead(join(each, 'Makefile'))?.text ?? '');
  return ancestors(folder).find(isTarget);
}

function openwrtTree(files: FileStore, folder: string, { findKernel }: Surroundings): SourceTree {
  const root = topOf(files, folder)!;
  const kind = 'OpenWrt';
  const isTarget = targetOf(files, folder) === folder;
  const valuesOf = (variable: RegExp, ...patterns: string[]): string[] =>
    pathsMatching(files, folder, patterns)
      .flatMap((path) => files.tryRead(path) ?? [])
      .flatMap(allAssignments)
      .flatMap(({ name, value }) => (variable.test(name) ? value.trim() : []));
  const versions = valuesOf(/^KERNEL_(TESTING_)?PATCHVER$/, 'Makefile');
  const built = (): KernelLead[] =>
    pathsMatching(files, root, [`build_dir/target-*/linux-${isTarget ? basename(folder) : '*'}{,_*}/linux-*`]).map(
      builtKernel,
    );
  const missingDependency = isTarget ? undefined : otherProjectOf(root, folder);
  const kernel = missingDependency === undefined ? findKernel(root, built, versions[0]) : undefined;
  const version = versions.find((each) => each === kernel?.version) ?? versions[0];

  const generic = join(root, 'target/linux/generic');
  const copied = [folder, generic].flatMap((each) => existingFolders(files, each, [`files-${version}`, 'files']));
  const architectures = valuesOf(/^ARCH$/, 'Makefile', '*/target.mk').flatMap(
    (name) => KERNEL_ARCHITECTURES.find(([pattern]) => pattern.test(name))?.[1] ?? [],
  );
  // Which subtarget builds a board isn't known, so the folders of all are searched.
  const vendors = valuesOf(/^DTS_DIR$/, 'image/Makefile', 'image/*.mk').map((value) =>
    value.replace('$(DTS_DIR)', '.'),
  );
  const places = architectures.flatMap((name) =>
    [...vendors.filter((vendor) => vendor.startsWith('./')), '.', 'include'].map((each) =>
      join('arch', name, 'boot/dts', each),
    ),
  );
  const localFolders = existingFolders(
    files,
    join(folder, 'image'),
    vendors.filter((vendor) => vendor.startsWith('../')),
  );
  // A file in the files-VERSION of another version is built with the rest of that folder.
  const copiesFor = (path: string): CopiedFolders => {
    const own = ancestors(path).filter((each) => dirname(each) === folder && /^files(-|$)/.test(basename(each)));
    return new CopiedFolders(
      files,
      [...new Set([...own, ...copied])].map((from) => ({ from, to: '.' })),
      kernel,
    );
  };
  const includePathsFor = (path: string): string[] => {
    const copies = copiesFor(path);
    const folders = copies.foldersAt([...copies.placeOf(dirname(path)), ...places, 'include']);
    return [...new Set([...localFolders, ...folders, ...kernelIncludePaths(files, kernel)])];
  };

  const rules = new MakeEvaluator(files, root).read(RULES);
  const dtcOptionsFor = remembered(MAX_BOARDS, (board) => {
    const device = deviceOf(files, folder, board);
    const subtarget = device && files.kindOf(join(folder, device.subtarget)) ? device.subtarget : '*';
    const hasSymbols = /\bdt-overlay\b/.test(valuesOf(/^FEATURES$/, 'Makefile', `${subtarget}/target.mk`).join(' '));
    return dtcOptions([...rules.words('DTC_FLAGS'), ...(device?.dtcOptions ?? []), ...(hasSymbols ? ['-@'] : [])]);
  });
  const origins = { dtcFlags: join(root, RULES) };
  return treeOnKernel(files, {
    kind,
    root,
    kernel,
    missingDependency,
    expectedKernel: {
      version,
      patchFolders: [
        ...existingFolders(files, folder, [`patches-${version}`, 'patches']),
        ...existingFolders(
          files,
          generic,
          ['backport', 'pending', 'hack'].map((name) => `${name}-${version}`),
        ),
      ],
    },
    sourceFolders: [folder],
    includePathsFor,
    relocateInclude: isTarget
      ? (name, found, includer) => copiesFor(includer).relocateInclude(name, found, includer)
      : includeByEnding(files, [folder], kernel),
    buildOf(board, warningLevel) {
      const dtc = kernelsDtc(kernel, board, warningLevel);
      const { dtcFlags, blob } = dtcOptionsFor(board);
      const own = warningLevel === 0 && isTarget && dtcFlags.length > 0 ? { dtcFlags, origins } : {};
      return { includePaths: includePathsFor(board), ...dtc, ...own, blob };
    },
  });
}
