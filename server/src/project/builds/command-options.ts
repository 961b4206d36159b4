// What the options on a command line of cpp or dtc mean for a build.
import type { BlobLayout } from '../../devicetree/blob/dtb-writer';

export interface CppOptions {
  /** As written. */
  includeFolders: string[];
  /** `NAME` or `NAME=VALUE`. */
  defines: string[];
  /** `-include`. */
  forcedIncludes: string[];
}

export interface DtcOptions {
  /** As written. */
  includeFolders: string[];
  /** Those that turn checks on and off, and `-q`. */
  dtcFlags: string[];
  blob: BlobOptions;
}

export interface BlobOptions extends BlobLayout {
  /** `-@`. */
  symbols?: boolean;
}

/** No real build pads a blob by more. */
const MAX_NUMBER = 2 ** 24;

export function cppOptions(words: string[]): CppOptions {
  return {
    includeFolders: valuesOf(words, /^-(?:I|isystem|iquote|idirafter)(.*)/s),
    defines: valuesOf(words, /^-D(.*)/s).filter((define) =>
      /^(?!__DTS__|__ASSEMBLER__)[A-Za-z_]\w*($|[=(])/.test(define),
    ),
    forcedIncludes: valuesOf(words, /^-include(.*)/s),
  };
}

export function dtcOptions(words: string[]): DtcOptions {
  const values = (letter: string, name: string): string[] =>
    valuesOf(words, new RegExp(`^(?:-${letter}|--${name}=?)(.*)`));
  const number = (letter: string, name: string): number | undefined =>
    values(letter, name)
      .map(Number)
      .findLast((value) => Number.isInteger(value) && value >= 0 && value <= MAX_NUMBER);
  const has = (letter: string, name: string): boolean =>
    words.some((word) => word === `--${name}` || (/^-[@qfsA]+/.exec(word)?.[0].includes(letter) ?? false));
  return {
    includeFolders: values('i', 'include'),
    dtcFlags: [
      ...values('W', 'warning').map((check) => `-W${check}`),
      ...values('E', 'error').map((check) => `-E${check}`),
      ...(has('q', 'quiet') ? ['-q'] : []),
    ],
    blob: {
      symbols: has('@', 'symbols'),
      bootCpu: number('b', 'boot-cpu') ?? 'first',
      spareReservations: number('R', 'reserve'),
      padding: number('p', 'pad'),
      minimumSize: number('S', 'space'),
      alignment: number('a', 'align'),
    },
  };
}

/** An option's value is the pattern's group, or else the next word. */
function valuesOf(words: string[], option: RegExp): string[] {
  return words.flatMap((word, index) => {
    const attached = option.exec(word)?.[1];
    return attached === undefined
      ? []
      : attached.trim() || (words[index + 1]?.startsWith('-') ? [] : (words[index + 1] ?? []));
  });
}
