// Trusted Firmware-A. A source is compiled with all the include folders and defines of the platform that uses it.
import { basename, dirname, extname, join } from 'node:path';
import { remembered } from '../../base/remembered';
import type { FileStore } from '../../files/file-store';
import { existingFolders, isInside, slashedPath } from '../../files/folders';
import { filesBelow } from '../../files/walk';
import { MakeEvaluator } from '../../make/evaluator';
import { cppOptions, dtcOptions } from '../builds/command-options';
import { simpleCommands } from '../builds/commands';
import { guessedDtcFlags } from '../dtc-setup';
import { basesInMakefile } from '../overlay-bases';
import { type Build, nearestRoot, type SourceTree, type TreeKind } from './tree-kind';

const PLATFORM_RULES = 'platform.mk';
const DEFAULT_PLATFORM = 'fvp';
const MAX_BUILDS = 20;
/** The build's own function of this name runs `tr`. */
const UPPERCASE = [...'abcdefghijklmnopqrstuvwxyz'].reduce(
  (text, letter) => `$(subst ${letter},${letter.toUpperCase()},${text})`,
  '$1',
);

export const TRUSTED_FIRMWARE: TreeKind = {
  findRoot: nearestRoot((files, root) =>
    ['make_helpers', 'plat', 'fdts'].every((name) => files.kindOf(join(root, name)) === 'folder'),
  ),
  open: firmwareTree,
};

function firmwareTree(files: FileStore, root: string): SourceTree {
  const platforms = filesBelow(files, join(root, 'plat'), ['makefile'])
    .filter((path) => basename(path) === PLATFORM_RULES)
    .map(dirname)
    .sort((one, other) => basename(other).length - basename(one).length);
  const common = existingFolders(files, root, ['fdts', 'include', 'include/arch/aarch64']);

  /** The one whose folder has the source, or whose name the source's starts with. */
  const platformOf = (source: string): string | undefined =>
    platforms.find((folder) => isInside(folder, source)) ??
    platforms.find((folder) =>
      basename(source).replaceAll('-', '_').startsWith(basename(folder).replaceAll('-', '_')),
    ) ??
    platforms.find((folder) => basename(folder) === DEFAULT_PLATFORM);

  const buildOf = remembered(MAX_BUILDS, (source): Build => {
    const platform = platformOf(source);
    if (platform === undefined) return { includePaths: common, dtcFlags: guessedDtcFlags(0) };
    const make = new MakeEvaluator(files, root, commandLine(files, root, platform, source)).read('Makefile');
    const wordsOf = (text: string): string[] => simpleCommands(`: ${make.expand(text)}`).flat();
    const { includeFolders, defines } = cppOptions(
      wordsOf('$(DEFINES) $(INCLUDES) $(PLAT_INCLUDES) $(CPPFLAGS) $(TF_CFLAGS) $(DTC_CPPFLAGS)'),
    );
    const { dtcFlags, blob } = dtcOptions(wordsOf('$(DTC_FLAGS)'));
    const origin = join(platform, PLATFORM_RULES);
    const includePaths = [...new Set([...existingFolders(files, root, includeFolders), ...common])];
    const origins = {
      includePaths: new Map(includePaths.map((folder) => [folder, origin])),
      defines: origin,
      dtcFlags: origin,
    };
    return { includePaths, defines, dtcFlags, blob, origins };
  });
  return {
    kind: 'Trusted Firmware-A',
    root,
    bindingFolders: [],
    skipsValidation: () => true,
    mayLackDefines: true,
    hasPiecesAsDts: () => true,
    sourceFolders: existingFolders(files, root, ['fdts', 'plat']),
    driverFolders: ['drivers', 'plat', 'lib'].map((name) => join(root, name)),
    includePathsFor: () => common,
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf: (source, warningLevel) => ({
      ...buildOf(source),
      isForBootLoader: true,
      ...(warningLevel === 0 ? {} : { dtcFlags: guessedDtcFlags(warningLevel) }),
    }),
  };
}

/** What a user passes to make to have this source built. */
function commandLine(files: FileStore, root: string, platform: string, source: string): Record<string, string> {
  const name = basename(platform);
  const stem = basename(source, extname(source));
  const rules = slashedPath(root, join(platform, PLATFORM_RULES));
  const defaults = rules.replace(PLATFORM_RULES, 'platform_defaults.mk');
  const variant = stem.slice(name.length).replace(/^[-_]/, '');
  const isShared = dirname(source) === join(root, 'fdts');
  return {
    PLAT: name,
    uppercase: UPPERCASE,
    // The Makefile would search all of plat/ for these.
    ALL_PLATFORM_MK_FILES: rules,
    ALL_PLATFORM_MK_DEF_FILES: files.kindOf(join(root, defaults)) ? defaults : '',
    // Each family of platforms has its own way to name the board.
    ...(isShared && { DTB_FILE_NAME: `${stem.replace(/-fw-config$/, '')}.dtb`, FVP_DT_PREFIX: stem }),
    ...(isShared && variant !== '' && { TARGET_PLATFORM: variant }),
  };
}
