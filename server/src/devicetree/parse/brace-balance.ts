// Finds the missing or extra brace. Counting alone would blame the end of the file; the indentation shows which
// pairs the author meant.
import { indentAt, lineStart } from './recovery';
import { inserting, replacing, type TextMistake } from './reporter';
import { SYNTAX_RULES } from './syntax-rules';

const rule = SYNTAX_RULES.unbalancedBrace;

/** Two braces that match by counting. `close` is -1 if the `{` is never closed. */
interface Pair {
  open: number;
  close: number;
  children: Pair[];
}

const BRACE = /"(?:[^"\\\n]|\\.)*"|'\\?.'|&\{[^\s{}]*\}|[{}]/g;

export function findBraceMistake(text: string, start: number): TextMistake | undefined {
  const top: Pair = { open: start, close: -1, children: [] };
  const stack = [top];
  BRACE.lastIndex = start;
  for (let match = BRACE.exec(text); match; match = BRACE.exec(text)) {
    if (match[0] === '{') {
      const pair: Pair = { open: match.index, close: -1, children: [] };
      stack[stack.length - 1].children.push(pair);
      stack.push(pair);
    } else if (match[0] === '}') {
      if (stack.length === 1) return explainExtraClose(text, top, match.index);
      stack.pop()!.close = match.index;
    }
  }
  return stack.length > 1 ? explainExtraOpen(text, stack[1]) : undefined;
}

function isMisaligned(text: string, pair: Pair): boolean {
  return pair.close < 0 || indentAt(text, pair.open) !== indentAt(text, pair.close) || !looksLikeClose(text, pair);
}

function looksLikeClose(text: string, { open, close }: Pair): boolean {
  const alone = lineStart(text, close) <= open || text.slice(lineStart(text, close), close).trim() === '';
  return alone && /^\s*(?:;|\n)/.test(text.slice(close + 1, close + 80));
}

/** `pair` is never closed. The `}` may be missing from an inner block, which then matched its parent's `}`. */
function explainExtraOpen(text: string, pair: Pair): TextMistake {
  for (;;) {
    const stray = [pair, ...pair.children].find((candidate) => isStrayOpen(text, candidate));
    if (stray) return removal(text, stray.open);
    const indent = indentAt(text, pair.open);
    const end = bodyEnd(text, pair);
    const unclosedChild = pair.children.find(
      (child) =>
        child.open < end &&
        (child.close < 0 || (indentAt(text, child.close) <= indent && indentAt(text, child.open) > indent)),
    );
    if (!unclosedChild) return missingClose(text, pair, end);
    pair = unclosedChild;
  }
}

/** A `{` whose block is broken and which doesn't stand where a node's does: after a name, at the end of a line. */
function isStrayOpen(text: string, pair: Pair): boolean {
  if (!isMisaligned(text, pair)) return false;
  const before = text.slice(Math.max(0, pair.open - 200), pair.open).trimEnd();
  const after = /^[^\n]*/.exec(text.slice(pair.open + 1, pair.open + 200))![0].trim();
  const header = before.slice(before.lastIndexOf('\n') + 1);
  return /[;,=<>"{]$/.test(before) || /=/.test(header) || (after !== '' && !/^[\w#][^{]*;$/.test(after));
}

/** Where the indentation says that the body is over. */
function bodyEnd(text: string, pair: Pair): number {
  const indent = indentAt(text, pair.open);
  const limit = pair.close < 0 ? text.length : pair.close;
  const line = /\n[ \t]*(?=\S)/g;
  line.lastIndex = pair.open;
  let child = 0;
  while (line.test(text) && line.lastIndex < limit) {
    const at = line.lastIndex;
    while (child < pair.children.length && pair.children[child].close >= 0 && pair.children[child].close < at) child++;
    const inside = pair.children[child] as Pair | undefined;
    const inSoundChild = inside !== undefined && inside.open < at && !isMisaligned(text, inside);
    const continuesValue = /[^;{}]$/.test(text.slice(Math.max(0, at - 400), at).trimEnd());
    if (!inSoundChild && !continuesValue && indentAt(text, at) <= indent) return at;
  }
  return limit;
}

function missingClose(text: string, pair: Pair, end: number): TextMistake {
  const headerStart = lineStart(text, pair.open) + text.slice(lineStart(text, pair.open)).search(/\S/);
  const header = text
    .slice(headerStart, pair.open)
    .trim()
    .replace(/^(\w+:\s*)+/, '');
  const related = [{ extent: { start: pair.open, end: pair.open + 1 }, message: `${header} is opened here` }];
  const remnant = /^[^\n{}]{0,3};/.exec(text.slice(end, end + 40))?.[0];
  if (remnant !== undefined && indentAt(text, end) === indentAt(text, pair.open) && !/^\w\w/.test(remnant)) {
    const extent = { start: end, end: end + remnant.length };
    const repair = replacing("Write '};'", extent, '};');
    const message = `'}' is missing here, to close ${header}`;
    return { rule, position: end - 1, patch: '}'.padEnd(remnant.length), extent, message, related, repair };
  }
  const last = text.slice(0, end).trimEnd().length;
  const indent = text.slice(lineStart(text, pair.open), headerStart);
  const repair = inserting(`Close ${header}`, last, `\n${indent}};`);
  const position = end > last ? last : end - 1;
  const message = `'};' is missing after this, to close ${header}`;
  return { rule, position, patch: '}', extent: { start: last - 1, end: last }, message, related, repair };
}

/** The `}` at `close` matches nothing, so an earlier `}` may have closed its block too soon. */
function explainExtraClose(text: string, top: Pair, close: number): TextMistake {
  let parent = top;
  for (;;) {
    const indent = indentAt(text, close);
    const meant = parent.children.findLast((child) => child.open < close && indentAt(text, child.open) === indent);
    if (!meant || !isMisaligned(text, meant)) break;
    parent = meant;
    close = meant.close;
    if (!looksLikeClose(text, meant)) return removal(text, close);
  }
  return missingOpen(text, parent, close) ?? removal(text, close);
}

/** Looks back from a `}` for a line at its depth that reads like a node's header without the `{`. */
function missingOpen(text: string, parent: Pair, close: number): TextMistake | undefined {
  const indent = indentAt(text, close);
  for (let start = lineStart(text, close); start > parent.open;) {
    const end = start - 1;
    start = end > 0 ? lineStart(text, end) : 0;
    const line = text.slice(start, end).trimEnd();
    if (line === '' || indentAt(text, start + 1) > indent) continue;
    const header = /^(\s*(?:\/omit-if-no-ref\/\s*)?(?:\w+:\s*)*(?:&\{[^}]*\}|&?[\w,.+@-]+|\/))\s*([^{]?)$/.exec(line);
    if (!header) return undefined;
    const position = start + header[1].length;
    const extent = { start: start + line.search(/\S/), end: start + line.length };
    const repair = replacing("Insert '{'", { start: position, end: extent.end }, ' {');
    const patch = '{'.padEnd(line.length - header[1].length);
    return { rule, position, patch, extent, message: `'{' is missing after ${header[1].trim()}`, repair };
  }
  return undefined;
}

function removal(text: string, position: number): TextMistake {
  const alone = text.slice(lineStart(text, position), position).trim() === '';
  const written = (alone && /^\}[ \t]*;/.exec(text.slice(position, position + 40))?.[0]) || text[position];
  const extent = { start: position, end: position + written.length };
  const message = `this '${text[position]}' ${text[position] === '{' ? 'opens' : 'closes'} no node`;
  const repair = replacing(`Remove the '${written}'`, extent, '');
  return { rule, position, patch: ' '.repeat(written.length), extent, message, repair };
}
