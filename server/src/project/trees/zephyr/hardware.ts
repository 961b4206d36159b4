// The boards, SoCs and shields that one root defines.
import { basename, dirname, join } from 'node:path';
import { entriesOf, type Json, member } from '../../../base/json';
import type { FileStore } from '../../../files/file-store';
import { filesBelow } from '../../../files/walk';
import { itemsAt, readYaml, textAt, wordsOf } from './build-files';

/** One entry of a board.yml, or a board of Zephyr before 3.7, which has no SoCs. */
export interface BoardDefinition {
  name: string;
  folder: string;
  /** It adds variants to a board that another root defines. */
  isExtension: boolean;
  socs: Json[];
  variants: Json[];
  revision: Json | undefined;
}

export interface Shield {
  name: string;
  folder: string;
}

export interface Hardware {
  boards: BoardDefinition[];
  shields: Shield[];
  /** ZMK's `*.zmk.yml`, which say which shields fit which boards. */
  metadata: string[];
}

export const SHIELD_MARKERS = ['Kconfig.shield', 'shield.yml'];

export function readHardware(files: FileStore, root: string): Hardware {
  const paths = filesBelow(files, join(root, 'boards'), ['yaml', 'kconfig'], { withIgnored: true });
  const foldersWith = (...names: string[]): string[] => [
    ...new Set(paths.filter((path) => names.includes(basename(path))).map(dirname)),
  ];
  return {
    boards: foldersWith('board.yml', 'Kconfig.board').flatMap((folder) => boardsIn(files, folder)),
    shields: foldersWith(...SHIELD_MARKERS).flatMap((folder) => shieldsIn(files, folder)),
    metadata: paths.filter((path) => path.endsWith('.zmk.yml')),
  };
}

export function shieldsIn(files: FileStore, folder: string): Shield[] {
  return files
    .list(folder)
    .flatMap((name) => (name.endsWith('.overlay') ? { name: basename(name, '.overlay'), folder } : []));
}

export function boardsIn(files: FileStore, folder: string): BoardDefinition[] {
  const content = readYaml(files, join(folder, 'board.yml'));
  if (content === undefined) return files.kindOf(join(folder, 'Kconfig.board')) ? oldBoardsIn(files, folder) : [];
  return [...itemsAt(content, 'board'), ...itemsAt(content, 'boards')].map((board) => ({
    name: textAt(board, 'name') ?? textAt(board, 'extend') ?? '',
    folder,
    isExtension: textAt(board, 'extend') !== undefined,
    socs: itemsAt(board, 'socs'),
    variants: itemsAt(board, 'variants'),
    revision: member(member(board, 'revision'), 'revisions')
      ? member(board, 'revision')
      : scriptedRevision(files, folder),
  }));
}

function oldBoardsIn(files: FileStore, folder: string): BoardDefinition[] {
  const revision = scriptedRevision(files, folder);
  return files
    .list(folder)
    .flatMap((name) => /^(.+)_defconfig$/.exec(name)?.[1] ?? [])
    .map((name) => ({ name, folder, isExtension: false, socs: [], variants: [], revision }));
}

/** What a revision.cmake has, in the form that board.yml would give it. */
function scriptedRevision(files: FileStore, folder: string): Json | undefined {
  const script = files.list(folder).includes('revision.cmake')
    ? files.readSetup(join(folder, 'revision.cmake'))?.text
    : undefined;
  if (script === undefined) return undefined;
  const [, usual = ''] = /(?:DEFAULT_REVISION|set\(BOARD_REVISION)\s+"?([\w.]+)/.exec(script) ?? [];
  const listed = wordsOf(/_REVISIONS\s([^)]*)\)/.exec(script)?.[1]);
  const numbered = files
    .list(folder)
    .flatMap((name) => /_(\d+_\d+_\d+)\.(conf|overlay)$/.exec(name)?.[1].replaceAll('_', '.') ?? []);
  return { default: usual, revisions: [...listed, ...numbered].map((name) => ({ name })) };
}

/** The CPU clusters of each SoC that has any. */
export function readClusters(files: FileStore, root: string): Map<string, string[]> {
  const clusters = new Map<string, string[]>();
  const visit = (value: Json): void => {
    const names = itemsAt(value, 'cpuclusters').flatMap((cluster) => textAt(cluster, 'name') ?? []);
    if (names.length > 0) clusters.set(textAt(value, 'name') ?? textAt(value, 'extend') ?? '', names);
    else for (const inner of Array.isArray(value) ? value : entriesOf(value).map(([, each]) => each)) visit(inner);
  };
  for (const path of filesBelow(files, join(root, 'soc'), ['yaml'], { withIgnored: true }))
    if (basename(path) === 'soc.yml' && files.readSetup(path)?.text.includes('cpuclusters'))
      visit(readYaml(files, path) ?? null);
  return clusters;
}
