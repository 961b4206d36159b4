// The usual sequences of U-Boot's shell. `\$` is the shell's own dollar sign.

/** By name: what it does, and its commands. */
export const SHELL_SNIPPETS: Record<string, [about: string, lines: string[]]> = {
  'boot-from-disk': [
    'Load a kernel and a devicetree from a partition, and start them',
    [
      'setenv bootargs "console=${1:ttyS0},115200 root=${2:/dev/mmcblk0p2} rootwait"',
      'load ${3:mmc 0:1} \\${kernel_addr_r} ${4:Image}',
      'load $3 \\${fdt_addr_r} ${5:\\${fdtfile\\}}',
      '${6|booti,bootz,bootm|} \\${kernel_addr_r} - \\${fdt_addr_r}',
    ],
  ],
  'boot-with-ramdisk': [
    'The same with a raw ramdisk, which is loaded last so that filesize is its size',
    [
      'load ${1:mmc 0:1} \\${kernel_addr_r} ${2:Image}',
      'load $1 \\${fdt_addr_r} ${3:\\${fdtfile\\}}',
      'load $1 \\${ramdisk_addr_r} ${4:initrd.img}',
      '${5|booti,bootz|} \\${kernel_addr_r} \\${ramdisk_addr_r}:\\${filesize} \\${fdt_addr_r}',
    ],
  ],
  'boot-from-network': [
    'Fetch a kernel and a devicetree by TFTP, with the root on NFS',
    [
      'setenv bootargs "console=${1:ttyS0},115200 root=/dev/nfs nfsroot=\\${serverip}:${2:/srv/nfs},v3 ip=dhcp"',
      'dhcp \\${kernel_addr_r} ${3:Image}',
      'tftpboot \\${fdt_addr_r} ${4:\\${fdtfile\\}}',
      '${5|booti,bootz,bootm|} \\${kernel_addr_r} - \\${fdt_addr_r}',
    ],
  ],
  'boot-fit': [
    'Load a FIT and start one of its configurations',
    ['load ${1:mmc 0:1} \\${loadaddr} ${2:image.itb}', 'bootm \\${loadaddr}#${3:conf-1}'],
  ],
  'apply-overlay': [
    'Apply an overlay to the devicetree that is loaded',
    [
      'fdt addr \\${fdt_addr_r}',
      'fdt resize 0x10000',
      'load ${1:mmc 0:1} \\${fdtoverlay_addr_r} ${2:overlay.dtbo}',
      'fdt apply \\${fdtoverlay_addr_r}',
    ],
  ],
  'write-nand': [
    'Erase a part of NAND and write a file to it, if that could be loaded',
    [
      'load ${1:mmc 0:1} \\${loadaddr} ${2:uImage} && nand erase ${3:0x280000} ${4:0x500000} && nand write \\${loadaddr} $3 $4',
    ],
  ],
  'write-spi-flash': [
    'Write a file to SPI flash, if it could be loaded',
    ['load ${1:mmc 0:1} \\${loadaddr} ${2:u-boot.bin} && sf probe && sf update \\${loadaddr} ${3:0} \\${filesize}'],
  ],
  if: ['if … then … fi', ['if ${1:test -n "\\${name\\}"}; then ${2:echo}; fi']],
  for: ['for … in … do … done', ['for ${1:name} in ${2:a b}; do ${3:echo}; done']],
};
