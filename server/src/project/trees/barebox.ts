// barebox. Its boards extend Linux's, of which it keeps a copy in dts/.
import { basename, extname, join, relative, sep } from 'node:path';
import { remembered } from '../../base/remembered';
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { existingFolders, isInside } from '../../files/folders';
import { MakeEvaluator } from '../../make/evaluator';
import { cppOptions, dtcOptions } from '../builds/command-options';
import { simpleCommands } from '../builds/commands';
import { dtcSetupReader, guessedDtcFlags } from '../dtc-setup';
import { basesInMakefile } from '../overlay-bases';
import { nearestRoot, type SourceTree, type TreeKind } from './tree-kind';

const RULES = ['scripts/Makefile.lib', 'scripts/Makefile.dtbs'];
const MAX_ARCHITECTURES = 50;

export const BAREBOX: TreeKind = {
  findRoot: nearestRoot((files, root) =>
    ['dts/src', 'defaultenv', RULES[0]].every((name) => files.kindOf(join(root, name))),
  ),
  open: bareboxTree,
};

function bareboxTree(files: FileStore, root: string): SourceTree {
  const rulesFor = remembered(MAX_ARCHITECTURES, (arch) =>
    new MakeEvaluator(files, root, { srctree: '.', objtree: '.', ARCH: arch, SRCARCH: arch }).read(...RULES),
  );
  const includePathsOf = remembered(MAX_ARCHITECTURES, (arch) => {
    const words = simpleCommands(rulesFor(arch).words('cmd_dtc').join(' ')).flat();
    const forCpp = cppOptions(rulesFor(arch).words('dtc_cpp_flags')).includeFolders;
    return existingFolders(files, root, [...forCpp, ...dtcOptions(words).includeFolders]);
  });
  const archOf = (path: string): string => {
    const [top, second, third] = relative(root, path).split(sep);
    if (top === 'arch') return second;
    return top === 'dts' && second === 'src' ? third : 'arm';
  };
  const includePathsFor = (path: string): string[] => includePathsOf(archOf(path));
  const dtcOf = dtcSetupReader(files, root, RULES);
  const arches = files.list(join(root, 'arch')).map((arch) => `arch/${arch}`);
  return {
    kind: 'barebox',
    root,
    bindingFolders: existingFolders(files, root, ['dts/Bindings']),
    skipsValidation: () => true,
    sourceFolders: existingFolders(files, root, [...arches, 'common/boards', 'test', 'dts/src']),
    driverFolders: ['drivers', 'arch', 'common'].map((name) => join(root, name)),
    includePathsFor,
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf(board, warningLevel) {
      const dtc = dtcOf(board, warningLevel);
      const bySuffix = rulesFor(archOf(board)).words(`DTC_FLAGS.${fileKind(board) === 'overlay' ? 'dtbo' : 'dtb'}`);
      const stem = basename(board, extname(board));
      const ownFlags = new MakeEvaluator(files, join(board, '..')).read('Makefile').words(`DTC_CPP_FLAGS_${stem}.dtb`);
      return {
        ...dtc,
        // dts/ is a copy of Linux's boards.
        isForBootLoader: !isInside(join(root, 'dts'), board),
        includePaths: includePathsFor(board),
        // So that a fragment which is added to every board can tell them apart.
        defines: cppOptions([`-D${stem.replaceAll('-', '_')}_dts=1`, ...ownFlags]).defines,
        dtcFlags:
          warningLevel === 0 ? [...dtc.dtcFlags, ...dtcOptions(bySuffix).dtcFlags] : guessedDtcFlags(warningLevel),
        origins: { dtcFlags: join(root, RULES[0]), defines: join(root, RULES[0]) },
      };
    },
  };
}
