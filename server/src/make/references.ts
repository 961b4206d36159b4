// Finds the brackets and commas of `$(…)` and `${…}`. As in make, only brackets of the opening kind nest.

export interface Bracketed {
  /** The text between the brackets, split at commas that no inner bracket encloses. */
  operands: string[];
  /** The offset after the closing bracket. */
  end: number;
}

/** Returns undefined if the bracket at `open` is never closed. */
export function readBracketed(text: string, open: number): Bracketed | undefined {
  const closing = text[open] === '(' ? ')' : '}';
  const operands: string[] = [];
  for (let index = open + 1, start = index, depth = 0; index < text.length; index++) {
    const character = text[index];
    if (depth === 0 && (character === ',' || character === closing)) {
      operands.push(text.slice(start, index));
      start = index + 1;
      if (character === closing) return { operands, end: start };
    } else if (character === text[open]) depth++;
    else if (character === closing) depth--;
  }
  return undefined;
}

/** The offset after the reference that starts at `dollar`, such as `$@` or `$(name)`. */
export function referenceEnd(text: string, dollar: number): number {
  const isBracketed = text[dollar + 1] === '(' || text[dollar + 1] === '{';
  return Math.min(text.length, isBracketed ? (readBracketed(text, dollar + 1)?.end ?? Infinity) : dollar + 2);
}

/** Overwrites each reference with underscores, so that a search finds only the `#`, `:` and `=` outside them. */
export function maskReferences(text: string): string {
  let masked = '';
  for (let dollar = text.indexOf('$'); dollar >= 0; dollar = text.indexOf('$', masked.length))
    masked += text.slice(masked.length, dollar) + '_'.repeat(referenceEnd(text, dollar) - dollar);
  return masked + text.slice(masked.length);
}
