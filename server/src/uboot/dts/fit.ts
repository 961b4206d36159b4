// The source of a FIT image: its images, its configurations, and the names by which they refer to each other.
import { perObject } from '../../base/remembered';
import type { DeviceTree, DtNode } from '../../devicetree/tree/tree';
import { fileKind } from '../../files/file-kinds';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile } from '../../text/source-file';
import type { UbootSource } from '../uboot-source';

/** Maps each allowed value to its description. */
export type Choices = ReadonlyMap<string, string>;

/** For each property of a configuration that names images, the types of image that suit it. */
export const IMAGE_REFERENCES = new Map([
  ['kernel', ['kernel', 'kernel_noload']],
  ['ramdisk', ['ramdisk']],
  ['fdt', ['flat_dt']],
  ['firmware', ['firmware', 'standalone']],
  ['fpga', ['fpga']],
  ['setup', ['x86_setup']],
  ['script', ['script']],
  ['standalone', ['standalone']],
  ['loadables', []],
]);

const TABLE_NAMES = new Map([
  ['type', 'type'],
  ['arch', 'arch'],
  ['os', 'os'],
  ['compression', 'comp'],
]);

/** For a source outside any U-Boot tree. The user's mkimage may know more values, so others are not errors. */
const COMMON_VALUES: Record<string, string> = {
  type: 'kernel kernel_noload ramdisk flat_dt firmware standalone script filesystem fpga multi tee tfa-bl31 x86_setup copro',
  arch: 'arm arm64 riscv x86 x86_64 powerpc ppc mips mips64 microblaze nios2 m68k sh sandbox arc xtensa',
  os: 'linux u-boot arm-trusted-firmware tee opensbi efi elf vxworks qnx rtems netbsd freebsd openbsd',
  comp: 'none gzip bzip2 lzma lzo lz4 zstd',
};

const tablesIn = perObject((file: SourceFile) => {
  const tables = scan(file).text.matchAll(/\buimage_(\w+)\s*\[\]\s*=\s*\{([^;]*)\}\s*;/g);
  const choicesIn = (rows: string): Choices =>
    new Map([...rows.matchAll(/\{\s*\w+\s*,\s*"([^"]+)"\s*,\s*"([^"]*)"/g)].map(([, name, about]) => [name, about]));
  return new Map([...tables].map(([, name, rows]) => [name, choicesIn(rows)]));
});

export function isFit(path: string): boolean {
  return fileKind(path) === 'fit';
}

/** The nodes that a property's strings must name, if it is such a property. */
export function namedBy({ root }: DeviceTree, node: DtNode, property: string): DtNode[] | undefined {
  const configurations = root.child('configurations');
  if (node === configurations) return property === 'default' ? node.children : undefined;
  return configurations && node.parent === configurations && IMAGE_REFERENCES.has(property)
    ? (root.child('images')?.children ?? [])
    : undefined;
}

/** The values that a property of an image may have, if it is such a property. */
export function valuesOf(
  node: DtNode,
  property: string,
  source: UbootSource | undefined,
): { choices: Choices; areAll: boolean } | undefined {
  const table = node.parent?.path === '/images' ? TABLE_NAMES.get(property) : undefined;
  if (table === undefined) return undefined;
  const file = source?.firstFile('boot/image.c', 'common/image.c');
  const own = file && tablesIn(file).get(table);
  if (own?.size) return { choices: own, areAll: true };
  return { choices: new Map(COMMON_VALUES[table].split(' ').map((name) => [name, ''])), areAll: false };
}
