// Hovers on what a board hands to Linux: the tag list, its options, the machine type and the addresses around them.
import { spell } from '../../preprocess/tokens';
import { type Span, spanTouches, textOf } from '../../text/source-file';
import { hex } from '../../uboot/addresses';
import { type FieldAssignment, bootParamsIn } from '../../uboot/atags/assignments';
import { listBoards } from '../../uboot/atags/boot-findings';
import type { BootReport } from '../../uboot/atags/boot-report';
import { bootReports } from '../../uboot/atags/boot-reports';
import { addressOf, describeMachine } from '../../uboot/atags/boot-summary';
import { completeMachine } from '../../uboot/atags/machine-types';
import { TAG_OPTIONS, type TagFact, TAGS, TAGS_SWITCH } from '../../uboot/atags/tag-facts';
import { integerOf } from '../../uboot/c/constants';
import { ownMacros } from '../../uboot/c/own-macros';
import { isInComment, wordAt } from '../dts/cursor';
import type { Hover } from '../language-support';
import { inlineCode } from '../markdown';
import { addressMarkdown } from './address-hover';
import { boardsLine, bootMarkdown, groupAnswers, HOW_TO_CHOOSE, markUp } from './boot-markdown';
import type { UbootFile } from './uboot-file';

export async function bootHover(subject: UbootFile, offset: number): Promise<Hover | undefined> {
  const { file, isC } = subject;
  const assignment = bootParamsIn(file).find(({ fieldSpan, valueSpan }) =>
    spanTouches({ ...fieldSpan, end: valueSpan.end }, file, offset),
  );
  if (assignment) {
    const span = offset <= assignment.fieldSpan.end ? assignment.fieldSpan : assignment.valueSpan;
    return { span, markdown: await assignmentMarkdown(assignment, subject) };
  }
  const span = wordAt(file, offset);
  const markdown = isC && isInComment(file, span.start) ? undefined : await wordMarkdown(span, subject);
  return markdown === undefined ? undefined : { span, markdown };
}

async function assignmentMarkdown(assignment: FieldAssignment, subject: UbootFile): Promise<string> {
  const { file, source } = subject;
  const boards = await subject.boards();
  const reports = await bootReports(source, boards, assignment);
  if (reports.length > 0) return bootMarkdown(reports);
  const value = integerOf(assignment.value, ownMacros(file));
  const heading = `**${markUp(`bi_boot_params = ${value === undefined ? spell(assignment.value) : hex(value)}`)}**`;
  return boards.length > 0
    ? `${heading}\n\nThis line is not compiled for ${markUp(listBoards(boards.map(({ name }) => name)))}.`
    : `${heading}\n\nNo board is known for this file, so its tag list is not known either. ${HOW_TO_CHOOSE}`;
}

async function wordMarkdown(span: Span, subject: UbootFile): Promise<string | undefined> {
  const { source } = subject;
  const word = textOf(span);
  if (!/^([A-Z][A-Z\d_]+|bi_boot_params)$/.test(word)) return undefined;
  const tag = TAGS.find(({ name }) => name === word);
  if (tag) return tagMarkdown(tag, await bootReports(source, await subject.fewBoards()));
  if (/^(CONFIG_)?MACH_TYPE(_|$)/.test(word)) return machineMarkdown(word, subject);
  const withList = async (opening?: string): Promise<string | undefined> => {
    const reports = await bootReports(source, await subject.boards());
    return [opening, reports.length > 0 && bootMarkdown(reports)].filter(Boolean).join('\n\n---\n\n') || undefined;
  };
  if (word === 'bi_boot_params') return withList();
  if (word === TAGS_SWITCH) return withList(`${inlineCode(word)} lets bootm build a tag list.`);
  if (TAG_OPTIONS.includes(word)) {
    const { name, about } = TAGS.find(({ options }) => options?.includes(word))!;
    return withList(`${inlineCode(word)} adds ${inlineCode(name)} to the tag list. ${markUp(about)}`);
  }
  if (word === 'CONFIG_BOOTARGS' || word === 'CONFIG_NR_DRAM_BANKS') return withList();
  const address = await addressMarkdown(word, subject);
  return address?.affectsList ? withList(address.markdown) : address?.markdown;
}

function tagMarkdown({ name, id, words, about, writer, options }: TagFact, reports: BootReport[]): string {
  const size = words === undefined ? 'Its size depends on its contents.' : `It takes ${words} words.`;
  const when = !writer
    ? 'bootm never writes it.'
    : options
      ? `bootm writes it with ${options.join(' or ')}.`
      : 'Every list has it.';
  const placeIn = ({ tags, address }: BootReport): string => {
    const places = tags.filter((tag) => tag.name === name).map((tag) => addressOf(address, tag));
    return places.length > 0 ? `At ${places.join(' and ')}` : 'Not in the list';
  };
  return [
    `**${markUp(`${name} = ${hex(id)}`)}**`,
    markUp(`${about} ${size} ${when}`),
    ...groupAnswers(reports, placeIn).map(([place, same]) => `${markUp(place)}. ${boardsLine(same)}`),
  ].join('\n\n');
}

async function machineMarkdown(word: string, subject: UbootFile): Promise<string | undefined> {
  const { file, source, isC } = subject;
  const fewBoards = await subject.fewBoards();
  const own = isC ? ownMacros(file).get(word) : undefined;
  const numbers = fewBoards.map((board) => source.views.of(board, isC ? file : undefined).number(word));
  const name = word.startsWith('MACH_TYPE_') ? word : own?.body.find(({ text }) => text.startsWith('MACH_TYPE_'))?.text;
  const number = numbers.find((each) => each !== undefined) ?? (own && integerOf(own.body, ownMacros(file)));
  if (name === undefined && number === undefined) return undefined;
  const machine = describeMachine(completeMachine({ name, number }, source));
  return `**${markUp(machine)}**\n\nThe machine type, which Linux gets in r1 and must have been built for. The variable \`machid\` overrides it.`;
}
