// The commands that most builds of U-Boot have, for scripts that are written with no U-Boot tree at hand.

export interface StandardCommand {
  about: string;
  /** Its arguments. */
  synopsis: string;
  subcommands: string[];
  /** The most words that it takes in any release, with its name. */
  maxWords: number | undefined;
}

const DISK_FILE = 'INTERFACE [DEVICE[:PARTITION] [ADDRESS [FILE [BYTES [OFFSET]]]]]';
const DISK_FOLDER = 'INTERFACE [DEVICE[:PARTITION] [FOLDER]]';
const NETWORK_FILE = '[ADDRESS] [[SERVER:]FILE]';
const IMAGES = '[KERNEL [RAMDISK[:SIZE] | - [DEVICETREE]]]';
const DISK = 'info device part read write';

/** About, synopsis, subcommands and the most words. */
const TABLE: Record<string, [string, string?, string?, number?]> = {
  askenv: ['Asks at the console for the value of a variable', 'NAME [PROMPT] [LENGTH]'],
  bdinfo: ["Prints the board's RAM banks, clocks and addresses"],
  boot: ['Runs the variable bootcmd'],
  bootefi: ['Starts an EFI program', 'ADDRESS [DEVICETREE] | bootmgr', 'bootmgr hello selftest'],
  bootflow: [
    'Looks for something to boot on the boot devices',
    'scan [-lb] [DEVICE] | …',
    'scan list select info boot menu cmdline',
  ],
  booti: ['Starts a Linux Image, on arm64 and RISC-V', IMAGES],
  bootm: [
    'Starts a uImage or a FIT',
    '[IMAGE[#CONFIGURATION] [RAMDISK | - [DEVICETREE]]]',
    'start loados ramdisk fdt cmdline prep go',
  ],
  bootmenu: ['Shows the menu of the variables bootmenu_0, bootmenu_1 and so on', '[SECONDS]'],
  bootp: ['Gets an IP address by BOOTP, then loads a file by TFTP', NETWORK_FILE],
  bootz: ['Starts a zImage, on 32-bit ARM', IMAGES],
  cmp: ['Compares two areas of memory', 'ADDRESS ADDRESS COUNT'],
  cp: ['Copies memory. COUNT is in words, or in bytes for cp.b', 'FROM TO COUNT'],
  crc32: ['Computes the checksum of an area of memory', 'ADDRESS BYTES [RESULT]'],
  dfu: ['Lets a USB host write the places in dfu_alt_info', 'CONTROLLER [INTERFACE DEVICE]'],
  dhcp: ['Gets an IP address by DHCP, then loads a file by TFTP unless autoload is "no"', NETWORK_FILE],
  echo: ['Prints its arguments', '[TEXT…]'],
  editenv: ['Edits a variable at the console', 'NAME'],
  env: [
    'Changes the environment',
    'import [-t] ADDRESS [BYTES] | …',
    'default delete edit erase exists export import info load print run save set',
  ],
  erase: ['Erases NOR flash', 'START END | START +BYTES | all'],
  exit: ['Leaves the script', '[STATUS]'],
  ext2load: ['Loads a file from ext2', DISK_FILE, '', 7],
  ext4load: ['Loads a file from ext4', DISK_FILE, '', 7],
  ext4ls: ['Lists a folder on ext4', DISK_FOLDER],
  false: ['Fails'],
  fastboot: ['Serves the fastboot protocol', 'usb CONTROLLER | udp'],
  fatload: ['Loads a file from FAT', DISK_FILE, '', 7],
  fatls: ['Lists a folder on FAT', DISK_FOLDER],
  fatwrite: ['Writes a file to FAT', 'INTERFACE DEVICE[:PARTITION] ADDRESS FILE BYTES'],
  fdt: [
    'Reads and changes a devicetree in RAM',
    'addr ADDRESS | resize [BYTES] | apply ADDRESS | …',
    'addr apply boardsetup chosen get header list mknode move print resize rm rsvmem set',
  ],
  go: ['Jumps to a program in memory', 'ADDRESS [ARGUMENT…]'],
  gpio: ['Reads or drives a GPIO line', 'ACTION PIN', 'clear input read set status toggle'],
  gpt: [
    'Reads and writes a GUID partition table',
    'ACTION INTERFACE DEVICE [LAYOUT]',
    'guid read rename setenv swap verify write',
  ],
  help: ['Lists the commands, or explains some', '[COMMAND…]'],
  i2c: ['Talks to I2C devices', 'ACTION …', 'bus dev md mw probe read speed write'],
  iminfo: ["Prints an image's header and verifies its checksums", '[ADDRESS…]'],
  itest: [
    'Compares two hexadecimal numbers. *ADDRESS reads memory, and itest.s compares text',
    'VALUE OPERATOR VALUE',
    '',
    4,
  ],
  led: ['Switches an LED', 'LABEL on|off|toggle'],
  load: ['Loads a file from any file system, and sets filesize', DISK_FILE, '', 7],
  loadb: ['Receives a file over the console by Kermit', '[ADDRESS [BAUD]]'],
  loady: ['Receives a file over the console by YMODEM', '[ADDRESS [BAUD]]'],
  ls: ['Lists a folder on any file system', DISK_FOLDER],
  md: ['Prints memory', 'ADDRESS [COUNT]'],
  mmc: [
    'Uses an SD card or eMMC. Offsets and counts are in blocks',
    'dev [DEVICE] | read ADDRESS BLOCK COUNT | …',
    'bootbus dev erase info init list part partconf read rescan write',
  ],
  mtd: [
    'Uses any flash by the name of a partition',
    'ACTION NAME [ADDRESS] [OFFSET [BYTES]]',
    'bad dump erase list read write',
  ],
  mtdparts: ['Lists or changes the flash partitions', '[ACTION]', 'add default del delall'],
  mw: ['Fills memory with a value', 'ADDRESS VALUE [COUNT]'],
  nand: [
    'Uses NAND flash',
    'erase OFFSET BYTES | read|write ADDRESS OFFSET|PARTITION BYTES | …',
    'bad device dump erase erase.chip erase.part info read scrub write',
  ],
  nfs: ['Loads a file by NFS', NETWORK_FILE],
  nvme: ['Uses NVMe disks', 'ACTION …', `scan ${DISK}`],
  part: [
    'Reads a partition table into variables',
    'ACTION INTERFACE DEVICE[:PARTITION] [VARIABLE]',
    'list number size start type uuid',
  ],
  pci: ['Lists and sets up PCI devices', '[ACTION]', 'enum header regions'],
  ping: ['Succeeds if a host answers', 'HOST'],
  poweroff: ['Switches the board off'],
  printenv: ['Prints variables', '[NAME…]'],
  protect: ['Locks or unlocks NOR flash', 'on|off START END', 'on off'],
  pxe: ['Boots by a pxelinux configuration from the network', 'ACTION', 'get boot'],
  reset: ['Restarts the board'],
  run: ['Runs the commands in each variable, up to the first that fails', 'NAME…'],
  saveenv: ['Writes the environment to its storage', '', '', 1],
  scsi: ['Uses SCSI and SATA disks', 'ACTION …', `scan reset ${DISK}`],
  setenv: ['Sets a variable, or deletes it if no value follows', 'NAME [VALUE…]'],
  setexpr: [
    'Sets a variable to a hexadecimal result, or to edited text',
    'NAME VALUE [OPERATOR VALUE] | NAME sub|gsub PATTERN TEXT [SOURCE]',
  ],
  sf: [
    'Uses SPI flash',
    'probe | erase OFFSET [+]BYTES | read|write|update ADDRESS OFFSET BYTES',
    'erase probe protect read update write',
  ],
  size: ["Sets filesize to a file's size", 'INTERFACE DEVICE[:PARTITION] FILE'],
  sleep: ['Waits', 'SECONDS', '', 2],
  source: ['Runs a script that mkimage has wrapped', '[ADDRESS]', '', 2],
  sysboot: ['Boots by an extlinux.conf', 'INTERFACE DEVICE[:PARTITION] ext2|fat|any [ADDRESS [FILE]]'],
  test: [
    'Compares text or decimal numbers, or looks for a file',
    'A = B | A -lt B | -n A | -z A | -e INTERFACE DEVICE FILE',
  ],
  tftpboot: ['Loads a file by TFTP, and sets filesize', NETWORK_FILE],
  true: ['Succeeds'],
  ubi: [
    'Uses UBI volumes',
    'part PARTITION | read ADDRESS VOLUME | …',
    'check create detach info part read remove write',
  ],
  ubifsload: ['Loads a file from the mounted UBIFS', 'ADDRESS FILE [BYTES]'],
  ubifsmount: ['Mounts a UBIFS volume', 'VOLUME'],
  ums: ['Offers a disk to a USB host', 'CONTROLLER [INTERFACE] DEVICE'],
  unzip: ['Unpacks gzip data in memory', 'FROM TO [BYTES]'],
  usb: ['Uses USB devices', 'ACTION …', 'dev info part read reset start stop storage tree write'],
  version: ["Prints U-Boot's version"],
  wget: ['Loads a file by HTTP', '[ADDRESS] URL'],
};

export const STANDARD_COMMANDS: ReadonlyMap<string, StandardCommand> = new Map(
  Object.entries(TABLE).map(([name, [about, synopsis = '', subcommands = '', maxWords]]) => [
    name,
    { about, synopsis, subcommands: subcommands.match(/\S+/g) ?? [], maxWords },
  ]),
);

/** Real commands whose names are close to a standard one, and so are no slips of the keyboard. */
export const RARER_COMMANDS: readonly string[] = `
  boota bootd bootdev bootelf bootvx bootk bootr bootrk btrload eraseenv ext2ls ext4size ext4write extload fatinfo
  fatrm fatsize fsload getenv grepenv imxtract loadm loads loadx nboot ping6 dhcp6 readenv resetenv defenv saves showvar
  tftpput ubifsls ubifsumount unlz4 usbboot zboot zfsload mtest sspi sleepms msleep fitload`
  .trim()
  .split(/\s+/);

/** An exact name wins, and then a prefix that only one command has. All from the first dot is ignored. */
export function commandsMatching(word: string, names: Iterable<string>): string[] {
  const name = word.split('.', 1)[0];
  const matching = [...names].filter((each) => each.startsWith(name));
  return matching.includes(name) ? [name] : matching;
}
