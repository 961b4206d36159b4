// Which files of an earlier revision to check, to learn which of a board's findings are old.
import type { RevisionFileSystem } from '../../files/git/revision-file-system';
import { type FindingTraits, withoutEarlier } from '../../findings/matching';
import { standsAlone } from '../../project/board-choice';
import type { Workspace } from '../../project/workspace';

export interface Forerunner {
  path: string;
  /** Set for another board than the one asked about. It then vouches only for findings in these shared files. */
  shares?: string[];
}

export interface CheckedForerunner extends Forerunner {
  findings: FindingTraits[];
}

const BOARDS_PER_SHARED_FILE = 2;

/**
 * The file itself, under its old name if it was renamed. A new board has none, but the mistakes of the include files
 * that it shares with older boards aren't new. `earlier` reads the revision, and `includes` are today's.
 */
export function forerunnersOf(
  earlier: Workspace,
  revision: RevisionFileSystem,
  path: string,
  includes: string[],
): Forerunner[] {
  const itself = revision.pathOf(path);
  if (itself !== undefined) return [{ path: itself }];
  const shares = includes.filter((file) => revision.pathOf(file) !== undefined);
  const boardsOfEach = shares.map((shared) => {
    const file = revision.pathOf(shared)!;
    const boards = standsAlone(file) ? [] : earlier.boards.nearestFor(file);
    return boards.length > 0 ? boards : [file];
  });
  const sharedBy = new Map<string, number>();
  for (const board of boardsOfEach.flat()) sharedBy.set(board, (sharedBy.get(board) ?? 0) + 1);
  const closest = boardsOfEach.flatMap((boards) =>
    boards.sort((one, other) => sharedBy.get(other)! - sharedBy.get(one)!).slice(0, BOARDS_PER_SHARED_FILE),
  );
  return [...new Set(closest)].map((board) => ({ path: board, shares }));
}

/** Those of one board's findings that none of its forerunners has. */
export function newAmong<T extends FindingTraits>(
  findings: T[],
  forerunners: CheckedForerunner[],
  pathOf: (finding: T) => string,
): T[] {
  return forerunners.reduce((left, { shares, findings: earlier }) => {
    const isShared = (finding: T): boolean => shares?.includes(pathOf(finding)) ?? true;
    const unmatched = new Set(withoutEarlier(left.filter(isShared), earlier));
    return left.filter((finding) => unmatched.has(finding) || !isShared(finding));
  }, findings);
}
