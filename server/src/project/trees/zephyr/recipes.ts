// Which targets a file is built for, from the settings, its name, a build folder or the application's own files.
import { basename, dirname, extname, join, resolve } from 'node:path';
import { memberAt } from '../../../base/json';
import { ancestors } from '../../../files/folders';
import type { Settings } from '../../settings';
import type { Application } from './application';
import { assemble, FROM_SETTINGS, type Recipe } from './assembly';
import type { BoardTarget } from './board-targets';
import { itemsAt, readYaml, textAt } from './build-files';
import { SHIELD_MARKERS, type Shield, shieldsIn } from './hardware';
import { buildFoldersIn } from './installation';
import { mentionsOf } from './overlay-names';
import { westTopOf } from './west';
import { zmkRecipes } from './zmk-recipes';

/** The likeliest first. Empty if nothing tells the board. */
export function recipesFor(application: Application, path: string, { board, shields }: Settings): Recipe[] {
  const { files } = application;
  const named = recipesByName(application, path);
  const isBuiltIn = (recipe: Recipe): boolean => assemble(application, recipe).files.includes(path);
  if (board !== '') {
    const asked = recipeOn(application, path, { origin: FROM_SETTINGS, board, shields });
    // Another board's files are still checked for that board.
    const boardOf = (recipe: Recipe): BoardTarget | undefined => application.boards.find(recipe.board ?? '');
    if (!named[0]?.board || isBuiltIn(asked) || boardOf(named[0]) === boardOf(asked)) return [asked];
  }
  const withShields = (recipe: Recipe): Recipe => ({
    ...recipe,
    shields: [...new Set([...recipe.shields, ...shields])],
  });
  if (extname(path) === '.dts') return named.map(withShields);
  const built = recordedRecipes(application);
  const found = [
    ...built.filter(isBuiltIn),
    ...(application.isZmk ? zmkRecipes(application, path) : []),
    ...named.filter((recipe) => recipe.board !== undefined),
  ];
  const usual = defaultRecipe(application);
  const fallbacks = [...built.map((each) => ({ ...each, recorded: undefined })), ...(usual ? [usual] : [])];
  if (files.kindOf(path) && found.length === 0) found.push(...fallbacks.filter(isBuiltIn));
  return [...found, ...named.filter((recipe) => recipe.board === undefined)].map(withShields);
}

/** The recipe with the shield that the file belongs to, if it names none of that folder. */
export function recipeOn(application: Application, path: string, recipe: Recipe): Recipe {
  const own = shieldsOf(application, path).map(({ name }) => name);
  const lacksOwn = own.length > 0 && !own.some((name) => recipe.shields.includes(name));
  return lacksOwn ? { ...recipe, shields: [...recipe.shields, own[0]] } : recipe;
}

/** The shields that a file in a shield's folder may be part of, the likeliest first. */
export function shieldsOf({ files }: Application, path: string): Shield[] {
  const isShieldFolder = (folder: string): boolean => SHIELD_MARKERS.some((name) => files.kindOf(join(folder, name)));
  const folder = ancestors(dirname(path)).slice(0, 3).find(isShieldFolder);
  const all = folder === undefined ? [] : shieldsIn(files, folder);
  const own = dirname(path) === folder ? basename(path, extname(path)) : basename(dirname(path));
  const exact = all.filter(({ name }) => name === own);
  return exact.length > 0 ? exact : all.sort((a, b) => Number(b.name.startsWith(own)) - Number(a.name.startsWith(own)));
}

function recipesByName(application: Application, path: string): Recipe[] {
  const { boards, cmake, files } = application;
  const [folder, stem] = [dirname(path), basename(path, extname(path))];
  const recipeOf = (target: BoardTarget, more?: Partial<Recipe>): Recipe => ({
    origin: 'its name',
    board: target.name,
    shields: [],
    ...more,
  });
  const isOwnFile = ({ dts, stems, revisedStems }: BoardTarget): boolean =>
    extname(path) === '.dts' ? files.canonical(dts) === path : [...stems, ...revisedStems].includes(stem);
  if (extname(path) === '.dts' || boards.inFolder(folder).length > 0)
    return boards
      .inFolder(folder)
      .filter(isOwnFile)
      .map((target) => recipeOf(target, { overlays: [] }));
  if (extname(path) !== '.overlay') return [];

  const shields = shieldsOf(application, path);
  const target = boards.withStem(stem);
  if (shields.length > 0) {
    const board = folder === shields[0].folder ? undefined : target?.name;
    return shields.map(({ name }) => ({ origin: 'its name', board, shields: [name] }));
  }
  const configFolder = basename(folder) === 'boards' ? dirname(folder) : folder;
  const common = { configFolder, shields: cmake.certain('SHIELD'), snippets: cmake.certain('SNIPPET') };
  if (target) return [recipeOf(target, common)];
  // What follows the target's name is a FILE_SUFFIX, unless the application names the file as an extra overlay.
  const suffixed = targetBeforeSuffix(application, stem);
  if (!suffixed) return [];
  const isExtra = mentionsOf(application, path).some((line) => line.includes('EXTRA_DTC_OVERLAY_FILE'));
  return [recipeOf(suffixed, { ...common, overlays: isExtra ? undefined : [path] })];
}

export function targetBeforeSuffix({ boards }: Application, stem: string): BoardTarget | undefined {
  const parts = stem.split('_');
  return parts.map((_, index) => boards.withStem(parts.slice(0, parts.length - index).join('_'))).find(Boolean);
}

/** What the application's build folders recorded, the latest first. */
export function recordedRecipes({ files, folder, zmkConfig }: Application): Recipe[] {
  const places = [folder, dirname(folder), westTopOf(files, folder), zmkConfig && dirname(zmkConfig)].filter(
    (each) => each !== undefined,
  );
  const paths = [...new Set(places)]
    .flatMap((place) => buildFoldersIn(files, place))
    .map((build) => join(build, 'build_info.yml'));
  const ageOf = (path: string): number => files.stat(path)?.modified ?? 0;
  return paths
    .filter((path) => files.kindOf(path) === 'file')
    .sort((a, b) => ageOf(b) - ageOf(a))
    .flatMap((path): Recipe[] => {
      const cmake = memberAt(readYaml(files, path), ['cmake']);
      const [board, devicetree] = ['board', 'devicetree'].map((key) => memberAt(cmake, [key]));
      const source = textAt(memberAt(cmake, ['application']), 'source-dir');
      const [name, revision, qualifiers] = ['name', 'revision', 'qualifiers'].map((key) => textAt(board, key));
      // A build in a container names the application by a path that doesn't exist here.
      const isOwn =
        source !== undefined &&
        (files.kindOf(source) ? files.canonical(resolve(source)) === folder : dirname(dirname(path)) === folder);
      if (!name || !isOwn) return [];
      const [sources, includePaths, bindingFolders] = ['files', 'include-dirs', 'bindings-dirs'].map((key) =>
        itemsAt(devicetree, key).map((each) => files.canonical(resolve(String(each)))),
      );
      const isUsable = sources.length > 0 && [...sources, ...includePaths].every((each) => files.kindOf(each));
      return [
        {
          origin: path,
          board: [revision ? `${name}@${revision}` : name, ...(qualifiers ? [qualifiers] : [])].join('/'),
          shields: [],
          recorded: isUsable ? { files: sources, includePaths, bindingFolders } : undefined,
        },
      ];
    });
}

export function defaultRecipe({ cmake, installation }: Application): Recipe | undefined {
  const [fixed] = cmake.certain('BOARD');
  const board = fixed ?? installation.defaultBoard;
  const pathsOf = (variable: string): string[] =>
    cmake.certain(variable).map((word) => resolve(dirname(cmake.path), word));
  const overlays = pathsOf('DTC_OVERLAY_FILE');
  if (board === undefined) return undefined;
  return {
    origin: fixed ? cmake.path : '.west/config',
    board,
    shields: cmake.certain('SHIELD'),
    snippets: cmake.certain('SNIPPET'),
    overlays: overlays.length > 0 ? overlays : undefined,
    extraOverlays: pathsOf('EXTRA_DTC_OVERLAY_FILE'),
  };
}
