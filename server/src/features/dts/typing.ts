// What is being typed at the cursor. Reads only the text before the cursor, since what follows may not parse yet.
import { scan, type ScannedFile } from '../../preprocess/scanned-file';
import { lastIndexAtMost } from '../../base/sorted-search';
import type { SourceFile, Span } from '../../text/source-file';
import { NAME_CHARACTER, wordAt } from './cursor';

export interface ValueTyping {
  kind: 'value';
  property: string;
  /** The offset of the property's name. */
  start: number;
  within: 'string' | 'cells' | 'bytes' | 'nothing';
  /** The strings before the one that is being typed. */
  strings: string[];
  /** A string without its quotes, a label without its `&`, or any other word. */
  word: Span;
  isReference: boolean;
  /** Where the cell that is being typed begins, with its `&` or its parenthesis. */
  cellStart: number;
  /** The innermost call that is still open. */
  call?: OpenCall;
}

export interface OpenCall {
  name: string;
  argument: number;
}

type Typing =
  | ValueTyping
  | { kind: 'nothing' }
  | { kind: 'include'; folder: string; isQuoted: boolean; word: Span }
  | { kind: 'directive'; word: Span }
  /** `&label` outside a value. */
  | { kind: 'target'; word: Span; opensBlock: boolean }
  /** Inside `&{…}`. `above` is the path up to the last slash. */
  | { kind: 'path'; above: string; word: Span }
  | { kind: 'deletion'; of: 'property' | 'node'; word: Span }
  | { kind: 'name'; word: Span; isLabelled: boolean }
  | { kind: 'arguments'; word: Span; call: OpenCall };

const STRING = String.raw`"(?:[^"\\\r\n]|\\.)*"?`;
const STRING_OR_END = new RegExp(String.raw`${STRING}|'(?:[^'\\]|\\.)'|&\{[^\s{};]*\}?|[;{}]`, 'g');
const VALUE_TOKEN = new RegExp(String.raw`${STRING}|'(?:[^'\\]|\\.)'|\w+\(|[<>[\](),]`, 'g');
const ASSIGNMENT = /([\w,.+#?@-]+)\s*=(?!=)/g;

export function typingAt(file: SourceFile, offset: number): Typing {
  const scanned = scan(file);
  const position = scanned.fromSource(offset);
  if (isInsideComment(scanned, offset)) return { kind: 'nothing' };
  const line = file.text.slice(file.lineSpanAt(offset).start, offset);
  const include = /(?:^\s*#\s*include|\/include\/)\s*(["<])((?:[^">]*\/)?)[^">/]*$/.exec(line);
  if (include) {
    const word = wordAt(file, offset, /[^\s"<>/]/);
    return { kind: 'include', folder: include[2], isQuoted: include[1] === '"', word };
  }
  const directive = scanned.directives.find(({ operandStart, end }) => operandStart < position && position <= end);
  if (directive) {
    const takesMacros = /^(if|elif|undef)/.test(directive.name) || /define\s+\w+\W/.test(line);
    return takesMacros ? { kind: 'directive', word: wordAt(file, offset) } : { kind: 'nothing' };
  }

  const { start, text } = statementBefore(scanned, position);
  const path = /&\{((?:[^\s{}]*\/)?)[^\s{}/]*$/.exec(text);
  if (path) return { kind: 'path', above: path[1], word: wordAt(file, offset, NAME_CHARACTER) };
  const sourceOffset = (index: number): number => scanned.span(start + index, 0).start;
  const outsideStrings = text.replace(new RegExp(STRING, 'g'), (string) => ' '.repeat(string.length));
  const assignment = [...outsideStrings.matchAll(ASSIGNMENT)].at(-1);
  if (!assignment) return headTyping(file, offset, text);

  const valueStart = assignment.index + assignment[0].length;
  const value = readValue(text.slice(valueStart));
  // After a value that lacks only its `;`, a new line begins a new statement.
  const lastLine = /[>"\]\w)][ \t]*[\r\n]\s*([\w,.+#?@-]*)$/.exec(text.slice(valueStart));
  if (lastLine && value.within === 'nothing' && !value.call) return headTyping(file, offset, lastLine[1]);
  const word =
    value.within === 'string'
      ? stringFrom(file, sourceOffset(valueStart + value.opened), offset)
      : wordAt(file, offset);
  const isAfterValue = /[>"\]]\s*\w*$/.test(text.slice(valueStart));
  if (value.within === 'nothing' && !value.call && isAfterValue) return { kind: 'nothing' };
  const isReference =
    value.within !== 'string' && file.text[word.start - 1] === '&' && (!value.inParentheses || !!value.call);
  const cellStart = value.inParentheses ? sourceOffset(valueStart + value.opened) : word.start - Number(isReference);
  const { within, strings, call } = value;
  const [property, nameStart] = [assignment[1], sourceOffset(assignment.index)];
  return { kind: 'value', property, start: nameStart, within, strings, word, isReference, cellStart, call };
}

function isInsideComment(scanned: ScannedFile, offset: number): boolean {
  // Comments are blanked in the scanned text, so the blank run before the cursor holds any that is still open.
  const code = scanned.text.slice(0, scanned.fromSource(offset)).trimEnd().length;
  const run = scanned.source.text.slice(code === 0 ? 0 : scanned.span(code - 1, code).end, offset);
  return /\/[/*]/.test(
    run.replace(/\/\/.*[\r\n]|\/\*[^]*?(\*\/|$)/g, (comment, close) => (close === '' ? comment : '')),
  );
}

/** From the last `;`, `{` or `}` to `position`, with directives blanked. */
function statementBefore({ text, directives }: ScannedFile, position: number): { start: number; text: string } {
  const directiveStarts = directives.map((directive) => directive.start);
  const lines: string[] = [];
  for (let end = position; ;) {
    const start = end === 0 ? 0 : text.lastIndexOf('\n', end - 1) + 1;
    const isDirective = directiveStarts[lastIndexAtMost(directiveStarts, end - 1)] >= start;
    const line = isDirective && end < position ? ' '.repeat(end - start) : text.slice(start, end);
    const last = [...line.matchAll(STRING_OR_END)].findLast(([token]) => ';{}'.includes(token));
    const from = last ? last.index + 1 : 0;
    lines.push(line.slice(from));
    if (last || start === 0) return { start: start + from, text: lines.reverse().join('\n') };
    end = start - 1;
  }
}

/** The statement has no `=` so far. */
function headTyping(file: SourceFile, offset: number, text: string): Typing {
  const { call } = readValue(text);
  const line = text.slice(text.lastIndexOf('\n') + 1);
  if (/&\w*$/.test(line))
    return { kind: 'target', word: wordAt(file, offset), opensBlock: !call && !line.includes('/') };
  if (call) return { kind: 'arguments', word: wordAt(file, offset), call };
  const word = wordAt(file, offset, NAME_CHARACTER);
  const deletion = /\/delete-(property|node)\/\s*[\w,.+#?@-]*$/.exec(line);
  if (deletion) return { kind: 'deletion', of: deletion[1] as 'property' | 'node', word };
  const head = /^\s*((?:\w+:\s*|\/omit-if-no-ref\/\s*)*)(\/?)[\w,.+#?@-]*$/.exec(line);
  if (!head) return { kind: 'nothing' };
  return { kind: 'name', word: { ...word, start: word.start - head[2].length }, isLabelled: head[1] !== '' };
}

interface PartialValue extends Pick<ValueTyping, 'within' | 'strings' | 'call'> {
  inParentheses: boolean;
  /** Where the open string or the outermost open parenthesis begins. */
  opened: number;
}

function readValue(text: string): PartialValue {
  const value: PartialValue = { within: 'nothing', strings: [], inParentheses: false, opened: 0 };
  const open: OpenCall[] = [];
  for (const { 0: token, index } of text.matchAll(VALUE_TOKEN)) {
    if (token[0] === '"') {
      if (/^"(?:[^\\]|\\.)*"$/.test(token)) value.strings.push(token.slice(1, -1));
      else if (index + token.length === text.length) return { ...value, within: 'string', opened: index };
    } else if (token.endsWith('(')) {
      if (open.push({ name: token.slice(0, -1), argument: 0 }) === 1) value.opened = index;
    } else if (token === ')') {
      open.pop();
    } else if (open.length > 0) {
      if (token === ',') open.at(-1)!.argument++;
    } else if ('<>[]'.includes(token)) {
      value.within = token === '<' ? 'cells' : token === '[' ? 'bytes' : 'nothing';
    }
  }
  return { ...value, inParentheses: open.length > 0, call: open.findLast(({ name }) => name !== '') };
}

/** The content of the string that opens at `quote`. One that isn't closed ends at the cursor. */
function stringFrom(file: SourceFile, quote: number, offset: number): Span {
  const rest = /^[^"\s;]*(?=")/.exec(file.text.slice(offset, file.lineSpanAt(offset).end));
  return { file, start: quote + 1, end: offset + (rest?.[0].length ?? 0) };
}
