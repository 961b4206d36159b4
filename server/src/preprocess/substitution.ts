// Puts arguments into a macro's body, with `#`, `##` and `__VA_OPT__`.
import { isSpace } from './characters';
import { copyToken, type Expansion, kindAt, needsSeparator, type Token, tokenEnd, type TokenRun } from './tokens';

export interface Call {
  expansion: Expansion;
  arguments: Token[][];
  /** The call stopped before the variadic parameter, as opposed to leaving it empty. */
  variadicOmitted: boolean;
  expandArgument(index: number): TokenRun;
  /** Counts tokens against the limit before they are created. */
  countTokens(tokens: number): void;
}

export function substitute(call: Call, body: readonly Token[] = call.expansion.macro.body): TokenRun {
  const { macro } = call.expansion;
  const result: Token[] = [];
  let pasting = false;
  let leftIsEmpty = false;
  let pendingSpace = false;
  for (let index = 0; index < body.length; index++) {
    const token = body[index];
    if (token.text === '##') {
      pasting = true;
      continue;
    }
    let tokens: readonly Token[];
    let spaceAfter = false;
    const parameter = parameterIndex(call, token);
    if (token.text === '#' && parameterIndex(call, body[index + 1]) >= 0) {
      tokens = [stringify(call, token, call.arguments[parameterIndex(call, body[++index])])];
    } else if (macro.variadic && token.text === '__VA_OPT__' && body[index + 1]?.text === '(') {
      const close = closingParenthesis(body, index + 1);
      const present = call.expandArgument(call.arguments.length - 1).tokens.length > 0;
      tokens = present ? substitute(call, body.slice(index + 2, close)).tokens : [];
      index = close;
    } else if (parameter < 0) {
      tokens = [copyToken(token, token.spaceBefore, call.expansion)];
    } else if (pasting || body[index + 1]?.text === '##') {
      tokens = call.arguments[parameter];
    } else {
      ({ tokens, spaceAfter } = call.expandArgument(parameter));
    }
    call.countTokens(tokens.length);

    let from = 0;
    if (pasting && !leftIsEmpty && result.length > 0) {
      if (macro.variadic && parameter === call.arguments.length - 1 && body[index - 2]?.text === ',') {
        // GNU's `, ## __VA_ARGS__` pastes nothing: it drops the comma when there are no further arguments.
        if (call.variadicOmitted) result.pop();
      } else if (tokens.length > 0 && pasteOnto(result, tokens[0], call)) {
        from = 1;
      }
      if (from === 0 && tokens.length > 0) result.push(copyToken(tokens[from++], isSpeltAfterSpace(tokens[0])));
    } else {
      pendingSpace ||= !pasting && token.spaceBefore;
      if (tokens.length > 0) {
        const spaced = pendingSpace || (!pasting && tokens[0].spaceBefore);
        result.push(tokens[0].spaceBefore === spaced ? tokens[0] : copyToken(tokens[0], spaced));
        pendingSpace = false;
        from = 1;
      }
      leftIsEmpty = tokens.length === 0;
    }
    for (; from < tokens.length; from++) result.push(tokens[from]);
    pendingSpace ||= spaceAfter;
    pasting = false;
  }
  return { tokens: result, spaceAfter: pendingSpace };
}

function parameterIndex(call: Call, token: Token | undefined): number {
  return token?.kind === 'word' ? (call.expansion.macro.parameters?.indexOf(token.text) ?? -1) : -1;
}

/** Next to `##`, cpp uses a token's spacing as written, not that of the parameters it was passed through. */
function isSpeltAfterSpace({ file, start, expansion, kind }: Token): boolean {
  if (kind === 'string' && file.text[start] === '#') return false;
  return start !== expansion?.macro.body[0]?.start && isSpace(file.text.charCodeAt(start - 1));
}

function closingParenthesis(tokens: readonly Token[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length; index++) {
    if (tokens[index].text === '(') depth++;
    else if (tokens[index].text === ')' && --depth === 0) return index;
  }
  return tokens.length;
}

/** In assembler mode a paste that gives no single token is no error: both tokens stay. */
function pasteOnto(result: Token[], right: Token, call: Call): boolean {
  const left = result[result.length - 1];
  const text = left.text + right.text;
  call.countTokens(text.length >> 3);
  const kind = kindAt(text, 0);
  if (tokenEnd(text, 0, kind) !== text.length) {
    const before = result.at(-2);
    if (before && needsSeparator(before, left)) result[result.length - 1] = copyToken(left, true);
    return false;
  }
  result[result.length - 1] = { ...copyToken(left, left.spaceBefore, call.expansion), kind, text, frozen: false };
  return true;
}

function stringify(call: Call, hash: Token, argument: Token[]): Token {
  let text = '';
  for (const token of argument) {
    if (token.spaceBefore && text !== '') text += ' ';
    text += token.kind === 'string' ? token.text.replace(/["\\]/g, '\\$&') : token.text;
  }
  call.countTokens(text.length >> 3);
  return { ...copyToken(hash, hash.spaceBefore, call.expansion), kind: 'string', text: `"${text}"` };
}
