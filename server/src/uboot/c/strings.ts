// Concatenates string literals, and expands the macros between them.
import { unescape } from '../../preprocess/escapes';
import type { MacroTable } from '../../preprocess/macro';
import type { Token } from '../../preprocess/tokens';
import { expandTokens } from './constants';

export function isStringLiteral(token: Token | undefined): boolean {
  return token !== undefined && /^".*"$/s.test(token.text);
}

/** Returns undefined for NULL. An unresolved name appears as `‹NAME›`. */
export function textOfTokens(written: Token[], macros: MacroTable): string | undefined {
  if (written.length === 0 || (written.length === 1 && /^(NULL|0)$/.test(written[0].text))) return undefined;
  const tokens = expandTokens(written, macros);
  let text = '';
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    if (token.text === '__stringify' && tokens[index + 3]?.text === ')') {
      const operand = tokens[index + 2];
      text += operand.kind === 'number' ? operand.text : `‹${operand.text}›`;
      index += 3;
    } else if (isStringLiteral(token)) {
      text += unescape(token.text.slice(1, -1));
    } else if (token.kind === 'word') {
      text += `‹${token.text}›`;
    }
  }
  return text;
}
