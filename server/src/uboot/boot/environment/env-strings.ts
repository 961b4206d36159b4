// Variables in C: string literals and macros that make one array, in which a NUL ends each entry.
import { type Finding, insertAfterFix } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { unescape } from '../../../preprocess/escapes';
import { COMMAND_LINE } from '../../../preprocess/preprocessor';
import { spellingOf, type Token } from '../../../preprocess/tokens';
import { type Span, textOf } from '../../../text/source-file';
import { isStringLiteral } from '../../c/strings';
import { BOOT_RULES } from '../../rules';
import { isKnown, shown, unknown } from '../shell/unknown-text';
import { TracedText } from '../traced-text';
import { C_ESCAPE } from './env-text';
import { type Definition, definitionOf, type Definitions } from './variables';

export interface StringSources {
  /** Where the value of a Kconfig option is written. It holds `text` if it can. */
  optionText(option: string, text: string): TracedText | undefined;
  /** Whether this is U-Boot's own list of variables, in which an option only gets its name. */
  isGeneric(span: Span): boolean;
}

/** `tokens` are expanded already. */
export function readEnvStrings(tokens: readonly Token[], sources: StringSources): Definitions {
  const pieces = tokens
    .filter((token) => isStringLiteral(token) || token.kind === 'word' || token.kind === 'number')
    .map((token) => pieceOf(token, sources));
  if (pieces.length === 0) return { definitions: [], findings: [], isIncomplete: false };
  const whole = TracedText.join(pieces);
  const definitions: Definition[] = [];
  const findings: Finding[] = [];
  const entries = whole.split('\0');
  for (const [index, entry] of entries.entries()) {
    // An unresolved macro before the name stands for whole entries.
    const match = /^(?:\ue000[^\ue001]*\ue001|[ \t])*([^=]+)=/d.exec(entry.text);
    if (match) {
      const content = entry.slice(match[0].length);
      const definition = definitionOf(entry.slice(...match.indices![1]!), content);
      definitions.push(
        sources.isGeneric(definition.setAt) && content.text ? { ...definition, setAt: content.span() } : definition,
      );
    }
    const lost =
      entry.text === '' && index > 0 ? entries.slice(index).find(({ text }) => /^\w+=/.test(text)) : undefined;
    if (lost) {
      const message = `two \\0 in a row end the environment, so ${lost.text.split('=', 1)[0]} and all after it are not set`;
      findings.push(makeFinding(BOOT_RULES.strayNul, entry.span({ start: 0, end: 1 }), message));
      break;
    }
    if (!match && isKnown(entry.text) && entry.text.trim() !== '') {
      const message = `this text belongs to no variable: a \\0 ends ${definitions.at(-1)?.name ?? 'the entry'} before it`;
      findings.push(
        makeFinding(BOOT_RULES.strayNul, entry.span({ start: 0, end: Math.min(entry.text.length, 20) }), message),
      );
    }
  }
  return {
    definitions,
    findings: [...findings, ...missingNuls(pieces, whole.text)],
    isIncomplete: !isKnown(whole.text),
  };
}

function pieceOf(token: Token, sources: StringSources): TracedText {
  const { file, start, text } = token;
  if (!isStringLiteral(token)) return TracedText.standingFor(unknown(`‹${text}›`), spellingOf(token));
  const body = text.slice(1, -1);
  const isWritten = file.text.startsWith(text, start);
  const call = isWritten ? undefined : stringifiedAt(token);
  const option =
    file.source.path === COMMAND_LINE ? token.expansion?.macro.name : call && textOf(call).match(/\bCONFIG_\w+/)?.[0];
  const isGeneric = !call || sources.isGeneric(call);
  const written =
    (option && isGeneric ? sources.optionText(option, body) : undefined) ??
    (call
      ? TracedText.standingFor(body, call)
      : new TracedText(body, (index) => file.span(start + 1 + index, start + 2 + index)));
  return written.replace(C_ESCAPE, unescape);
}

/** The call of `__stringify` or its like that made a string. */
function stringifiedAt(token: Token): Span {
  let { name, last } = token.expansion ?? { name: token, last: token };
  while (name.expansion && /stringify|STR$/.test(name.expansion.macro.name)) ({ name, last } = name.expansion);
  const span = spellingOf(name);
  return last.file === name.file && last.start > name.start ? { ...span, end: spellingOf(last).end } : span;
}

/** A literal that opens a line with `name=`, and is glued to the value before it. */
function missingNuls(pieces: TracedText[], all: string): Finding[] {
  let entry = '';
  let previous: TracedText | undefined;
  return pieces.flatMap((piece) => {
    const [before, left] = [entry, previous];
    entry = (entry + piece.text).replace(/^[^]*\0/, '');
    if (piece.text !== '') previous = piece;
    const name = /^[A-Za-z_][\w.-]*(?==)/.exec(piece.text)?.[0];
    const owner = /^[^=]+(?==.)/.exec(before)?.[0];
    if (!name || !owner || !left || before.endsWith('\ue001')) return [];
    const span = piece.span({ start: 0, end: name.length });
    if (!/^\s*"$/.test(span.file.text.slice(span.file.lineSpanAt(span.start).start, span.start))) return [];
    // After a separator it may be an argument or a shell variable, unless something runs it.
    const isRunOnly =
      new RegExp(`\\brun ${name.replaceAll('.', '\\.')}[ ;\0]`).test(all) && !all.includes(`\0${name}=`);
    if (/[\s;,:="']$/.test(before) && !isRunOnly) return [];
    const last = left.span({ start: left.text.length - 1, end: left.text.length });
    const fixes = last.file.text[last.end] === '"' ? [insertAfterFix(`End ${shown(owner)} with \\0`, last, '\\0')] : [];
    const orSpace = /bootargs[ =][^;]*$/.test(before) ? '; if it is meant for the kernel, a space is missing' : '';
    const message = `${name} is never set: no \\0 comes before it, so it becomes part of the value of ${shown(owner)}${orSpace}`;
    return makeFinding(BOOT_RULES.missingNul, span, message, { fixes });
  });
}
