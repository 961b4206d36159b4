// A boot's outcome and a map of memory, for hovers.
import { codeBlock, escapeMarkdown, inlineCode, paragraphs } from '../markdown';
import { shorten } from '../shorten';
import { table } from '../uboot/boot-markdown';
import type { BootOutcome, MapRow } from '../views/vocabulary';

const MAX_STEPS = 12;
const MAX_STEP_LENGTH = 100;

export function mapMarkdown(rows: MapRow<unknown>[], subject = 'Lies'): string {
  const hasRoom = rows.some(({ room }) => room !== null);
  const cells = rows.map(({ start, name, sizeText, roomText }) => [
    start,
    sizeText ? `${name} (${sizeText})` : name,
    ...(hasRoom ? [roomText] : []),
  ]);
  return rows.length > 0 ? table(['From', subject, ...(hasRoom ? ['Room'] : [])], cells) : '';
}

/** The command line and the maps come first, since a hover shows only its first lines without scrolling. */
export function outcomeMarkdown({ board, boots, flash, steps, limit }: BootOutcome<unknown>): string {
  const [{ bootargs, ram }, ...others] = boots;
  const lines = steps
    .slice(0, MAX_STEPS)
    .map(
      ({ command, depth, isCertain }) =>
        `${isCertain ? ' ' : '?'} ${'  '.repeat(depth)}${shorten(command, MAX_STEP_LENGTH)}`,
    );
  const unseen = [
    steps.length > MAX_STEPS && `all ${steps.length} steps`,
    others.length > 0 && 'the other ways to boot',
  ].filter(Boolean);
  return paragraphs(
    bootargs.length > 0 && `The kernel gets ${bootargs.map(inlineCode).join(' or ')}`,
    ram.some(({ kind }) => kind === 'image') && mapMarkdown(ram, board ? `In the RAM of ${board}` : 'In RAM'),
    ...flash.map(({ device, rows }) => mapMarkdown(rows, `In ${device}`)),
    lines.length > 0 && codeBlock(lines.join('\n'), 'text'),
    limit !== null && escapeMarkdown(limit),
    unseen.length > 0 && `**DT Lens: Show the Boot** has ${unseen.join(' and ')}.`,
  );
}
