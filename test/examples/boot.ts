// Mistakes in boot scripts and environments.
import { ENV_FILE, inBootingTree } from '../unit/boot/trees';
import type { Example, Examples } from './example';

const script = (text: string): Example => ({ shown: `//- boot.cmd\n${text}` });
const inTree = (shown: string): Example => ({ shown, scaffold: inBootingTree });
const header = (entries: string) => inTree(`//- include/configs/wren.h\n#define CFG_EXTRA_ENV_SETTINGS \\\n${entries}`);

export const BOOT_EXAMPLES: Examples = {
  'script-syntax': script('if load mmc 0:1 ${fdt_addr_r} wren.dtb«→;» then\n  echo Loaded\nfi'),
  'script-open-quote': script('setenv bootargs "console=ttyS0 rootwait«→"»'),
  'script-arguments': script('setenv console«=→ »ttyS0'),
  'unknown-command': script('«fatlaod→fatload» mmc 0:1 ${kernel_addr_r} zImage'),
  'run-undefined': inTree(`${ENV_FILE}\nmmcboot=echo Booting\nbootcmd=run «mmcbot→mmcboot»`),
  'misspelt-variable': script('load mmc 0:1 ${«kernel_adr_r→kernel_addr_r»} zImage'),
  'env-missing-nul': header('  "fdtfile=wren.dtb«→\\0»" \\\n  "mmcdev=0\\0"'),
  'env-stray-nul': header('  "fdtfile=wren.dtb\\0«\\0→»" \\\n  "mmcdev=0\\0"'),
  'env-spaced-name': inTree(`${ENV_FILE}\nfdtfile=wren.dtb\nmmcdev« = →=»0`),
  'image-overlap': script(
    'load mmc 0:1 80200000 Image\nload mmc 0:1 «80300000→88000000» wren.dtb\nbooti 80200000 - «80300000→88000000»',
  ),
  'load-address': inTree(
    `${ENV_FILE}\nkernel_addr_r=«0x8200000→0x82000000»\nbootcmd=load mmc 0 \${kernel_addr_r} zImage; bootz \${kernel_addr_r}`,
  ),
  'boot-address': script(
    'load mmc 0:1 ${kernel_addr_r} zImage\nload mmc 0:1 ${fdt_addr_r} wren.dtb\nbootz ${kernel_addr_r} «→- »${fdt_addr_r}',
  ),
  'flash-not-erased': script('nand erase 280000 «400000→500000»\nnand write ${loadaddr} 280000 500000'),
  'flash-partition': script('setenv mtdparts nand:2m(u-boot),4m(kernel),-(rootfs)\nnand erase 200000 «500000→400000»'),
  'env-in-partition': inTree(`//- configs/wren_defconfig
CONFIG_ENV_IS_IN_NAND=y
CONFIG_ENV_OFFSET=«0x200000→0x1e0000»
CONFIG_ENV_SIZE=0x20000
CONFIG_MTDPARTS_DEFAULT="nand:1920k(u-boot),128k(env),-(kernel)"`),
  'console-mismatch': inTree(`${ENV_FILE}
bootargs=console=«ttyS0→ttyS2»
bootcmd=bootz
//- arch/arm/dts/wren.dts
/dts-v1/;
/ {
  aliases { serial2 = &uart; };
  chosen { stdout-path = "serial2:115200n8"; };
  uart: serial { };
};`),
  'phase-tag-missing': {
    shown: `//- arch/arm/dts/wren.dts
/dts-v1/;
/ {
  pinctrl {
    compatible = "acme,pinctrl";
    bootph-pre-ram;
    uart_pins: uart-pins { «→bootph-pre-ram; »};
  };
  serial { pinctrl-0 = <&uart_pins>; bootph-pre-ram; };
};
//- configs/wren_defconfig
CONFIG_SPL_OF_CONTROL=y
CONFIG_SPL_PINCTRL=y`,
    scaffold: inBootingTree,
  },
  'fit-unit-address': { shown: '//- image.its\n/dts-v1/;\n/ {\n  images {\n    «kernel@1→kernel-1» { type = "kernel"; };\n  };\n};' },
};
