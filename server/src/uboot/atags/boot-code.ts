// What a tree's ARM bootm does, read from its source.
import { join } from 'node:path';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';
import { branchesAt } from '../c/branches';
import type { UbootSource } from '../uboot-source';
import { TAG_OPTIONS, TAGS_SWITCH } from './tag-facts';

export interface BootCode {
  /** Each tag's `TagFact.writer`, in the order that bootm calls them. `board` is the board's own hook. */
  order: string[];
  /** A list is built if any of these is defined. */
  switches: string[];
  passesDevicetree: boolean;
  /** U-Boot moves itself to the top of RAM, and so leaves its text base free. */
  relocates: boolean;
}

const EARLY_ORDER = ['start', 'serial', 'revision', 'memory', 'commandline', 'initrd', 'videolfb', 'end'];
const LATE_ORDER = ['start', 'serial', 'commandline', 'revision', 'memory', 'initrd', 'board', 'end'];

export function readBootCode(source: UbootSource): BootCode {
  const { files, root, boards } = source;
  const bootm = source.firstFile('arch/arm/lib/bootm.c', 'lib_arm/bootm.c', 'lib_arm/armlinux.c');
  const text = bootm ? scan(bootm).text : '';
  const calls = [...text.matchAll(/(?<!\bvoid\s{1,20})\bsetup_([a-z]+)_tags?\s*\(/g)];
  const start = calls.find((call) => call[1] === 'start');
  const written = calls.slice(start ? calls.indexOf(start) : calls.length).map((call) => call[1]);
  const order = [...new Set(written.slice(0, written.indexOf('end') + 1))];
  const header = source.firstFile('arch/arm/include/asm/bootm.h');
  const enabled = header ? scan(header).text.search(/define\s+BOOTM_ENABLE_TAGS\s+1/) : -1;
  const switches =
    header && enabled >= 0 ? optionsAround(header, enabled) : bootm && start ? optionsAround(bootm, start.index) : [];
  // A vendor may have deleted these files, so fall back on what is usual for the tree's age.
  const isEarly = !files.kindOf(join(root, 'arch'));
  const usualSwitches = boards.kconfig.has(TAGS_SWITCH.slice('CONFIG_'.length)) ? [TAGS_SWITCH] : TAG_OPTIONS;
  const startUp = source.firstFile('common/board_f.c', 'arch/arm/lib/board.c', 'lib_arm/board.c');
  return {
    order: order.length > 0 ? order : isEarly && boards.kconfig.size === 0 ? EARLY_ORDER : LATE_ORDER,
    switches: switches.length > 0 ? switches : usualSwitches,
    passesDevicetree: bootm ? text.includes('ft_len') : !isEarly,
    relocates: startUp ? startUp.text.includes('relocate_code') : !isEarly,
  };
}

function optionsAround(file: SourceFile, offset: number): string[] {
  const branch = branchesAt(file, offset).at(-1);
  if (!branch) return [];
  const condition = scan(file).text.slice(branch.opening.start, branch.opening.end);
  return condition.match(/CONFIG_\w+/g) ?? [];
}
