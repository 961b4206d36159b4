// What a command will look like at the prompt, and how it gets into the build.
import { spanTouches, textOf } from '../../text/source-file';
import { branchesAt } from '../../uboot/c/branches';
import { integerOf } from '../../uboot/c/constants';
import { ownMacros } from '../../uboot/c/own-macros';
import { textOfTokens } from '../../uboot/c/strings';
import {
  argumentOf,
  type Call,
  callsIn,
  definesCommand,
  hasRightCount,
  nameOf,
  readCall,
} from '../../uboot/commands/calls';
import { helpOutput, listLine, shortestAbbreviation, textSource } from '../../uboot/commands/help-text';
import { optionsNeeded, waysToBuild } from '../../uboot/config/build-gates';
import type { Hover } from '../language-support';
import { codeBlock, inlineCode, paragraphs } from '../markdown';
import { explain, parameterIndex } from './argument-help';
import type { UbootFile } from './uboot-file';

export async function commandHover(subject: UbootFile, offset: number): Promise<Hover | undefined> {
  const { file, source } = subject;
  const { conventions } = source;
  const call = callsIn(file, conventions).findLast(({ span }) => spanTouches(span, file, offset));
  if (!call || !definesCommand(call) || !hasRightCount(call)) return undefined;
  const index = parameterIndex(call, offset);
  const span = index < 0 ? call.macroSpan : call.arguments[index].span;
  if (!spanTouches(span, file, offset)) return undefined;
  const { label, role } = call.macro.parameters[Math.max(0, index)];
  const about = index > 0 ? explain(role, call.macro, conventions) : undefined;
  const sections = call.macro.kind === 'command' ? await describeCommand(call, subject) : describeEntry(call, subject);
  return { span, markdown: paragraphs(about && `**${label}**: ${about}`, ...sections) };
}

/** What `help` prints comes first, in two paragraphs. */
export async function describeCommand(written: Call, subject: UbootFile): Promise<string[]> {
  const { file, source } = subject;
  const onlyBoard = await subject.onlyBoard();
  const { conventions } = source;
  const view = onlyBoard && source.views.of(onlyBoard, file);
  const isActive = view?.isActive(file, written.position)
    ? (offset: number): boolean => view.isActive(file, offset)
    : undefined;
  const call = readCall(file, written.macro, written.position, isActive);
  const name = nameOf(call);
  const sources = (['usage', 'help'] as const).map((role) => textSource(call, role, conventions, isActive));
  const [usage, help] = sources.map(
    ({ tokens }) => textOfTokens(tokens, view?.macros ?? ownMacros(file))?.split('\0', 1)[0],
  );
  const texts = { name, usage, help };
  const hasLongHelp = !view || view.has('CONFIG_SYS_LONGHELP') || view.has('CFG_LONGHELP');
  const line = listLine(texts, conventions);
  const [symbol, section] = [conventions.symbolOf(name), conventions.sectionOf(name)];
  const abbreviation = shortestAbbreviation(name, (await source.commands.update()).commandNames);
  const facts = [
    line === undefined ? 'Bare `help` leaves it out' : `In the list of commands: ${inlineCode(line.trimEnd())}`,
    describeLimits(call),
    `Shortest abbreviation that is unique in this tree: ${inlineCode(abbreviation)}`,
    symbol && `Symbol ${inlineCode(symbol)}${section ? ` in section ${inlineCode(section)}` : ''}`,
    describeBuild(call, subject),
    !hasLongHelp && `${inlineCode(onlyBoard!.name)} has no long help, so the help text is left out`,
    !isActive &&
      sources.some(({ isConditional }) => isConditional) &&
      'The text is shown with the first branch of each `#if`',
  ];
  return [
    `${inlineCode(`help ${name}`)} prints:`,
    codeBlock(helpOutput(texts, conventions, hasLongHelp).replace(/\n$/, ''), 'text'),
    facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n'),
  ];
}

function describeEntry(call: Call, { file, source }: UbootFile): string[] {
  const calls = callsIn(file, source.conventions);
  const name = nameOf(call);
  const tableStart = (entry: Call): number =>
    calls.findLast(({ macro, span }) => macro.isVariadic && span.start < entry.span.start && entry.span.end <= span.end)
      ?.span.start ?? file.text.lastIndexOf('[]', entry.span.start);
  const start = tableStart(call);
  const siblings = calls.filter((other) => other.macro.kind === 'entry' && tableStart(other) === start).map(nameOf);
  return [
    `Subcommand ${inlineCode(name)}: an entry of a table, with no symbol of its own.`,
    `- ${describeLimits(call)}\n- Shortest abbreviation in its table: ${inlineCode(shortestAbbreviation(name, siblings))}`,
  ];
}

function describeLimits(call: Call): string {
  const [maxargs, rep] = [argumentOf(call, 'maxargs'), argumentOf(call, 'rep')];
  const [words, repeats] = [maxargs, rep].map((given) => given && integerOf(given.tokens, ownMacros(call.span.file)));
  const limit =
    words === undefined
      ? `At most ${inlineCode(maxargs ? textOf(maxargs.span) : 'CONFIG_SYS_MAXARGS')} words, with its name`
      : words > 0n
        ? `At most ${words - 1n} ${words === 2n ? 'argument' : 'arguments'} after its name`
        : `maxargs is ${words}`;
  return repeats === undefined ? limit : `${limit}; Enter ${repeats === 0n ? "doesn't repeat" : 'repeats'} it`;
}

function describeBuild({ position }: Call, { file, source }: UbootFile): string {
  const ways = waysToBuild(source.files, source.root, file.path);
  const alternatives = [...new Set(ways?.map((gates) => optionsNeeded(gates).map(inlineCode).join(' and ')))];
  const conditions = branchesAt(file, position).map(({ condition }) => inlineCode(`#if ${condition}`));
  const built = !ways
    ? 'No Makefile lists this file'
    : alternatives.includes('')
      ? 'The Makefile needs no option to build it'
      : `Built with ${alternatives.join(', or ')}`;
  return conditions.length > 0 ? `${built}; it stands under ${conditions.join(' and ')}` : built;
}
