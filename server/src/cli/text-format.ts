// The human-readable format: the place, the message, and the source line with carets.
import { counted } from '../text/counted';
import { oneNoBindingNote } from '../features/dts/no-binding-note';
import { SEVERITIES, type Severity } from '../findings/finding';
import type { FindingRecord } from './finding-record';
import { mergeBoards } from './merged-findings';

const STYLES = { bold: 1, faint: 2, error: 31, warning: 33, info: 36, hint: 32 };
const NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'hint' };
const TAB_WIDTH = 8;
const MAX_EXCERPT = 160;
const MAX_RELATED = 4;

type Paint = (style: keyof typeof STYLES, text: string) => string;

function usesColour(stream: NodeJS.WriteStream): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY && !NO_COLOR && TERM !== 'dumb';
}

export function painterFor(stream: NodeJS.WriteStream): Paint {
  const colour = usesColour(stream);
  return (style, text) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** `stream` is where it will be written, which decides about colour. */
export function formatText(records: FindingRecord[], stream: NodeJS.WriteStream): string {
  const paint = painterFor(stream);
  const merged = mergeBoards(records).map((same) => ({ ...same[0], same }));
  const distinct = oneNoBindingNote(
    merged,
    ({ file }) => file,
    (first, others) => ({ ...first, related: [...(first.related ?? []), ...others] }),
  );
  const totals = SEVERITIES.flatMap((severity) => {
    const amount = distinct.filter((record) => record.severity === severity).length;
    return amount > 0 ? counted(amount, NOUNS[severity]) : [];
  });
  return `${distinct.map((record) => formatOne(record, record.same, paint)).join('')}${totals.join(', ') || 'No findings.'}\n`;
}

/** `same` has its copies in all boards. */
function formatOne(record: FindingRecord, same: FindingRecord[], paint: Paint): string {
  const { file, line, column, severity, source, code, message, board, related = [] } = record;
  const gutter = ' '.repeat(String(line).length + 1);
  const [text, carets] = underline(record);
  const boards = new Set(same.map((each) => each.board)).size;
  const notes = [
    ...related.slice(0, MAX_RELATED).map((other) => `${other.file}:${other.line}:${other.column}: ${other.message}`),
    ...(board === undefined || (board === file && boards === 1)
      ? []
      : [`in ${board}${boards > 1 ? ` and ${counted(boards - 1, 'other board')}` : ''}`]),
  ];
  return [
    `${paint('bold', printable(`${file}:${line}:${column}:`))} ${paint(severity, `${severity}:`)} ${printable(message)} ${paint('faint', `[${source}/${code}]`)}`,
    `${paint('faint', ` ${line} |`)} ${text}`,
    `${paint('faint', `${gutter} |`)} ${paint(severity, carets)}`,
    ...notes.map((note) => paint('faint', `${gutter} = ${printable(note)}`)),
    '\n',
  ].join('\n');
}

function underline({ excerpt, line, endLine, column, endColumn }: FindingRecord): [string, string] {
  const from = Math.max(0, column - 1 - MAX_EXCERPT / 2);
  const shown = (end: number): string => expandTabs(printable(excerpt.slice(from, Math.min(end, from + MAX_EXCERPT))));
  const start = widthOf(shown(column - 1));
  const end = widthOf(shown(endLine === line ? endColumn - 1 : excerpt.length));
  return [shown(excerpt.length), ' '.repeat(start) + '^'.repeat(Math.max(1, end - start))];
}

function expandTabs(text: string): string {
  return text.split('\t').reduce((done, piece) => done + ' '.repeat(TAB_WIDTH - (widthOf(done) % TAB_WIDTH)) + piece);
}

/** In terminal columns: combining marks take none, and East Asian characters and emoji two. */
function widthOf(text: string): number {
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]|\p{Emoji_Presentation}/gu;
  return [...text.replace(/\p{M}/gu, '').replace(wide, '  ')].length;
}

/** Replaces control characters, so that a source file can't send escape sequences to the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\p{Cf}]/gu, '\ufffd');
}
