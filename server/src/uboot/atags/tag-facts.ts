// The tags of the 32-bit ARM boot protocol. Their ids and sizes are the same in every U-Boot and every Linux.

export interface TagFact {
  name: string;
  id: bigint;
  /** In 32-bit words, with the two of the header. Missing where it depends on the contents. */
  words?: number;
  about: string;
  /** The middle of the name of bootm's function, as in `setup_start_tag`. Missing if bootm never writes the tag. */
  writer?: string;
  /** Any of these options turns the tag on. Missing for a tag that every list has. */
  options?: string[];
}

export const TAGS: TagFact[] = [
  {
    name: 'ATAG_CORE',
    id: 0x54410001n,
    words: 5,
    writer: 'start',
    about: 'Opens the list: flags, page size and root device.',
  },
  {
    name: 'ATAG_MEM',
    id: 0x54410002n,
    words: 4,
    writer: 'memory',
    options: ['CONFIG_SETUP_MEMORY_TAGS'],
    about: 'One bank of RAM: its size, then its start.',
  },
  {
    name: 'ATAG_CMDLINE',
    id: 0x54410009n,
    writer: 'commandline',
    options: ['CONFIG_CMDLINE_TAG'],
    about: "The kernel's command line, from the variable bootargs.",
  },
  {
    name: 'ATAG_INITRD2',
    id: 0x54420005n,
    words: 4,
    writer: 'initrd',
    options: ['CONFIG_INITRD_TAG'],
    about: "The ramdisk's physical start, then its size.",
  },
  {
    name: 'ATAG_SERIAL',
    id: 0x54410006n,
    words: 4,
    writer: 'serial',
    options: ['CONFIG_SERIAL_TAG'],
    about: "The board's serial number: the low word, then the high.",
  },
  {
    name: 'ATAG_REVISION',
    id: 0x54410007n,
    words: 3,
    writer: 'revision',
    options: ['CONFIG_REVISION_TAG'],
    about: "The board's revision.",
  },
  {
    name: 'ATAG_VIDEOLFB',
    id: 0x54410008n,
    words: 8,
    writer: 'videolfb',
    options: ['CONFIG_LCD', 'CONFIG_VFD'],
    about: 'A linear frame buffer.',
  },
  {
    name: 'ATAG_NONE',
    id: 0n,
    words: 2,
    writer: 'end',
    about: 'Ends the list. Its size field is 0, though it takes two words.',
  },
  { name: 'ATAG_VIDEOTEXT', id: 0x54410003n, words: 5, about: 'A VGA text display.' },
  { name: 'ATAG_RAMDISK', id: 0x54410004n, words: 5, about: 'How the kernel is to use its ramdisk.' },
  {
    name: 'ATAG_INITRD',
    id: 0x54410005n,
    words: 4,
    about: 'A ramdisk at a virtual address. ATAG_INITRD2 replaces it.',
  },
  { name: 'ATAG_ACORN', id: 0x41000101n, about: 'For the Acorn RiscPC.' },
  { name: 'ATAG_MEMCLK', id: 0x41000402n, words: 3, about: "The Footbridge's memory clock." },
];

export const TAG_OPTIONS = TAGS.flatMap(({ options = [] }) => options.filter((option) => option.includes('_TAG')));
export const TAGS_SWITCH = 'CONFIG_SUPPORT_PASSING_ATAGS';

/** U-Boot counts the header, the NUL and four bytes more, and rounds down. */
export function commandLineWords(bytes: number): number {
  return (8 + bytes + 1 + 4) >> 2;
}
