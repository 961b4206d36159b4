// Which dtc a tree builds with, and which of its checks the Makefiles turn on.
import { basename, dirname, extname, join } from 'node:path';
import { readDtcEdition } from '../checks/dtc/dtc-edition';
import type { FileStore } from '../files/file-store';
import { MakeVariables } from './makefile';
import type { Build } from './source-tree';

type DtcSetup = Pick<Build, 'dtcFlags' | 'overlayDtcFlags' | 'dtcEdition'>;

/** Older Makefiles turn this check off. Newer ones don't, because their dtc no longer has it. */
export const WITHOUT_DROPPED_CHECK = '-Wno-graph_child_address';

export function dtcFlagsOfMakefile(files: FileStore, folder: string): string[] {
  return checkFlagsIn(new MakeVariables().read(files, join(folder, 'Makefile')).words('DTC_FLAGS'));
}

function checkFlagsIn(words: string[]): string[] {
  return words.filter((word) => /^-[WE][\w-]+$/.test(word));
}

/** As in Kbuild, the Makefile beside the board is read first, and the tree's `rules`, which lie below `root`, after it. */
export function dtcSetupReader(
  files: FileStore,
  root: string,
  rules: string[],
): (board: string, warningLevel: number) => DtcSetup {
  const dtcEdition = readDtcEdition(files.tryRead(join(root, 'scripts/dtc/checks.c'))?.text ?? '');
  const known = new Map<string, MakeVariables>();
  return (board, warningLevel) => {
    const key = `${warningLevel}:${dirname(board)}`;
    let variables = known.get(key);
    if (!variables) {
      const level = warningLevel === 0 ? '' : String(warningLevel);
      variables = new MakeVariables({ KBUILD_EXTRA_WARN: level, KBUILD_ENABLE_EXTRA_GCC_CHECKS: level, W: level });
      variables.read(files, join(dirname(board), 'Makefile'));
      for (const name of rules) variables.read(files, join(root, name));
      known.set(key, variables);
    }
    const words = [...variables.words('DTC_FLAGS'), ...variables.words(`DTC_FLAGS_${basename(board, extname(board))}`)];
    const flags = checkFlagsIn(words);
    // Vendors' kernels write these straight into the command.
    const overlayDtcFlags = checkFlagsIn(variables.words('cmd_dtco')).filter((flag) => !flags.includes(flag));
    const mayBeNewer = !dtcEdition && warningLevel === 0 && flags.length > 0;
    return { dtcEdition, overlayDtcFlags, dtcFlags: mayBeNewer ? [WITHOUT_DROPPED_CHECK, ...flags] : flags };
  };
}
