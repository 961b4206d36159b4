// A board's RAM, and what lies in it when Linux is started.
import type { BoardView } from '../c/board-view';
import { integerOf } from '../c/constants';
import type { BoardSources, CompiledAssignment } from './board-sources';
import type { BootCode } from './boot-code';
import type { LoadAddress } from './environment';

/** A missing field is known only at run time. */
export interface Bank {
  start?: bigint;
  size?: bigint;
  /** The limit passed to get_ram_size(), if the board probes the size. */
  maxSize?: bigint;
}

export interface Region {
  kind: 'u-boot' | 'page tables' | 'image';
  name: string;
  start: bigint;
  /** Missing where only a build or a boot can tell. */
  size?: bigint;
}

export interface Memory {
  ramBase: bigint | undefined;
  banks: Bank[];
  /** CONFIG_NR_DRAM_BANKS has a known value, so `banks` is complete. */
  isCounted: boolean;
  regions: Region[];
}

const MAX_BANKS = 64n;
const SDRAM_BASE = ['CFG_SYS_SDRAM_BASE', 'CONFIG_SYS_SDRAM_BASE', 'CFG_SDRAM_BASE'];
/** Linux puts itself 32 KiB into RAM, and its first page tables just below. */
const KERNEL_OFFSET = 0x8000n;
export const PAGE_TABLES_OFFSET = 0x4000n;

export function readMemory(view: BoardView, sources: BoardSources, code: BootCode, loads: LoadAddress[]): Memory {
  const count = view.number('CONFIG_NR_DRAM_BANKS');
  const isCounted = count !== undefined && count > 0n && count <= MAX_BANKS;
  const banks = readBanks(view, sources, code, isCounted ? Number(count) : 1);
  const ramBase = banks[0].start ?? view.number(...SDRAM_BASE, 'PHYS_SDRAM_1', 'PHYS_SDRAM', 'PHYS_SDRAM_0');
  const regions: Region[] = [
    ...ubootRegions(view, code, banks),
    ...loads.map(({ name, address }): Region => ({ kind: 'image', name, start: address })),
  ];
  if (ramBase !== undefined && view.board.place.arch === 'arm' && !view.has('CONFIG_ARM64')) {
    const [start, size] = [ramBase + PAGE_TABLES_OFFSET, KERNEL_OFFSET - PAGE_TABLES_OFFSET];
    regions.push({ kind: 'page tables', name: "the kernel's first page tables", start, size });
  }
  return { ramBase, banks, isCounted, regions };
}

/** The index of the bank that holds an address. `isCertain` is false where its size isn't known. */
export function bankOf(
  { banks, ramBase }: Memory,
  address: bigint,
): { index: number; start: bigint; isCertain: boolean } | undefined {
  return banks
    .flatMap(({ start: known, size, maxSize }, index) => {
      const start = known ?? (index === 0 ? ramBase : undefined);
      const limit = size ?? maxSize;
      const holds = start !== undefined && start <= address && (limit === undefined || address < start + limit);
      return holds ? { index, start, isCertain: size !== undefined } : [];
    })
    .sort((a, b) => Number(b.isCertain) - Number(a.isCertain) || Number(b.start - a.start))[0];
}

/** True only if no bank could hold the address. */
export function isOutsideRam(memory: Memory, address: bigint): boolean {
  const { banks, ramBase, isCounted } = memory;
  if (ramBase === undefined || bankOf(memory, address)) return false;
  return address < ramBase || (isCounted && banks.every(({ start }) => start !== undefined));
}

function readBanks(view: BoardView, sources: BoardSources, code: BootCode, count: number): Bank[] {
  const assigned = sources.assignments('start', 'size');
  const indexOf = ({ bank, macros }: CompiledAssignment): bigint | undefined => integerOf(bank, macros);
  return Array.from({ length: count }, (_, index): Bank => {
    if (assigned.length > 0) {
      if (assigned.some((each) => indexOf(each) === undefined)) return {};
      const own = assigned.filter((each) => indexOf(each) === BigInt(index));
      // U-Boot clears the table, and passes on even the banks that nothing filled in.
      if (own.length === 0) return { start: 0n, size: 0n };
      const [starts, sizes] = ['start', 'size'].map((wanted) => own.filter(({ field }) => field === wanted));
      return { start: constantOf(starts), size: constantOf(sizes), maxSize: probeLimit(sizes) };
    }
    if (sources.defines('dram_init_banksize')) return {};
    if (!code.relocates)
      return { start: view.number(`PHYS_SDRAM_${index + 1}`), maxSize: view.number(`PHYS_SDRAM_${index + 1}_SIZE`) };
    return index === 0 ? defaultBank(view, sources) : { start: 0n, size: 0n };
  });
}

/** The bank that U-Boot's weak dram_init_banksize() derives from gd->ram_size. */
function defaultBank(view: BoardView, sources: BoardSources): Bank {
  const sizes = sources.assignments('ram_size');
  if (sizes.length === 0) return {};
  const isCut =
    view.has('CONFIG_VERY_BIG_RAM') ||
    sources.defines('get_effective_memsize') ||
    (view.number('CONFIG_SYS_MEM_TOP_HIDE') ?? 0n) > 0n;
  const size = constantOf(sizes);
  return { start: view.number(...SDRAM_BASE), size: isCut ? undefined : size, maxSize: size ?? probeLimit(sizes) };
}

function constantOf(assignments: CompiledAssignment[]): bigint | undefined {
  const values = new Set(
    assignments.map(({ value, macros, isCertain }) => (isCertain ? integerOf(value, macros) : undefined)),
  );
  return values.size === 1 ? [...values][0] : undefined;
}

function probeLimit(sizes: CompiledAssignment[]): bigint | undefined {
  if (sizes.length !== 1 || !sizes[0].isCertain) return undefined;
  const [{ value, macros }] = sizes;
  const comma = value.findIndex(({ text }) => text === ',');
  return value[0].text === 'get_ram_size' && comma > 0 ? integerOf(value.slice(comma + 1, -1), macros) : undefined;
}

function ubootRegions(view: BoardView, code: BootCode, banks: Bank[]): Region[] {
  const heap = view.number('CONFIG_SYS_MALLOC_LEN', 'CFG_MALLOC_LEN');
  if (code.relocates) {
    const used = banks.filter(({ size }) => size !== 0n);
    const [{ start, size } = {}] = used;
    if (used.length !== 1 || start === undefined || size === undefined || !heap || heap >= size) return [];
    // U-Boot's image size is unknown, so the heap's size is a lower bound.
    return [{ kind: 'u-boot', name: 'U-Boot, which moves to the top of RAM', start: start + size - heap, size: heap }];
  }
  let top = view.number('TEXT_BASE', 'CONFIG_SYS_TEXT_BASE');
  if (top === undefined) return [];
  const regions: Region[] = [{ kind: 'u-boot', name: "U-Boot's code", start: top }];
  const [irq, fiq] = ['IRQ', 'FIQ'].map((mode) =>
    view.has('CONFIG_USE_IRQ') ? view.number(`CONFIG_STACKSIZE_${mode}`) : 0n,
  );
  const below: [string, bigint | undefined][] = [
    ["U-Boot's heap", heap],
    ["U-Boot's global data", view.number('CONFIG_SYS_GBL_DATA_SIZE', 'CFG_GBL_DATA_SIZE')],
    ["U-Boot's IRQ stack", irq],
    ["U-Boot's FIQ stack", fiq],
    ["U-Boot's stack", view.number('CONFIG_STACKSIZE')],
  ];
  for (const [name, size] of below) {
    if (size === undefined || size < 0n || size > top) break;
    top -= size;
    if (size > 0n) regions.push({ kind: 'u-boot', name, start: top, size });
  }
  return regions;
}
