import { resolve } from 'node:path';
import type { FileStore } from '../files/file-store';
import type { Budget } from './budget';

/** Looking at the disk is far slower than reading a character. */
const COST_OF_PATH = 500;

/** The existing paths that match a pattern with `*` and `?`. They are relative to `folder` if the pattern is. */
export function wildcard(files: FileStore, folder: string, pattern: string, budget: Budget): string[] {
  let paths = [''];
  for (const [index, part] of pattern.split('/').entries()) {
    paths = paths.flatMap((path) => {
      const parent = index === 0 ? '' : `${path}/`;
      budget.spend(COST_OF_PATH + parent.length);
      if (!/[*?]/.test(part)) return parent + part;
      const names = files.list(resolve(folder, parent)).filter((name) => part[0] === '.' || name[0] !== '.');
      budget.spend(names.length * part.length);
      return names.filter((name) => globMatches(part, name)).map((name) => parent + name);
    });
  }
  return paths.filter((path) => {
    const kind = files.kindOf(resolve(folder, path));
    return kind === 'folder' || (kind === 'file' && !path.endsWith('/'));
  });
}

/** Matches as the shell does with `*` and `?`. A regular expression could take exponential time. */
export function globMatches(pattern: string, text: string): boolean {
  let [inPattern, inText, star, afterStar] = [0, 0, -1, 0];
  while (inText < text.length) {
    if (pattern[inPattern] === '*') [star, afterStar] = [inPattern++, inText];
    else if (pattern[inPattern] === '?' || pattern[inPattern] === text[inText])
      [inPattern, inText] = [inPattern + 1, inText + 1];
    else if (star >= 0) [inPattern, inText] = [star + 1, ++afterStar];
    else return false;
  }
  return /^\**$/.test(pattern.slice(inPattern));
}
