// Variables in text: a board's .env, which passes through cpp, and plain `name=value` lines such as uEnv.txt.
import { type Finding, replaceFix } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { unescape } from '../../../preprocess/escapes';
import type { ExpandedText } from '../../../preprocess/expanded-text';
import type { SourceFile } from '../../../text/source-file';
import { BOOT_RULES } from '../../rules';
import { TracedText } from '../traced-text';
import { type Definition, definitionOf, type Definitions } from './variables';

/** Quoted text, which cpp leaves alone up to the end of the line, or white space that it turns into one space. */
const QUOTED_OR_SPACE = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|[ \t\r\f\v]+/g;
export const C_ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|[^])/g;

/** Reads cpp's output for a .env. A line that starts no variable continues the one above. */
export function readEnvText(expanded: ExpandedText): Omit<Definitions, 'isIncomplete'> {
  const whole = new TracedText(expanded.text, (start) => expanded.locate({ start, end: start + 1 }));
  const entries: { name: TracedText; lines: TracedText[] }[] = [];
  const findings: Finding[] = [];
  for (const written of whole.split('\n').filter(({ text }) => text.trim() !== '')) {
    const spaced = written.replace(QUOTED_OR_SPACE, (matched) => (/^["']/.test(matched) ? matched : ' '));
    const line = spaced.slice(0, spaced.text.trimEnd().length);
    const length = /^[^ =]+(?==)/.exec(line.text)?.[0].length;
    if (length !== undefined) {
      entries.push({ name: line.slice(0, length), lines: [line.slice(length + 1)] });
      continue;
    }
    const above = entries.at(-1);
    findings.push(
      ...checkSpacedName(written, above ? `this line continues ${above.name.text}` : 'this line sets nothing'),
    );
    above?.lines.push(line.slice(line.text.search(/\S/)));
  }
  const definitions = new Map<string, Definition>();
  for (const { name, lines } of entries) {
    const filled = lines.filter(({ text }) => text !== '');
    if (filled.length === 0) continue;
    const parts = filled.flatMap((line) => [new TracedText(' ', () => line.span({ start: 0, end: 0 })), line]).slice(1);
    const appends = lines[0].text !== '' && /[^\\]\+$/.test(name.text);
    const plainName = appends ? name.slice(0, name.text.length - 1) : name.replace(/\\(?=\+$)/g, () => '');
    const earlier = appends ? definitions.get(plainName.text) : undefined;
    // The build puts the text into a C string.
    const added = TracedText.join(parts).replace(C_ESCAPE, unescape);
    const content = earlier ? TracedText.join([earlier.content, added]) : added;
    definitions.set(plainName.text, earlier ? { ...earlier, content } : definitionOf(plainName, content));
  }
  const all = [...definitions.values()];
  return { definitions: all.flatMap(splitAtNul), findings: [...findings, ...all.flatMap(checkLastNul)] };
}

/** A `\0` that was copied from a header ends the entry here too, and what follows it is the next one. */
function splitAtNul(definition: Definition): Definition[] {
  const [content, ...others] = definition.content.split('\0');
  const following = others.flatMap((entry) => {
    const equals = entry.text.indexOf('=');
    return equals > 0 ? definitionOf(entry.slice(0, equals), entry.slice(equals + 1)) : [];
  });
  return [{ ...definition, content }, ...following];
}

function checkLastNul({ name, content }: Definition): Finding[] {
  if (!content.text.endsWith('\0')) return [];
  const span = content.span({ start: content.text.length - 1, end: content.text.length });
  const message = `the build adds a \\0 after ${name} itself, so this second one ends the whole environment`;
  return [makeFinding(BOOT_RULES.strayNul, span, message)];
}

/** As `env import -t` reads a file: `#` starts a comment line, and a backslash escapes the end of a line. */
export function readPlainText(file: SourceFile): Definitions {
  const whole = TracedText.of({ file, start: 0, end: file.text.length });
  const definitions: Definition[] = [];
  const findings: Finding[] = [];
  for (const { 0: text, index } of file.text.matchAll(/[^\s](?:\\\r?\n|[^\r\n])*/g)) {
    const line = whole.slice(index, index + text.length);
    const equals = text.indexOf('=');
    if (text.startsWith('#') || equals <= 0) continue;
    findings.push(...checkSpacedName(line, 'the space becomes part of the name'));
    const content = line.slice(equals + 1).replace(/\\(?:\r\n|[^])/g, (escape) => escape.slice(-1));
    definitions.push(definitionOf(line.slice(0, equals), content));
  }
  return { definitions, findings, isIncomplete: true };
}

function checkSpacedName(line: TracedText, result: string): Finding[] {
  const [matched, name] = /^([A-Za-z_][\w.-]*)[ \t]+=[ \t]*/.exec(line.text) ?? [];
  if (matched === undefined) return [];
  const span = line.span({ start: 0, end: matched.length });
  const message = `${name} is not set: with a space before the "=", ${result}`;
  return [
    makeFinding(BOOT_RULES.spacedName, span, message, { fixes: [replaceFix('Remove the space', span, `${name}=`)] }),
  ];
}
