// The boards that are compared, and the seeded choices among them.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

export interface SourceTree {
  name: string;
  root: string;
  bindings: string;
  includePaths: string[];
  boardFolders: string[];
}

export function linuxTree(root: string): SourceTree {
  return {
    name: 'linux',
    root,
    bindings: join(root, 'Documentation/devicetree/bindings'),
    includePaths: [join(root, 'scripts/dtc/include-prefixes')],
    boardFolders: readdirSync(join(root, 'arch'))
      .map((architecture) => join(root, 'arch', architecture, 'boot/dts'))
      .filter((folder) => existsSync(folder)),
  };
}

export function ubootTree(checkout: string): SourceTree {
  const root = join(checkout, 'dts/upstream');
  if (!existsSync(root)) throw new Error(`${checkout} has no dts/upstream. This suite needs a U-Boot that has one.`);
  return {
    name: 'u-boot',
    root,
    bindings: join(root, 'Bindings'),
    includePaths: [join(root, 'include'), join(root, 'src')],
    boardFolders: [join(root, 'src')],
  };
}

/** Whole numbers below a bound, the same for the same seed. */
export type Dice = (bound: number) => number;

export function seededDice(seed: number): Dice {
  let state = BigInt(seed);
  return (bound) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 33n) % bound;
  };
}

function shuffled<T>(items: T[], dice: Dice): T[] {
  const left = [...items];
  return items.map(() => left.splice(dice(left.length), 1)[0]);
}

/** One board from each vendor's folder in turn, so that no architecture or vendor is left out. */
export function spreadBoards(tree: SourceTree, count: number, seed: number): string[] {
  const boards = tree.boardFolders
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))))
    .filter((path) => path.endsWith('.dts'))
    .sort();
  const dice = seededDice(seed);
  const vendors = shuffled([...new Set(boards.map(dirname))], dice).map((vendor) =>
    shuffled(
      boards.filter((board) => dirname(board) === vendor),
      dice,
    ),
  );
  const turns = Math.max(...vendors.map((vendor) => vendor.length));
  return Array.from({ length: turns }, (_, turn) => vendors.flatMap((vendor) => vendor.slice(turn, turn + 1)))
    .flat()
    .slice(0, count);
}
