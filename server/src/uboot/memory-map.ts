// What lies where in RAM or on a flash chip. The hovers, the Boot view and `dtlens boot` all draw it from here.
import type { Span } from '../text/source-file';
import type { BootReport } from './atags/boot-report';
import { extentOf } from './atags/boot-summary';
import { listSize } from './atags/tag-list';

export interface Area {
  kind: 'bank' | 'image' | 'tags' | 'u-boot' | 'page tables' | 'reserved' | 'partition' | 'environment' | 'transfer';
  name: string;
  start: bigint;
  /** Missing where only a build or a boot can tell. */
  size?: bigint;
  /** For an image: how far it is to the next thing that it must not reach. */
  room?: bigint;
  span?: Span;
}

/** Sorted by address. `added` is what a script and the devicetree put there. */
export function ramMap(report: BootReport | undefined, added: Area[]): Area[] {
  const areas = byAddress([...(report ? fixedAreas(report) : []), ...added]);
  const ends = areas.flatMap(({ kind, start, size }) => (kind !== 'bank' ? start : size ? start + size : []));
  return areas.map((area) => {
    if (area.kind !== 'image') return area;
    const limits = ends.filter((end) => end > area.start);
    return { ...area, room: limits.length > 0 ? limits.reduce((a, b) => (a < b ? a : b)) - area.start : undefined };
  });
}

export function byAddress(areas: Area[]): Area[] {
  return areas.toSorted((a, b) => Number(a.start - b.start));
}

function fixedAreas({ memory, address, tags }: BootReport): Area[] {
  const banks = memory.banks.flatMap((bank, index): Area | [] =>
    bank.start === undefined || bank.size === 0n
      ? []
      : { kind: 'bank', name: `RAM bank ${index}, ${extentOf(bank)}`, start: bank.start, size: bank.size },
  );
  if (banks.length === 0 && memory.ramBase !== undefined)
    banks.push({ kind: 'bank', name: 'RAM', start: memory.ramBase });
  const name = `the tag list${tags.at(-1)?.isOffsetExact ? '' : ', at least'}`;
  const list: Area[] =
    tags.length > 0 && address !== undefined ? [{ kind: 'tags', name, start: address, size: listSize(tags) }] : [];
  return [...banks, ...list, ...memory.regions.filter(({ kind }) => kind !== 'image')];
}
