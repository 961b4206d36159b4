// What a file is, by its name.
import { basename, join } from 'node:path';
import picomatch from 'picomatch';

export const SETTINGS_FILE = '.dtlens.json';

/** These win over the extension, as in `Makefile.dts`. */
const BY_NAME = {
  makefile: ['Makefile', 'Makefile.*', 'Kbuild', '*.mk'],
  kconfig: ['Kconfig', 'Kconfig.*'],
  defconfig: ['*_defconfig', '.config'],
  /** Other files that say what a tree is or how it builds. */
  setup: [SETTINGS_FILE, '.gitignore', '*.config', '*.cfg', 'prj.conf'],
  /** Other programs use some of these names too, so the content decides. Kbuild's own .cmd files are hidden. */
  'boot-script': [
    '[^.]*.cmd',
    '*.cmd.in',
    '*.scr',
    '*.scr.txt',
    '*.scr.in',
    '*.scr-cmd',
    '*bootscript',
    'bootscript-*',
    'boot.txt',
  ],
  environment: ['[^.]*.env', 'uEnv*.txt', '*.env.txt'],
  generated: ['*.mod.c', 'processed-schema*.yaml', '*.example.dt.yaml'],
};

const BY_EXTENSION = {
  '.dts': 'board',
  '.dtso': 'overlay',
  '.dtsi': 'include',
  '.overlay': 'zephyr-overlay',
  '.keymap': 'zephyr-overlay',
  '.its': 'fit',
  '.dtb': 'blob',
  '.dtbo': 'blob',
  '.itb': 'fit-blob',
  '.h': 'header',
  '.c': 'c',
  '.yaml': 'yaml',
  '.yml': 'yaml',
  '.txt': 'text',
} as const;

export type FileKind = keyof typeof BY_NAME | (typeof BY_EXTENSION)[keyof typeof BY_EXTENSION];

/** What the build hands to cpp and dtc to make a DTB. */
export const BOARDS_AND_OVERLAYS: FileKind[] = ['board', 'overlay'];
/** What a build names itself, rather than reach through an include. */
export const BUILD_ENTRIES: FileKind[] = [...BOARDS_AND_OVERLAYS, 'zephyr-overlay'];
/** The three kinds of source that Linux has. */
export const KERNEL_SOURCES: FileKind[] = [...BOARDS_AND_OVERLAYS, 'include'];
export const DEVICETREE_SOURCES: FileKind[] = [...KERNEL_SOURCES, 'zephyr-overlay'];
/** All that is written in DTS syntax. */
export const DTS_FILES: FileKind[] = [...DEVICETREE_SOURCES, 'fit'];
export const READ_BY_CPP: FileKind[] = [...DTS_FILES, 'header'];
export const C_FILES: FileKind[] = ['c', 'header'];
export const BOOT_FILES: FileKind[] = ['boot-script', 'environment'];
export const BUILD_PRODUCTS: FileKind[] = ['generated', 'blob', 'fit-blob'];

/** Each file that has a kind matches one of these. */
export const KNOWN_NAMES = [...Object.values(BY_NAME).flat(), ...Object.keys(BY_EXTENSION).map((end) => `*${end}`)];

const patternOf = (globs: string[]): RegExp => picomatch.makeRe(`@(${globs.join('|')})`, { dot: true });
const NAME_PATTERNS = Object.entries(BY_NAME).map(([kind, globs]) => [kind as FileKind, patternOf(globs)] as const);
/** Most files match none of them, which one test can tell. */
const ANY_NAME = patternOf(Object.values(BY_NAME).flat());
/** Tells which checks the tree's dtc has. */
const DTC_CHECKS = join('scripts', 'dtc', 'checks.c');

export function fileKind(path: string): FileKind | undefined {
  if (path.endsWith(DTC_CHECKS)) return 'setup';
  const name = basename(path);
  if (ANY_NAME.test(name)) return NAME_PATTERNS.find(([, pattern]) => pattern.test(name))![0];
  return BY_EXTENSION[name.slice(name.lastIndexOf('.')) as keyof typeof BY_EXTENSION];
}

export function hasKind(path: string, kinds: readonly FileKind[]): boolean {
  return kinds.includes(fileKind(path)!);
}

/** For kinds that are told by their extension. */
export function globsOf(kinds: readonly FileKind[]): string[] {
  return Object.entries(BY_EXTENSION).flatMap(([end, kind]) => (kinds.includes(kind) ? `*${end}` : []));
}
