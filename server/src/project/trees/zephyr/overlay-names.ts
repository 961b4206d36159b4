// An overlay that the build never picks up, because its name only resembles a target's.
import { basename, dirname, join } from 'node:path';
import { filesBelow } from '../../../files/walk';
import { nearestName } from '../../../text/nearest-name';
import type { Application } from './application';

const MAX_SEARCHED_FOLDERS = 40;
const MAX_NAMES = 4;
/** Where a build may be told of an overlay. */
const MAY_NAME_OVERLAYS =
  /^(CMakeLists\.txt|Makefile|README.*|[Jj]ustfile)$|\.(ya?ml|cmake|json|sh|overlay|dtsi|md|rst)$/;
/** A shorter ending after a target's name is taken for a FILE_SUFFIX, however like another target's it is. */
const LONGEST_SUFFIX = 6;

/** The lines of the application's other files that name the overlay. */
export function mentionsOf({ files, folder }: Application, path: string): string[] {
  const name = basename(path);
  const others = filesBelow(files, folder, undefined, { maxFolders: MAX_SEARCHED_FOLDERS });
  return others
    .filter((other) => other !== path && MAY_NAME_OVERLAYS.test(basename(other)))
    .flatMap((other) => files.skim(other, [name])?.text.split('\n') ?? [])
    .filter((line) => line.includes(name));
}

/** The names that the overlay may have been meant to have. Empty if its own is right, or resembles none. */
export function meantNames(application: Application, path: string): string[] {
  const { boards, installation, files } = application;
  const [stem, place] = [basename(path, '.overlay'), basename(dirname(path))];
  const isSearched = place === 'boards' || place === 'socs' || dirname(path) === application.folder;
  if (!isSearched || application.isZmk || !installation.base || stem === 'app' || boards.withStem(stem)) return [];

  const targets = boards.targets.filter(({ name }) => !name.includes('@'));
  const stems = new Set(targets.flatMap((target) => (place === 'socs' ? target.qualifiers.join('_') : target.stems)));
  if (stems.has(stem)) return [];
  const hasSuffix = (least: number): boolean =>
    [...stems].some((each) => stem.startsWith(`${each}_`) && stem.length - each.length <= least);
  if (hasSuffix(LONGEST_SUFFIX)) return [];
  // The whole name of a board, or of its SoC, that lacks the rest of a target's.
  const isCutShort = ({ board, qualifiers }: (typeof targets)[0]): boolean =>
    qualifiers.some(
      (_, count) => [...(place === 'socs' ? [] : [board]), ...qualifiers.slice(0, count)].join('_') === stem,
    );
  const longer = targets
    .filter(isCutShort)
    .map((target) => (place === 'socs' ? target.qualifiers.join('_') : target.stems[0]));
  // Other digits name another board, which a root that dtlens doesn't know of may have. Swapped digits are a slip.
  const digitsOf = (name: string): string => [...name.replace(/\D/g, '')].sort().join('');
  const alike = [...stems].filter((each) => digitsOf(each) === digitsOf(stem) || /\d{4}/.test(stem));
  const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  const slip =
    alike.find((each) => bare(each) === bare(stem)) ??
    (stem.length > LONGEST_SUFFIX ? nearestName(stem, alike, 1) : undefined);
  const names = [...new Set(longer.length > 0 ? longer : slip ? [slip] : [])].map((each) => `${each}.overlay`);
  const isLeftOver = names.length > 0 && names.every((name) => files.kindOf(join(dirname(path), name)));
  return names.length === 0 || (isLeftOver && longer.length === 0) || mentionsOf(application, path).length > 0
    ? []
    : names.slice(0, MAX_NAMES);
}
