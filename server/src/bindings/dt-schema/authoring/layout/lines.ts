// The rules that look at lines, whatever is on them.
import { insertAfterFix, replaceFix } from '../../../../findings/finding';
import { type SourceFile, type Span, textOf } from '../../../../text/source-file';
import { BINDING_RULES } from '../rules';
import type { LayoutConfig, LayoutProblem } from './layout-config';

const ONE_WORD = /^ *(?:#+.|-.)?[^ ]*$/;
const KEY_AND_ONE_WORD = /^ *(?:- +)*(?:'[^']*'|"[^"]*"|[^#'"\s](?:(?!: ).)*): +[^ ]+$/;

export function lineProblems(file: SourceFile, config: LayoutConfig): LayoutProblem[] {
  const lines = Array.from({ length: file.lineCount }, (_, line) => file.lineSpan(line));
  return [
    ...lines.flatMap((line) => [...lengthProblems(line, config), ...trailingProblems(line)]),
    ...blankProblems(lines, config),
    ...endingProblems(lines),
    ...startProblems(lines, config),
  ];
}

function lengthProblems(line: Span, config: LayoutConfig): LayoutProblem[] {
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
  return [{ rule, span, message: `this line has ${characters.length} characters; break it to at most ${most}` }];
}

function trailingProblems(line: Span): LayoutProblem[] {
  const span = { ...line, start: line.start + textOf(line).trimEnd().length };
  if (span.start === span.end) return [];
  const fix = replaceFix('Remove the spaces', span, '');
  return [{ rule: BINDING_RULES.trailingSpaces, span, message: 'remove the spaces at the end of this line', fix }];
}

function blankProblems(lines: Span[], config: LayoutConfig): LayoutProblem[] {
  const rule = BINDING_RULES.emptyLines;
  const problems: LayoutProblem[] = [];
  let first = 0;
  for (const [index, line] of lines.entries()) {
    const isLast = index === lines.length - 1;
    if (line.start === line.end && !isLast) continue;
    const [option, where] =
      first === 0
        ? ['max-start', 'at the start']
        : line.start === line.end
          ? ['max-end', 'at the end']
          : ['max', 'in a row'];
    const most = config.limit(rule, option, option === 'max' ? 2 : 0);
    if (index - first > most) {
      const span = { ...line, start: lines[first + most].start, end: line.start };
      const message = `too many blank lines ${where}; keep ${most === 0 ? 'none' : `at most ${most}`}`;
      problems.push({ rule, span, message, fix: replaceFix('Remove the blank lines', span, '') });
    }
    first = index + 1;
  }
  return problems;
}

function endingProblems(lines: Span[]): LayoutProblem[] {
  const [first, last] = [lines[0], lines.at(-1)!];
  const problems: LayoutProblem[] = [];
  if (first.file.text[first.end] === '\r') {
    problems.push({ rule: BINDING_RULES.newLines, span: first, message: 'lines end in CRLF; commit the file with LF' });
  }
  if (last.end > last.start) {
    const fix = insertAfterFix('Add a line break', last, last.file.lineEnding);
    problems.push({
      rule: BINDING_RULES.finalNewline,
      span: last,
      message: 'end the last line with a line break',
      fix,
    });
  }
  return problems;
}

function startProblems(lines: Span[], config: LayoutConfig): LayoutProblem[] {
  const rule = BINDING_RULES.documentStart;
  const first = lines.find((line) => /^\s*[^\s#%]/.test(textOf(line)));
  if (!first || /^ ?---/.test(textOf(first)) || config.option(rule, 'present') === false) return [];
  const fix = replaceFix('Add ---', { ...first, end: first.start }, `---${first.file.lineEnding}`);
  return [{ rule, span: first, message: 'write --- on a line before the first key', fix }];
}
