// Linux takes a partition table as written, so writing to one partition may destroy a neighbour.
import { hex, type Region, regionsOf, sizeCells } from '../../devicetree/cells/addresses';
import { locate } from '../../devicetree/compilation';
import { type Repair, replacing } from '../../devicetree/parse/reporter';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';
import { type Check, type CheckedTree, defineCheck, setHere } from '../check';
import { lastWritten } from './last-written';

interface Partition extends Region {
  reg: DtProperty;
  name: string;
  end: bigint;
}

/** The `reg` of these is the flash itself. That of a NAND or SPI flash is a register window or a chip select. */
const MAPPED_FLASH = /^(cfi-flash|jedec-flash|mtd-r[ao]m|soc-nv-flash)$/;
const TABLE = /^fixed-(sub)?partitions$/;

function isCompatible(node: DtNode, pattern: RegExp): boolean {
  return node.get('compatible')?.strings?.some((name) => pattern.test(name)) ?? false;
}

/** Older boards put their partitions straight into the flash's node. */
function tablesOf(checked: CheckedTree): Map<DtNode, Partition[]> {
  const tables = new Map<DtNode, Partition[]>();
  for (const { parent, name } of checked.nodes) {
    const mayBeTable = parent && (name.startsWith('partition@') || parent.name.startsWith('partition'));
    if (!mayBeTable || tables.has(parent)) continue;
    const isDedicated = parent.name === 'partitions' || isCompatible(parent, TABLE);
    const members = parent.children.filter((child) => isDedicated || child.name.startsWith('partition@'));
    tables.set(parent, members.flatMap(partitionOf));
  }
  return tables;
}

/** Leaves out one of size 0, which means the rest of the flash. */
function partitionOf(node: DtNode): Partition[] {
  const regions = node.enabled && node.parent?.get('#size-cells') ? regionsOf(node) : undefined;
  if (regions?.length !== 1 || regions[0].size === 0n) return [];
  const [region] = regions;
  const label = node.get('label')?.strings?.[0];
  const name = label ? `"${label}"` : (node.labels.at(-1)?.name ?? node.name);
  return [{ ...region, reg: node.get('reg')!, name, end: region.address + region.size }];
}

/** The `reg` that gives the size of what a table divides. */
function containerOf(table: DtNode): { reg: DtProperty; name: string; size: bigint } | undefined {
  const node = table.name === 'partitions' ? table.parent! : table;
  if (!isCompatible(node, MAPPED_FLASH))
    return node.name.startsWith('partition@') || node.parent?.name === 'partitions' ? partitionOf(node)[0] : undefined;
  const size = regionsOf(node)?.reduce((sum, region) => sum + region.size, 0n);
  return size ? { reg: node.get('reg')!, name: 'the flash', size } : undefined;
}

function rangeOf({ name, address, end }: Partition): string {
  return `${name} (${hex(address)} to ${hex(end - 1n)})`;
}

function cellsOf({ cells }: Region): Extent {
  return { start: cells[0].start, end: cells[cells.length - 1].end };
}

function shrinkingRepair({ name, address, cells, reg }: Partition, end: bigint): Repair | undefined {
  const size = end - address;
  const isInLastCell = cells.slice(-sizeCells(reg.node.parent!), -1).every(({ value }) => value === 0);
  return size > 0n && isInLastCell ? replacing(`Shrink ${name} to ${hex(size)}`, cells.at(-1)!, hex(size)) : undefined;
}

function tableExample(partitions: string): string {
  return `partitions {\n\tcompatible = "fixed-partitions";\n\t#address-cells = <1>;\n\t#size-cells = <1>;\n${partitions}\n};`;
}

export const PARTITION_CHECKS: Check[] = [
  defineCheck('lint', 'partition-overlap', {
    about: 'Two flash partitions overlap in part. One that holds others whole is taken as a second view of them.',
    example: tableExample('\tboot@0 { reg = <0 «0x50000→0x40000»>; };\n\tenv@40000 { reg = <0x40000 0x20000>; };'),
    isPortable: true,
    run(checked, fail) {
      const fileOf = (partition: Partition): unknown => locate(checked.compilation, partition.cells[0]).file;
      for (const partitions of tablesOf(checked).values()) {
        for (const lower of partitions) {
          const upper = partitions.find(
            ({ address, end }) => lower.address < address && address < lower.end && lower.end < end,
          );
          if (!upper) continue;
          const [blamed, other] = lastWritten(lower.reg, upper.reg) === lower.reg ? [lower, upper] : [upper, lower];
          fail(blamed.reg, `${rangeOf(blamed)} overlaps ${rangeOf(other)}, so writing one destroys part of the other`, {
            at: cellsOf(blamed),
            related: [{ extent: cellsOf(other), message: `${other.name} is here` }],
            repair: fileOf(lower) === fileOf(blamed) ? shrinkingRepair(lower, upper.address) : undefined,
            involves: [other.reg.node],
          });
        }
      }
    },
  }),
  defineCheck('lint', 'partition-past-end', {
    about: 'A partition runs past the end of the partition that holds it, or of a memory-mapped flash.',
    example: `#address-cells = <1>;\n#size-cells = <1>;\nflash@0 {\n\tcompatible = "cfi-flash";\n\treg = <0 0x100000>;\n${tableExample(
      '\troot@40000 { reg = <0x40000 «0x100000→0xc0000»>; };',
    ).replace(/^/gm, '\t')}\n};`,
    isPortable: true,
    run(checked, fail) {
      for (const [table, partitions] of tablesOf(checked)) {
        const container = containerOf(table);
        for (const partition of partitions) {
          if (!container || partition.end <= container.size) continue;
          const isResized = lastWritten(partition.reg, container.reg) === container.reg;
          const message = `${rangeOf(partition)} runs past the end of ${container.name}, whose size is ${hex(container.size)}`;
          const [blamed, other] = isResized ? [container.reg, partition.reg] : [partition.reg, container.reg];
          fail(blamed, message, {
            at: blamed.valueExtent,
            related: setHere(other, other.valueExtent),
            repair: isResized ? undefined : shrinkingRepair(partition, container.size),
            involves: [partition.reg.node],
          });
        }
      }
    },
  }),
];
