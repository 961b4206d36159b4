// What is known of an application as a whole, for its C files.
import { basename, dirname, join } from 'node:path';
import { fileKind } from '../../../files/file-kinds';
import type { Application } from './application';
import { nameOf } from './assembly';
import { defaultRecipe, recordedRecipes } from './recipes';

export interface ApplicationFacts {
  folder: string;
  /** From the settings, a build folder or CMakeLists.txt, or the only one that it has an overlay for. */
  certainTarget: string | undefined;
  likelyTarget: string | undefined;
  /** Whether every build of the application has this source file. */
  alwaysCompiles(path: string): boolean;
}

export function factsOf(application: Application): ApplicationFacts {
  const { board, shields } = application.settings;
  const { files, folder, boards, cmake } = application;
  const stems = [join(folder, 'boards'), folder]
    .flatMap((each) => files.list(each))
    .flatMap((name) => /^(.+)\.overlay$/.exec(name)?.[1] ?? []);
  const withOverlays = [...new Set(stems.flatMap((stem) => boards.withStem(stem)?.name ?? []))];
  const withShields = (name: string | undefined): string | undefined =>
    name && nameOf({ board: name, shields: [...new Set([...cmake.certain('SHIELD'), ...shields])] });
  const recipe = recordedRecipes(application).at(0) ?? defaultRecipe(application);
  // Any other overlay, or a test's list of builds, may add the nodes that the code uses.
  const isSole =
    withOverlays.length === 1 &&
    stems.every((stem) => stem === 'app' || boards.withStem(stem)) &&
    !['sample.yaml', 'testcase.yaml'].some((name) => files.kindOf(join(folder, name)));
  const certainTarget =
    withShields(board || undefined) ??
    (recipe && nameOf(recipe)) ??
    (isSole ? withShields(withOverlays[0]) : undefined);
  return {
    folder,
    certainTarget,
    likelyTarget: certainTarget ?? withShields(withOverlays[0]),
    alwaysCompiles: (path) =>
      fileKind(path) === 'c' &&
      cmake.certainSources.some(
        (source) => source === path || (basename(source).startsWith('*.c') && dirname(source) === dirname(path)),
      ),
  };
}
