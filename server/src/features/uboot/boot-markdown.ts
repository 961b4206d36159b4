import { groupBy } from '../../base/group-by';
import { listBoards } from '../../uboot/atags/boot-findings';
import type { BootReport } from '../../uboot/atags/boot-report';
import { type BootSummary, summarise, TAG_COLUMNS } from '../../uboot/atags/boot-summary';
import { inlineCode, paragraphs } from '../markdown';

/** Boards with equal reports share one answer. Answers after this many get only one line each. */
const SHOWN_IN_FULL = 3;
const MAX_ANSWERS = 12;

export const HOW_TO_CHOOSE = 'To see one board, run **DT Lens: Choose the U-Boot Board**.';

/** Converts plain text to Markdown, with numbers and identifiers as code. */
export function markUp(text: string): string {
  return text
    .split(/("[^]*"|\b0x[\da-f]+\b|\b\w+_\w+(?:\(\))?)/)
    .map((piece, index) => (index % 2 ? inlineCode(piece) : piece.replace(/[\\`*_[\]<>|~&$]/g, '\\$&')))
    .join('');
}

export function table(columns: string[], rows: string[][]): string {
  const cell = (text: string): string => markUp(text).replace(/(?<!\\)\|/g, '\\|');
  return [columns, columns.map(() => '---'), ...rows.map((row) => row.map(cell))]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

/** Groups items by their answer, the largest group first. */
export function groupAnswers<T>(items: T[], answerOf: (item: T) => string): [string, T[]][] {
  return [...groupBy(items, answerOf)].sort((a, b) => b[1].length - a[1].length);
}

export function boardsLine(reports: { board: string }[]): string {
  return `Board: ${markUp(listBoards(reports.map(({ board }) => board)))}`;
}

export function bootMarkdown(reports: BootReport[]): string {
  const answers = groupAnswers(reports, (report) => JSON.stringify(summarise(report))).map(([, same]) => ({
    summary: summarise(same[0]),
    boards: boardsLine(same),
  }));
  // Show one answer for each distinct address before any repeats.
  const firsts = [...groupBy(answers, ({ summary }) => summary.heading).values()].map(([first]) => first);
  const ordered = [...new Set([...firsts, ...answers])];
  const sections = ordered.slice(0, SHOWN_IN_FULL).map(({ summary, boards }) => answerMarkdown(summary, boards));
  if (answers.length === 1) return sections[0];
  const brief = ordered
    .slice(SHOWN_IN_FULL, MAX_ANSWERS)
    .map(({ summary, boards }) => `- ${markUp(`${summary.heading}, ${summary.rows.length} tags`)}. ${boards}`);
  if (ordered.length > MAX_ANSWERS)
    brief.push(`- and ${ordered.length - MAX_ANSWERS} more, which \`dtlens atags\` prints`);
  const addresses = firsts.map(({ summary }) => markUp(summary.heading)).join('; ');
  const opening = `${reports.length} boards give ${answers.length} answers: ${addresses}. ${HOW_TO_CHOOSE}`;
  return [opening, ...sections, brief.join('\n')].filter(Boolean).join('\n\n---\n\n');
}

function answerMarkdown({ heading, place, warnings, rows, notes, registers }: BootSummary, boards: string): string {
  // The registers come before the table, since a hover shows only its first lines without scrolling.
  const entry = registers.map(([name, value]) => `${name} = ${markUp(value)}`).join('; ');
  const opening = [`**${markUp(heading)}** · ${boards}`, place && markUp(place), entry && `At kernel entry: ${entry}`];
  return paragraphs(
    opening.filter(Boolean).join('  \n'),
    ...warnings.map((warning) => `⚠ ${markUp(warning)}`),
    rows.length > 0 && table(TAG_COLUMNS, rows),
    markUp(notes.join(' ')),
  );
}
