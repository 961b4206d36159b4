// The rules that look at lines, whatever is on them.
import { type Finding, insertAfterFix, replaceFix } from '../../../../findings/finding';
import { makeFinding } from '../../../../findings/rule';
import { type SourceFile, type Span, textOf } from '../../../../text/source-file';
import { BINDING_RULES } from '../rules';
import type { LayoutConfig } from './layout-config';

const ONE_WORD = /^ *(?:#+.|-.)?[^ ]*$/;
const KEY_AND_ONE_WORD = /^ *(?:- +)*(?:'[^']*'|"[^"]*"|[^#'"\s](?:(?!: ).)*): +[^ ]+$/;

export function lineFindings(file: SourceFile, config: LayoutConfig): Finding[] {
  const lines = Array.from({ length: file.lineCount }, (_, line) => file.lineSpan(line));
  return [
    ...lines.flatMap((line) => [...lengthFindings(line, config), ...trailingFindings(line)]),
    ...blankFindings(lines, config),
    ...endingFindings(lines),
    ...startFindings(lines, config),
  ];
}

function lengthFindings(line: Span, config: LayoutConfig): Finding[] {
  const rule = BINDING_RULES.lineLength;
  const most = config.limit(rule, 'max', 80);
  if (line.end - line.start <= most) return [];
  const text = textOf(line);
  const characters = [...text];
  const sparesValues = config.option(rule, 'allow-non-breakable-inline-mappings') === true;
  const sparesWords = sparesValues || config.option(rule, 'allow-non-breakable-words') !== false;
  if (characters.length <= most || (sparesWords && ONE_WORD.test(text))) return [];
  if (sparesValues && KEY_AND_ONE_WORD.test(text)) return [];
  const span = { ...line, start: line.start + characters.slice(0, most).join('').length };
  return [makeFinding(rule, span, `this line has ${characters.length} characters; break it to at most ${most}`)];
}

function trailingFindings(line: Span): Finding[] {
  const span = { ...line, start: line.start + textOf(line).trimEnd().length };
  if (span.start === span.end) return [];
  const fixes = [replaceFix('Remove the spaces', span, '')];
  return [makeFinding(BINDING_RULES.trailingSpaces, span, 'remove the spaces at the end of this line', { fixes })];
}

function blankFindings(lines: Span[], config: LayoutConfig): Finding[] {
  const rule = BINDING_RULES.emptyLines;
  const findings: Finding[] = [];
  let first = 0;
  for (const [index, line] of lines.entries()) {
    const isBlank = line.start === line.end;
    if (isBlank && index < lines.length - 1) continue;
    const [option, where] =
      first === 0 ? ['max-start', 'at the start'] : isBlank ? ['max-end', 'at the end'] : ['max', 'in a row'];
    const most = config.limit(rule, option, option === 'max' ? 2 : 0);
    if (index - first > most) {
      const span = { ...line, start: lines[first + most].start, end: line.start };
      const message = `too many blank lines ${where}; keep ${most === 0 ? 'none' : `at most ${most}`}`;
      findings.push(makeFinding(rule, span, message, { fixes: [replaceFix('Remove the blank lines', span, '')] }));
    }
    first = index + 1;
  }
  return findings;
}

function endingFindings(lines: Span[]): Finding[] {
  const [first, last] = [lines[0], lines.at(-1)!];
  const findings: Finding[] = [];
  if (first.file.text[first.end] === '\r') {
    findings.push(makeFinding(BINDING_RULES.newLines, first, 'lines end in CRLF; commit the file with LF'));
  }
  if (last.end > last.start) {
    const fixes = [insertAfterFix('Add a line break', last, last.file.lineEnding)];
    findings.push(makeFinding(BINDING_RULES.finalNewline, last, 'end the last line with a line break', { fixes }));
  }
  return findings;
}

function startFindings(lines: Span[], config: LayoutConfig): Finding[] {
  const rule = BINDING_RULES.documentStart;
  const first = lines.find((line) => /^\s*[^\s#%]/.test(textOf(line)));
  if (!first || /^ ?---/.test(textOf(first)) || config.option(rule, 'present') === false) return [];
  const fix = replaceFix('Add ---', { ...first, end: first.start }, `---${first.file.lineEnding}`);
  return [makeFinding(rule, first, 'write --- on a line before the first key', { fixes: [fix] })];
}
