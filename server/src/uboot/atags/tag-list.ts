// The list that bootm writes, tag by tag.
import { byteSize, hex } from '../addresses';
import type { BoardView } from '../c/board-view';
import type { BoardSources } from './board-sources';
import type { Bank, Memory } from './memory';
import { commandLineWords, TAGS } from './tag-facts';

export interface Tag {
  name: string;
  /** Missing for the board's own tags. */
  id: bigint | undefined;
  /** Bytes from the start of the list, not counting the tags before it whose size isn't known. */
  offset: bigint;
  /** All earlier tags have a known size. */
  isOffsetExact: boolean;
  /** Its size in 32-bit words. Undefined if that is known only at run time. */
  words: number | undefined;
  contents: string;
  /** Without a ramdisk, bootm omits this tag and the later ones start earlier. */
  needsRamdisk: boolean;
}

interface TagInputs {
  view: BoardView;
  sources: BoardSources;
  memory: Memory;
  bootargs: string | undefined;
}

const RUN_TIME = 'known only at run time';

const CONTENTS: Record<string, string> = {
  start: 'flags 0, page size 0, root device 0',
  serial: `from get_board_serial(), ${RUN_TIME}`,
  revision: `from get_board_rev(), ${RUN_TIME}`,
  initrd: "the ramdisk's start and size, if there is one",
  videolfb: `base and size of the frame buffer, ${RUN_TIME}`,
  end: 'ends the list; its size field is 0',
};

type TagWithoutOffset = Pick<Tag, 'name' | 'id' | 'words' | 'contents'>;

/** `order` is `BootCode.order`. */
export function tagList(order: string[], inputs: TagInputs): Tag[] {
  let offset = 0n;
  let isOffsetExact = true;
  return order
    .flatMap((writer) => tagsWrittenBy(writer, inputs))
    .map((entry) => {
      const tag = { ...entry, offset, isOffsetExact, needsRamdisk: entry.name === 'ATAG_INITRD2' };
      offset += BigInt(4 * (entry.words ?? 0));
      isOffsetExact &&= entry.words !== undefined;
      return tag;
    });
}

/** In bytes. It is a lower bound if any tag's size is unknown. */
export function listSize(tags: Tag[]): bigint {
  const last = tags.at(-1);
  return last ? last.offset + BigInt(4 * (last.words ?? 0)) : 0n;
}

function tagsWrittenBy(writer: string, { view, sources, memory, bootargs }: TagInputs): TagWithoutOffset[] {
  const fact = TAGS.find((tag) => tag.writer === writer);
  if (!fact) {
    const contents = `from setup_${writer}_tag${writer === 'board' ? 's' : ''}(), ${RUN_TIME}`;
    return writer !== 'board' || sources.defines('setup_board_tags')
      ? [{ name: `${writer} tags`, id: undefined, words: undefined, contents }]
      : [];
  }
  const { name, id, words, options } = fact;
  if (options && !options.some((option) => view.has(option))) return [];
  if (writer === 'memory') {
    return memory.isCounted
      ? memory.banks.map((bank, index) => ({ name, id, words, contents: `bank ${index}: ${describeBank(bank)}` }))
      : [{ name, id, words: undefined, contents: "one for each bank; CONFIG_NR_DRAM_BANKS can't be resolved" }];
  }
  if (writer !== 'commandline') return [{ name, id, words, contents: CONTENTS[writer] }];
  if (bootargs === undefined)
    return [{ name, id, words, contents: `bootargs, ${RUN_TIME}; left out if that is empty` }];
  return bootargs === ''
    ? []
    : [{ name, id, words: commandLineWords(Buffer.byteLength(bootargs)), contents: `"${bootargs}"` }];
}

export function describeBank({ start, size, maxSize }: Bank): string {
  if (start === 0n && size === 0n) return 'empty: size 0, start 0';
  if (start === undefined && size === undefined) return `size and start ${RUN_TIME}`;
  const limit = maxSize === undefined ? '' : ` (at most ${byteSize(maxSize)})`;
  const sizeText = size === undefined ? `${RUN_TIME}${limit}` : `${hex(size)} (${byteSize(size)})`;
  return `size ${sizeText}, start ${start === undefined ? RUN_TIME : hex(start)}`;
}
