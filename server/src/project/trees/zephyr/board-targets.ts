// Board targets such as `nrf9160dk@0.14.0/nrf9160/ns`, and the names of the files that the build looks for.
import { join } from 'node:path';
import { groupBy } from '../../../base/group-by';
import type { Json } from '../../../base/json';
import { remembered } from '../../../base/remembered';
import type { FileStore } from '../../../files/file-store';
import { itemsAt, textAt } from './build-files';
import type { BoardDefinition } from './hardware';

export interface BoardTarget {
  /** As `west build -b` takes it. */
  name: string;
  board: string;
  /** The SoC, its cluster and the variants. */
  qualifiers: string[];
  revision: string | undefined;
  /** The board's own folder, then those of its extensions. */
  folders: string[];
  /** The file names without their extension: the full one, and for a board with one SoC the one without it. */
  stems: string[];
  /** The same with the revision. */
  revisedStems: string[];
  dts: string;
}

export class BoardTargets {
  private readonly definitions = groupBy(this.all, ({ name }) => name);

  /** With each revision, the default one first. A combination that has no .dts can't be built and is left out. */
  readonly ofBoard = remembered(Infinity, (board): BoardTarget[] => {
    const definitions = (this.definitions.get(board) ?? []).toSorted(
      (a, b) => Number(a.isExtension) - Number(b.isExtension),
    );
    const folders = [...new Set(definitions.map(({ folder }) => folder))];
    const added = definitions.flatMap(({ variants }) =>
      variants.flatMap((each) => variantsOf(each, textAt(each, 'qualifier')?.split('/') ?? [])),
    );
    const socs = definitions.flatMap((definition) => definition.socs);
    const all = [...socs.flatMap((soc) => this.qualifiersOf(soc)), ...added];
    const hasOneSoc = new Set(all.map(([soc]) => soc)).size === 1;
    const { revision } = definitions.find((each) => each.revision) ?? {};
    const listed = itemsAt(revision, 'revisions').flatMap((each) => textAt(each, 'name') ?? []);
    const revisions = [...new Set([textAt(revision, 'default') ?? '', ...listed])];
    return (all.length > 0 ? all : [[]]).flatMap((qualifiers) => {
      const stems = [qualifiers, ...(hasOneSoc ? [qualifiers.slice(1)] : [])].map((parts) =>
        [board, ...parts].join('_'),
      );
      const paths = folders.flatMap((folder) => stems.map((stem) => join(folder, `${stem}.dts`)));
      const dts = paths.findLast((path) => this.files.kindOf(path) === 'file');
      if (dts === undefined) return [];
      return revisions.map((each, index) => ({
        name: [index === 0 ? board : `${board}@${each}`, ...qualifiers].join('/'),
        revision: each || undefined,
        revisedStems: each ? stems.map((stem) => `${stem}_${each.replaceAll('.', '_')}`) : [],
        ...{ board, qualifiers, folders, stems, dts },
      }));
    });
  });

  constructor(
    private readonly files: FileStore,
    private readonly all: BoardDefinition[],
    private readonly clustersOf: (soc: string) => string[],
  ) {}

  get boardNames(): string[] {
    return [...this.definitions.keys()];
  }

  get targets(): BoardTarget[] {
    return this.boardNames.flatMap(this.ofBoard);
  }

  inFolder(folder: string): BoardTarget[] {
    return this.all.flatMap((definition) => (definition.folder === folder ? this.ofBoard(definition.name) : []));
  }

  /** The targets of the boards whose names a file's name begins with. */
  beginning(stem: string): BoardTarget[] {
    return stem.split('_').flatMap((_, index, parts) => this.ofBoard(parts.slice(0, parts.length - index).join('_')));
  }

  /** The target for which the build picks up a file of this name. */
  withStem(stem: string): BoardTarget | undefined {
    return this.beginning(stem).find(({ stems, revisedStems }) => stems.includes(stem) || revisedStems.includes(stem));
  }

  /** As the user writes it: a sole SoC may be left out, and a revision may be short or lie between two. */
  find(name: string): BoardTarget | undefined {
    const [head, ...qualifiers] = name.split('/');
    const [board, revision] = head.split('@');
    const fits = (target: BoardTarget): boolean =>
      target.qualifiers.slice(1).join() === qualifiers.slice(1).join() &&
      (qualifiers[0]
        ? target.qualifiers[0] === qualifiers[0]
        : target.stems.length > 1 || target.qualifiers.length === 0);
    const targets = this.ofBoard(board).filter(fits);
    if (!revision) return targets[0];
    const padded = (text = ''): string => (/^\d/.test(text) ? `${text}.0.0`.split('.').slice(0, 3).join('.') : text);
    const compare = (one?: string, other?: string): number =>
      padded(one).localeCompare(padded(other), 'en', { numeric: true });
    const isOrdered = /^([\d.]+|[A-Z])$/.test(revision);
    const older = targets.filter(
      (each) => each.revision === revision || (isOrdered && compare(each.revision, revision) <= 0),
    );
    return older.sort((a, b) => compare(a.revision, b.revision)).at(-1);
  }

  private qualifiersOf(soc: Json): string[][] {
    const name = textAt(soc, 'name') ?? '';
    const clusters = this.clustersOf(name);
    const variants = itemsAt(soc, 'variants').flatMap((variant) => {
      const cluster = textAt(variant, 'cpucluster');
      return variantsOf(variant, cluster === undefined ? [name] : [name, cluster]);
    });
    return [...(clusters.length > 0 ? clusters.map((cluster) => [name, cluster]) : [[name]]), ...variants];
  }
}

function variantsOf(variant: Json, above: string[]): string[][] {
  const own = [...above, textAt(variant, 'name') ?? ''];
  return [own, ...itemsAt(variant, 'variants').flatMap((inner) => variantsOf(inner, own))];
}
