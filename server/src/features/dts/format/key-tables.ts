// A keyboard's layers and its matrix map are laid out as its keys are, so no column of theirs may move.
import type { Token } from './tokens';

/** The indexes of the tokens in such tables, and of the comments that draw the keys above or below one. */
export function keyTableTokens(tokens: Token[]): Set<number> {
  const kept = new Set<number>();
  const isDrawing = (token: Token | undefined): boolean =>
    token?.type === 'comment' && /[|\u2500-\u257f]|---/.test(token.text);
  for (const [first, { opens, text }] of tokens.entries()) {
    if (opens !== 'property' || (text !== 'bindings' && text !== 'map')) continue;
    let end = first + 1;
    while (tokens[end].statement && tokens[end - 1].type !== ';') end++;
    const value = tokens.slice(first + 3, end);
    const isOfKeys = text === 'bindings' || value.some((token) => token.text.startsWith('RC('));
    if (!isOfKeys || !value.some(({ gap, inCells }) => inCells && /[\r\n]/.test(gap))) continue;
    // The closing `>;` is no part of the table, and takes the new indent.
    for (let index = first + 3; index < end; index++) if (!/^[>;]$/.test(tokens[index].type)) kept.add(index);
    for (let index = first - 1; isDrawing(tokens[index]); index--) kept.add(index);
    for (let index = end + Number(tokens[end].type === ';'); isDrawing(tokens[index]); index++) kept.add(index);
  }
  return kept;
}
