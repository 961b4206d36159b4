// How the compiler reads one file of a target, and with which bindings.
import { basename, join } from 'node:path';
import { perObject } from '../../../base/remembered';
import { compatibleIndex } from '../../../bindings/zephyr/catalog';
import { type ZephyrBindingOptions, ZephyrBindings } from '../../../bindings/zephyr/zephyr-bindings';
import { fileKind } from '../../../files/file-kinds';
import type { FileStore } from '../../../files/file-store';
import { existingFolders } from '../../../files/folders';
import { memoPerLayout } from '../../../files/tracked';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { nearestName } from '../../../text/nearest-name';
import type { SourceFile } from '../../../text/source-file';
import { MISSING_DEPENDENCY } from '../../include-advice';
import type { Build } from '../tree-kind';
import type { Application } from './application';
import { assemble, type Assembly, FROM_SETTINGS, type Recipe } from './assembly';
import { CmakeFile } from './build-files';
import { meantNames } from './overlay-names';
import { reviewFindings } from './review';
import { TARGET_RULES } from './rules';
import { mayLackDriver } from './used-devices';

/** dtc only lints the merged tree, and a build without dtc skips that, so none of these is an error here. */
const DTC_FLAGS = ['-Wno-unique_unit_address', '-Wunique_unit_address_if_enabled'];

const MAX_TARGETS = 4;

const sharedIn = perObject((files: FileStore) => {
  const index = compatibleIndex(files);
  return {
    bindings: memoPerLayout(
      files,
      (options) => new ZephyrBindings(files, index, JSON.parse(options) as ZephyrBindingOptions),
    ),
    includePaths: memoPerLayout(files, (root) => {
      const groups = files.list(join(root, 'dts')).filter((name) => !['bindings', 'common', 'vendor'].includes(name));
      const names = [
        'include',
        'include/zephyr',
        ...['common', 'vendor', ...groups].map((name) => `dts/${name}`),
        'dts',
      ];
      return existingFolders(files, root, names).map((folder) => files.canonical(folder));
    }),
  };
});

/** Zephyr itself comes last, after the board's and the shields' own folders. */
function rootsOf({ roots, installation: { base } }: Application, ownRoots: string[]): string[] {
  return [
    ...new Set([...roots.dts.filter((root) => root !== base), ...ownRoots, ...(base === undefined ? [] : [base])]),
  ];
}

export function includePathsOf(application: Application, ownRoots: string[]): string[] {
  return rootsOf(application, ownRoots).flatMap(sharedIn(application.files).includePaths);
}

export function bindingsOf(
  application: Application,
  ownRoots: string[],
  options?: Partial<ZephyrBindingOptions>,
): ZephyrBindings {
  const { files, installation, settings } = application;
  const { base, zmk, missingProjects } = installation;
  const all: ZephyrBindingOptions = {
    folders: [
      ...new Set(
        [
          ...settings.bindings,
          ...rootsOf(application, ownRoots).flatMap((root) => existingFolders(files, root, ['dts/bindings'])),
        ].map((folder) => files.canonical(folder)),
      ),
    ],
    lacksBindings: !base || (application.isZmk && !zmk) || missingProjects.length > 0,
    comparesUnitAddresses: true,
    ...options,
  };
  return sharedIn(files).bindings(JSON.stringify(all));
}

/** Without a recipe, the file is read by itself, with `nearbyRoots` in place of a board's. */
export function targetBuild(
  application: Application,
  path: string,
  recipe: Recipe | undefined,
  nearbyRoots: string[],
): () => Build {
  const { files } = application;
  const assembly = recipe && assemble(application, recipe);
  const ownRoots = [...(assembly?.ownRoots ?? []), ...nearbyRoots];
  const sources = assembly?.files ?? [];
  // A file that the target lacks is taken as one more overlay.
  const position = sources.includes(path) ? sources.indexOf(path) : sources.length;
  const boardFlags = ownRoots.flatMap((root) =>
    new CmakeFile(files, join(root, 'pre_dt_board.cmake')).possible('EXTRA_DTC_FLAGS'),
  );
  const dtcFlags = [...DTC_FLAGS, ...boardFlags, ...application.cmake.possible('EXTRA_DTC_FLAGS')];
  const includePaths = recipe?.recorded?.includePaths ?? includePathsOf(application, ownRoots);
  const bindings = bindingsOf(application, ownRoots, {
    comparesUnitAddresses: !dtcFlags.includes('-Wno-simple_bus_reg'),
    ...(recipe?.recorded && { folders: recipe.recorded.bindingFolders }),
  });
  const hasBoard = fileKind(sources[0] ?? path) === 'board';
  const flags = application.cmake.possible('DTS_EXTRA_CPPFLAGS');
  const note = noteOn(application, path, recipe, assembly, hasBoard);
  const read = (paths: string[]): SourceFile[] => paths.flatMap((each) => files.tryRead(each) ?? []);
  return () => ({
    includePaths,
    dtcFlags,
    bindings,
    isDtlib: true,
    mayLackDriver,
    isFragment: !hasBoard || !!assembly?.missing.length,
    defines: [...flags.flatMap((flag) => /^-D(.+)/.exec(flag)?.[1] ?? []), ...(recipe?.defines ?? [])],
    prepended: read(sources.slice(0, position)),
    appended: read(sources.slice(position + 1)),
    review(findings, compilation) {
      const reviewed = reviewFindings(findings, compilation, includePaths);
      const own = note?.(compilation.entry);
      const isSaid = own?.severity === 'info' && reviewed.some(({ code }) => code === MISSING_DEPENDENCY.code);
      return own && !isSaid ? [...reviewed, own] : reviewed;
    },
  });
}

/** Says once why the file can't be checked in full. */
function noteOn(
  application: Application,
  path: string,
  recipe: Recipe | undefined,
  assembly: Assembly | undefined,
  hasBoard: boolean,
): ((entry: SourceFile) => Finding) | undefined {
  if (recipe?.origin === FROM_SETTINGS && application.installation.base && assembly!.missing.length > 0) {
    const name = recipe.board!.split(/[@/]/)[0];
    const targets = application.boards.ofBoard(
      application.boards.ofBoard(name).length > 0 ? name : (nearestName(name, application.boards.boardNames) ?? ''),
    );
    const advice =
      assembly!.board || targets.length === 0
        ? ''
        : `; did you mean ${targets
            .slice(0, MAX_TARGETS)
            .map((each) => each.name)
            .join(' or ')}?`;
    const message = `${assembly!.missing.join(' and ')}, which you asked for, can't be found in the workspace${advice}`;
    return (entry) => makeFinding(TARGET_RULES.noBoard, entry.lineSpan(0), message, { severity: 'error' });
  }
  if (fileKind(path) !== 'zephyr-overlay') return undefined;
  const names = path.endsWith('.overlay') && !assembly?.files.includes(path) ? meantNames(application, path) : [];
  if (names.length > 0) {
    const message = `the build never picks up ${basename(path)}, since no target has that name; call it ${names.join(' or ')}`;
    return (entry) => makeFinding(TARGET_RULES.name, entry.lineSpan(0), message);
  }
  if (hasBoard && !assembly?.missing.length) return undefined;
  const cause = !application.installation.base
    ? 'Zephyr was not found; run west update in a workspace around this folder, or set ZEPHYR_BASE'
    : assembly?.missing.length
      ? `${assembly.missing.join(' and ')} can't be found in the workspace`
      : 'No board is known for this file; choose one in the status bar, or give --board';
  return (entry) =>
    makeFinding(
      TARGET_RULES.noBoard,
      entry.lineSpan(0),
      `${cause}. Until then, only what is wrong on every board is reported`,
    );
}
