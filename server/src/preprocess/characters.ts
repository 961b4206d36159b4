// cpp's character classes, and where a word, a number or a string ends.

export const QUOTE = 34;
export const APOSTROPHE = 39;
export const DOT = 46;
const BACKSLASH = 92;

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
}

export function isWordPart(code: number): boolean {
  return isWordStart(code) || isDigit(code);
}

export function isLineEnd(code: number): boolean {
  return code === 10 || code === 13;
}

export function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

export function wordEnd(text: string, position: number): number {
  while (position < text.length && isWordPart(text.charCodeAt(position))) position++;
  return position;
}

/** cpp's numbers are greedy: `1e+X` and `0x1.y` are each one token, so no macro inside them is expanded. */
export function numberEnd(text: string, position: number): number {
  for (position++; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (isWordPart(code) || code === DOT) continue;
    if ((code !== 43 && code !== 45) || !'eEpP'.includes(text[position - 1])) break;
  }
  return position;
}

/** A quote that isn't closed takes the rest of its line. */
export function quotedEnd(text: string, position: number): number {
  const quote = text.charCodeAt(position);
  for (position++; position < text.length; position++) {
    const code = text.charCodeAt(position);
    if (code === quote) return position + 1;
    if (isLineEnd(code)) break;
    if (code === BACKSLASH) position++;
  }
  return Math.min(position, text.length);
}

export function skipSpace(text: string, position: number, limit: number = text.length): number {
  while (position < limit && isSpace(text.charCodeAt(position))) position++;
  return position;
}
