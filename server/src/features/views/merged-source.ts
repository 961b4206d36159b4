// The board as one source, each line with the place where it was set.
import { type Compilation, locate, nameExtent, nodeExtent } from '../../devicetree/compilation';
import { type PrintedLine, type PrintOptions, printSource } from '../../devicetree/tree/source-printer';
import { DtNode, DtProperty } from '../../devicetree/tree/tree';
import type { Span } from '../../text/source-file';

interface MergedLine {
  text: string;
  origin?: Span;
}

export function mergedSource(compilation: Compilation): MergedLine[] {
  const lines = printSource(compilation.tree, { hidePhandles: true, ...numbersAsWritten(compilation) });
  return lines.map(({ text, origin }) => ({ text, origin: origin && locateOrigin(compilation, origin) }));
}

/** A number keeps its base, and a negative one its sign. Any other expression gives its value. */
export function numbersAsWritten({ preprocessed: { expanded } }: Compilation): PrintOptions {
  return {
    spellNumber({ start, end }, { statement }): string | undefined {
      const written = statement ? expanded.text.slice(start, end).trim() : '';
      return /^(0x[\da-f]+|\d+|\(-\d+\))$/i.test(written) ? written : undefined;
    },
  };
}

export function locateOrigin(compilation: Compilation, origin: NonNullable<PrintedLine['origin']>): Span {
  if (origin instanceof DtProperty) return locate(compilation, nameExtent(origin));
  return locate(compilation, origin instanceof DtNode ? nodeExtent(origin) : origin);
}
