// A boot loader probes a device only when it needs it, so two may want one thing and never meet.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Extent } from '../../preprocess/expanded-text';

const BOOT_MEDIUM = /mmc|sd(hc|io)|spi|sfc|nand|flash|hyperbus/;

/** U-Boot's additions to a board describe lines, pins and chips again for its own drivers. */
export function isUbootAddition(compilation: Compilation, extent: Extent): boolean {
  return locate(compilation, extent).file.path.endsWith('u-boot.dtsi');
}

/** Straps choose one of them, so they often share pins. */
export function areBootMedia(devices: DtNode[]): boolean {
  return devices.every(({ baseName }) => BOOT_MEDIUM.test(baseName));
}
