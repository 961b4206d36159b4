// Lists the files of a target in the order in which the build appends them.
import { basename, dirname, join, resolve } from 'node:path';
import { unlessThrown } from '../../../base/expected-error';
import { entriesOf, type Json, member } from '../../../base/json';
import { runtime } from '../../../base/runtime';
import { filesBelow } from '../../../files/walk';
import type { Application } from './application';
import type { BoardTarget } from './board-targets';
import { readYaml, textAt, wordsOf } from './build-files';
import type { Shield } from './hardware';

/** What a build is asked for. */
export interface Recipe {
  /** Where it is from, as a phrase such as "its name". */
  origin: string;
  board?: string;
  shields: string[];
  snippets?: string[];
  /** DTC_OVERLAY_FILE, which replaces the application's own overlays. */
  overlays?: string[];
  extraOverlays?: string[];
  /** The folder that has the application's overlays, if not its own. */
  configFolder?: string;
  keymap?: string;
  defines?: string[];
  /** What a build recorded, which replaces all of the above. */
  recorded?: { files: string[]; includePaths: string[]; bindingFolders: string[] };
}

export interface Assembly {
  board: BoardTarget | undefined;
  files: string[];
  /** The board's folders and the shields'. */
  ownRoots: string[];
  /** The parts that weren't found, such as "the shield nice_view". */
  missing: string[];
}

export const FROM_SETTINGS = 'the settings';
const PATTERN_MILLISECONDS = 50;

export function nameOf({ board, shields }: Pick<Recipe, 'board' | 'shields'>): string {
  return [...(board === undefined ? [] : [board]), ...shields].join(' + ');
}

export function assemble(application: Application, recipe: Recipe): Assembly {
  const { files } = application;
  const board = recipe.board === undefined ? undefined : application.boards.find(recipe.board);
  const shields = recipe.shields.flatMap((name) => application.shields.find((shield) => shield.name === name) ?? []);
  const ownRoots = [...(board?.folders.slice(0, 1) ?? []), ...shields.map(({ folder }) => folder)];
  if (recipe.recorded) return { board, files: recipe.recorded.files, ownRoots, missing: [] };

  const existing = (folder: string, stems: string[], extension = '.overlay'): string[] =>
    stems.map((stem) => join(folder, stem + extension)).filter((path) => files.kindOf(path) === 'file');
  const stems = board ? [...board.stems, ...board.revisedStems] : [];
  const config = recipe.configFolder ?? application.folder;
  const ownOverlays = [
    [
      ...existing(join(config, 'socs'), board ? [board.qualifiers.join('_')] : []),
      ...existing(join(config, 'boards'), stems),
    ],
    existing(config, stems),
    existing(config, ['app']),
  ].find((found) => found.length > 0);
  const zmk = application.isZmk ? zmkFiles(application, recipe, board, shields, existing) : undefined;
  const snippets = (recipe.snippets ?? []).map((name) => ({
    name,
    overlays: snippetOverlays(application, name, board),
  }));
  const all = [
    ...(board ? [board.dts, ...board.folders.flatMap((folder) => existing(folder, board.revisedStems))] : []),
    ...(board?.folders.slice(1).flatMap((folder) => existing(folder, board.stems)) ?? []),
    ...shields.flatMap(({ name, folder }) => [
      ...existing(folder, [name]),
      ...existing(join(folder, 'boards'), stems),
      ...existing(join(folder, 'boards', name), stems),
    ]),
    ...(zmk?.overlay ?? []),
    ...(recipe.overlays ?? ownOverlays ?? []),
    ...snippets.flatMap(({ overlays }) => overlays ?? []),
    ...(recipe.extraOverlays ?? []),
    ...(zmk?.keymap ?? []),
  ];
  const missing = [
    ...(board || recipe.board === undefined ? [] : [`the board ${recipe.board}`]),
    ...recipe.shields
      .filter((name) => !shields.some((shield) => shield.name === name))
      .map((name) => `the shield ${name}`),
    ...snippets.filter(({ overlays }) => !overlays).map(({ name }) => `the snippet ${name}`),
  ];
  return { board, files: [...new Set(all.map((path) => files.canonical(path)))], ownRoots, missing };
}

/** The names under which ZMK looks for a shield's keymap: `corne_left` also takes `corne`. */
export function keymapNames(name: string, folder?: string): string[] {
  const parts = name.split('_');
  const shorter = parts.slice(1).map((_, index) => parts.slice(0, -1 - index).join('_'));
  const own = folder === undefined ? [] : [basename(folder)];
  const reachesOwn = shorter.indexOf(own[0]);
  return [...own, ...(reachesOwn < 0 ? shorter : shorter.slice(0, reachesOwn))];
}

function zmkFiles(
  { zmkConfig }: Application,
  recipe: Recipe,
  board: BoardTarget | undefined,
  shields: Shield[],
  existing: (folder: string, stems: string[], extension?: string) => string[],
): { overlay: string[]; keymap: string[] } {
  const boardName = recipe.board?.split(/[@/]/)[0] ?? '';
  const folderNames = board?.folders.map((folder) => basename(folder)) ?? keymapNames(boardName);
  const ofShields = [
    ...recipe.shields.flatMap((name) => keymapNames(name, shields.find((shield) => shield.name === name)?.folder)),
    ...recipe.shields,
  ];
  const overlayNames = [
    ...ofShields.flatMap((name) => [`${name}_${boardName}`, name]),
    ...folderNames,
    boardName,
    'default',
  ];
  const revised = board?.revision ? [`${boardName}_${board.revision.replaceAll('.', '_')}`] : [];
  const names = [...ofShields, ...(board?.stems.slice(0, 1) ?? []), ...revised, boardName, ...folderNames];
  const config = zmkConfig === undefined ? [] : [zmkConfig];
  const folders = [...config, ...(board?.folders ?? []), ...shields.map(({ folder }) => folder)];
  return {
    overlay: config.flatMap((folder) => existing(folder, overlayNames)).slice(0, 1),
    keymap: recipe.keymap
      ? [recipe.keymap]
      : folders.flatMap((folder) => existing(folder, names, '.keymap')).slice(0, 1),
  };
}

/** Undefined if no root has the snippet. */
function snippetOverlays(
  { files, roots }: Application,
  name: string,
  board: BoardTarget | undefined,
): string[] | undefined {
  const definitions = roots.snippets
    .flatMap((root) => filesBelow(files, join(root, 'snippets'), ['yaml']))
    .filter((path) => basename(path) === 'snippet.yml')
    .map((path) => ({ folder: dirname(path), content: readYaml(files, path) }))
    .filter(({ content }) => textAt(content, 'name') === name);
  const target = board && [board.board, ...board.qualifiers].join('/');
  const overlaysOf = (part: Json | undefined): string[] =>
    wordsOf(textAt(member(part, 'append'), 'EXTRA_DTC_OVERLAY_FILE'));
  const overlays = definitions.flatMap(({ folder, content }) => {
    const forBoard = entriesOf(member(content, 'boards')).filter(([pattern]) => target && fitsBoard(pattern, target));
    return [content, ...forBoard.map(([, part]) => part)].flatMap(overlaysOf).map((path) => resolve(folder, path));
  });
  return definitions.length > 0 ? overlays : undefined;
}

function fitsBoard(pattern: string, target: string): boolean {
  if (!/^\/.*\/$/.test(pattern)) return pattern === target;
  const expression = unlessThrown([SyntaxError], () => new RegExp(`^(?:${pattern.slice(1, -1)})$`));
  return (expression && runtime.testWithin(PATTERN_MILLISECONDS, expression, target)) ?? false;
}
