// Zephyr, ZMK, and the applications, modules and keymap repositories that build on them.
import { dirname, join } from 'node:path';
import { perObject, remembered } from '../../../base/remembered';
import type { ZephyrBindings } from '../../../bindings/zephyr/zephyr-bindings';
import { type FileKind, fileKind } from '../../../files/file-kinds';
import type { FileStore } from '../../../files/file-store';
import { ancestors, existingFolders, isInside, repositoryOf } from '../../../files/folders';
import { basesInMakefile } from '../../overlay-bases';
import type { SourceTree, Surroundings, TreeKind } from '../tree-kind';
import { type Application, applicationFinder, isApplication } from './application';
import { type ApplicationFacts, factsOf } from './application-facts';
import { nameOf, type Recipe } from './assembly';
import { SHIELD_MARKERS } from './hardware';
import { findInstallation, type Installation, MANIFESTS } from './installation';
import { defaultRecipe, recipeOn, recipesFor, recordedRecipes } from './recipes';
import { bindingsOf, includePathsOf, targetBuild } from './target-build';
import { isZephyrBase, MODULE_FILES, westTopOf } from './west';
import { buildMatrix } from './zmk-recipes';

const PROJECT_MARKERS = [...MANIFESTS, ...MODULE_FILES, 'prj.conf'];
const HARDWARE_MARKERS = ['board.yml', 'Kconfig.board', ...SHIELD_MARKERS];

export interface ZephyrTree extends SourceTree {
  /** The bindings that a binding file is read among. */
  bindingsAround(path: string): ZephyrBindings;
  /** Undefined for a file that is in no application, and where Zephyr itself is missing. */
  applicationAround(path: string): ApplicationFacts | undefined;
}

export function asZephyrTree(tree: SourceTree): ZephyrTree | undefined {
  return 'applicationAround' in tree ? (tree as ZephyrTree) : undefined;
}

export const ZEPHYR: TreeKind = { findRoot, open: zephyrTree };

/**
 * The outermost project, since applications and modules nest. A marker above the file's repository or workspace is
 * another project's.
 */
function findRoot(files: FileStore, folder: string, file?: FileKind): string | undefined {
  const [repository, top] = [repositoryOf(files, folder), westTopOf(files, folder)];
  const above = ancestors(folder).filter((each) =>
    [repository, top].every((limit) => limit === undefined || isInside(limit, each)),
  );
  const has = (each: string, names: string[]): boolean =>
    names.some((name) => files.kindOf(join(each, name)) === 'file');
  const outermost =
    above.find((each) => isZephyrBase(files, each)) ?? above.findLast((each) => has(each, PROJECT_MARKERS));
  if (outermost !== undefined) return outermost;
  const hardware = above.find((each) => has(each, ['board.yml', ...SHIELD_MARKERS]));
  const boards = hardware && above.find((each) => above.includes(join(each, 'boards')));
  return boards ?? (file === 'zephyr-overlay' || above.includes(top!) ? (repository ?? top ?? folder) : undefined);
}

function zephyrTree(files: FileStore, root: string, { settingsOf }: Surroundings): ZephyrTree {
  const installation = findInstallation(files, root, settingsOf(join(root, 'west.yml')).zmk || undefined);
  const { base, zmk, isForZmk } = installation;
  const applicationOf = applicationFinder(files, root, installation, settingsOf);
  /** The folder of the board or shield that a file lies in, which is a root in each build that has the file. */
  const nearbyRoots = remembered(Infinity, (folder) =>
    ancestors(folder).filter(
      (each) => isInside(root, each) && HARDWARE_MARKERS.some((name) => files.kindOf(join(each, name))),
    ),
  );
  const includePathsIn = remembered(Infinity, (folder) =>
    includePathsOf(applicationOf(join(folder, 'any')), nearbyRoots(folder)),
  );
  const recipesOf = remembered(Infinity, (path) => recipesFor(applicationOf(path), path, settingsOf(path)));
  const builds = remembered(Infinity, (key) => {
    const [path, name] = JSON.parse(key) as [string, string | null];
    const application = applicationOf(path);
    const known =
      name === null
        ? recipesOf(path)[0]
        : [...recipesOf(path), ...otherRecipes(application)].find((each) => nameOf(each) === name);
    const [board, ...shields] = name?.split(' + ') ?? [];
    const recipe =
      known ?? (board ? recipeOn(application, path, { origin: 'the status bar', board, shields }) : undefined);
    return targetBuild(application, path, recipe, nearbyRoots(dirname(path)));
  });
  const isAssembled = (path: string): boolean =>
    fileKind(path) === 'zephyr-overlay' ||
    (fileKind(path) === 'board' && (recipesOf(path).length > 0 || (!!base && nearbyRoots(dirname(path)).length > 0)));
  const facts = perObject(factsOf);
  const shared = [zmk, base].flatMap((each) =>
    each === undefined ? [] : existingFolders(files, each, ['boards', 'dts']),
  );
  return {
    kind: isForZmk ? 'ZMK' : 'Zephyr',
    root,
    bindingFolders: undefined,
    sourceFolders:
      root === base
        ? [...shared, ...existingFolders(files, root, ['snippets', 'samples', 'tests'])]
        : [root, ...shared.filter((each) => !isInside(root, each))],
    driverFolders: [root, zmk, base].flatMap((each) =>
      each === undefined ? [] : existingFolders(files, each, ['drivers', 'src', 'module/drivers']),
    ),
    includePathsFor: (path) => includePathsIn(dirname(path)),
    basesOf: (overlay) => basesInMakefile(files, overlay),
    buildOf: (path, _, target) => builds(JSON.stringify([path, target]))(),
    targets: {
      of: (path) =>
        isAssembled(path)
          ? recipesOf(path).map((recipe) => ({ name: nameOf(recipe), origin: recipe.origin }))
          : undefined,
      choicesFor(path) {
        const application = applicationOf(path);
        const own = [...recipesOf(path), ...otherRecipes(application)].map(nameOf);
        return [
          ...new Set([
            ...own,
            ...(fileKind(path) === 'board' ? [] : application.boards.targets.map(({ name }) => name)),
          ]),
        ];
      },
    },
    bindingsAround: (path) =>
      bindingsOf(
        applicationOf(path),
        ancestors(dirname(path)).filter((each) => isInside(join(each, 'dts/bindings'), path)),
      ),
    applicationAround(path) {
      const application = base === undefined ? undefined : applicationOf(path);
      return application && isApplication(files, application.folder) ? facts(application) : undefined;
    },
    ...whatIsMissing(installation),
  };
}

/** The targets that the application is built for, whichever files they have. */
function otherRecipes(application: Application): Recipe[] {
  return [...recordedRecipes(application), defaultRecipe(application) ?? [], ...buildMatrix(application)].flat();
}

function whatIsMissing({
  base,
  zmk,
  isForZmk,
  isFetched,
  missingProjects,
}: Installation): Pick<SourceTree, 'missingDependency' | 'howToGetDependency'> {
  const update = 'Run west update to fetch';
  if (isForZmk && !zmk) {
    const how = 'Clone https://github.com/zmkfirmware/zmk beside this repository, or name a clone in the setting zmk';
    return { missingDependency: 'ZMK', howToGetDependency: how };
  }
  if (!base)
    return { missingDependency: 'Zephyr or a module', howToGetDependency: `${update} those, or set ZEPHYR_BASE` };
  if (missingProjects.length > 0)
    return {
      missingDependency: 'a project of west.yml',
      howToGetDependency: `${update} ${missingProjects.join(', ')}`,
    };
  return isFetched ? {} : { missingDependency: "Zephyr's modules", howToGetDependency: `${update} them` };
}
