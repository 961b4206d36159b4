// Raspberry Pi's kernel: Linux with a folder of overlays, which the firmware applies to whichever board it boots.
import { basename, join } from 'node:path';
import { isInside } from '../../files/folders';
import { LINUX, linuxTree } from './linux';
import type { TreeKind } from './tree-kind';

const OVERLAYS = 'arch/arm/boot/dts/overlays';
/** Before Linux 6.5 the 32-bit boards had no vendor folders. Most 64-bit ones only include their namesakes. */
const BOARD_FOLDERS = ['arch/arm/boot/dts/broadcom', 'arch/arm/boot/dts', 'arch/arm64/boot/dts/broadcom'];
const BOARD = /^bcm27\d\d.*-rpi-.*\.dts$/;
/** The models that most overlays are written on. */
const USUAL_BOARDS = ['bcm2711-rpi-4-b.dts', 'bcm2712-rpi-5-b.dts', 'bcm2710-rpi-3-b.dts'];

export const RASPBERRY_PI: TreeKind = {
  findRoot(files, folder) {
    const root = LINUX.findRoot(files, folder);
    return root !== undefined && files.kindOf(join(root, OVERLAYS, 'README')) === 'file' ? root : undefined;
  },
  open(files, root) {
    const boardsOf = (soc: string): string[] => {
      const all = BOARD_FOLDERS.flatMap((folder) =>
        files
          .list(join(root, folder))
          .flatMap((name) => (BOARD.test(name) && name.startsWith(soc) ? join(root, folder, name) : [])),
      );
      const names = new Set([...USUAL_BOARDS, ...all.map((path) => basename(path))]);
      return [...names].flatMap((name) => all.find((path) => basename(path) === name) ?? []);
    };
    return {
      ...linuxTree(files, root),
      kind: 'Raspberry Pi Linux',
      skipsValidation: (source) => isInside(join(root, OVERLAYS), source),
      boardsFor(overlay, compatibles) {
        const socs = compatibles.flatMap((compatible) => /^brcm,(bcm2[78]\d\d)$/.exec(compatible)?.[1] ?? []);
        if (socs.length === 0) return isInside(join(root, OVERLAYS), overlay) ? boardsOf('') : [];
        // By convention only these two mean their own SoC. `brcm,bcm2835` and the older names mean any model.
        return socs.every((soc) => /271[12]/.test(soc)) ? socs.flatMap(boardsOf) : boardsOf('');
      },
    };
  },
};
