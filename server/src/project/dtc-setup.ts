// Which dtc a tree builds with, and which of its checks the Makefiles turn on.
import { basename, dirname, extname, join } from 'node:path';
import { readDtcEdition } from '../checks/dtc/dtc-edition';
import type { FileStore } from '../files/file-store';
import { MakeEvaluator } from '../make/evaluator';
import type { Build } from './trees/tree-kind';

type DtcSetup = Pick<Build, 'dtcFlags' | 'overlayDtcFlags' | 'dtcEdition'>;

interface FolderFlags {
  make: MakeEvaluator;
  common: string[];
  forOverlays: string[];
}

/** Older Makefiles turn this check off. Newer ones don't, because their dtc no longer has it. */
export const WITHOUT_DROPPED_CHECK = '-Wno-graph_child_address';

/** Kbuild's `$(call dtc-option,FLAG)` runs dtc to see whether it knows the flag. We assume that it does. */
export const DTC_OPTION = { 'dtc-option': '$1' };

/** These checks are about style, and most boards in Linux would fail them. */
const STYLE_CHECKS = ['avoid_unnecessary_addr_size', 'graph_child_address', 'unit_address_vs_reg', 'alias_paths'];

/** For a build whose call of dtc is unknown. The levels follow Linux's `W=`. */
export function guessedDtcFlags(warningLevel: number): string[] {
  const level = String(warningLevel);
  return [
    ...(level.includes('1') ? ['-Wunique_unit_address_if_enabled'] : STYLE_CHECKS.map((check) => `-Wno-${check}`)),
    ...(level.includes('2')
      ? ['-Wnode_name_chars_strict', '-Wproperty_name_chars_strict']
      : ['-Wno-unique_unit_address']),
  ];
}

export function dtcFlagsOfMakefile(files: FileStore, folder: string): string[] {
  return checkFlagsIn(new MakeEvaluator(files, folder, DTC_OPTION).read('Makefile'), 'DTC_FLAGS');
}

function checkFlagsIn(make: MakeEvaluator, variable: string): string[] {
  return make.words(variable).filter((word) => /^-[WE][\w-]+$/.test(word));
}

/** As in Kbuild, the Makefile beside the board is read first, then the Makefiles in `rules`, relative to `root`. */
export function dtcSetupReader(
  files: FileStore,
  root: string,
  rules: string[],
): (board: string, warningLevel: number) => DtcSetup {
  const dtcEdition = readDtcEdition(files.tryRead(join(root, 'scripts/dtc/checks.c'))?.text ?? '');
  const readFolder = (folder: string, level: string): FolderFlags => {
    const levels = { KBUILD_EXTRA_WARN: level, KBUILD_ENABLE_EXTRA_GCC_CHECKS: level, W: level };
    const make = new MakeEvaluator(files, root, { ...DTC_OPTION, ...levels }).read(join(folder, 'Makefile'), ...rules);
    // Vendors' kernels write flags for overlays straight into the command.
    return { make, common: checkFlagsIn(make, 'DTC_FLAGS'), forOverlays: checkFlagsIn(make, 'cmd_dtco') };
  };
  const cache = new Map<string, FolderFlags>();
  return (board, warningLevel) => {
    const key = `${warningLevel}:${dirname(board)}`;
    if (!cache.has(key)) cache.set(key, readFolder(dirname(board), warningLevel === 0 ? '' : String(warningLevel)));
    const { make, common, forOverlays } = cache.get(key)!;
    const flags = [...common, ...checkFlagsIn(make, `DTC_FLAGS_${basename(board, extname(board))}`)];
    const overlayDtcFlags = forOverlays.filter((flag) => !flags.includes(flag));
    const mayBeNewer = !dtcEdition && warningLevel === 0 && flags.length > 0;
    return { dtcEdition, overlayDtcFlags, dtcFlags: mayBeNewer ? [WITHOUT_DROPPED_CHECK, ...flags] : flags };
  };
}
