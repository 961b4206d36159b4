// Mistakes in the commands themselves: their syntax, their names, their arguments and the variables that they run.
import { type Finding, replaceFix } from '../../../findings/finding';
import { makeFinding, type Rule } from '../../../findings/rule';
import { counted } from '../../../text/counted';
import { nearestName } from '../../../text/nearest-name';
import { type Span, textOf } from '../../../text/source-file';
import { BOOT_RULES } from '../../rules';
import type { BootProgram } from '../program';
import { hasTooManyWords } from '../shell/interpreter';
import { literalOf } from '../shell/lexer';
import { commandsOf, isBroken, KEYWORDS, type Script } from '../shell/parser';
import type { Step, Trace } from '../shell/trace';
import { isKnown } from '../shell/unknown-text';
import { commandsMatching, RARER_COMMANDS, STANDARD_COMMANDS } from '../standard-commands';
import { STANDARD_VARIABLES } from '../standard-variables';

/** A command as it is written. A word that holds a variable has no text. */
type Written = { text: string | undefined; span: Span }[];

export function checkScripts(program: BootProgram, traces: Trace[]): Finding[] {
  const scripts = new Set([...program.scripts.values(), ...traces.flatMap((trace) => [...trace.scripts])]);
  const certain = program.traceOf(program.entry ?? '')?.steps.filter(({ isCertain }) => isCertain) ?? [];
  const isCertain = ({ file, start }: Span): boolean =>
    certain.some(({ words }) => words[0].span.file === file && words[0].span.start === start);
  return [
    ...[...scripts].flatMap((script) => [
      ...checkSyntax(script, program),
      ...writtenCommands(script).flatMap((words) => [
        ...checkCommandName(words[0], program, isCertain(words[0].span)),
        ...checkSetenv(words),
        ...checkRun(words, program, isCertain(words[0].span)),
      ]),
    ]),
    ...traces.flatMap(({ steps }) => steps.flatMap((step) => checkWordCount(step, program))),
    ...checkReads(program),
  ];
}

function checkSyntax({ source, mistake }: Script, { board }: BootProgram): Finding[] {
  // An unknown part may hold what is missing.
  if (!mistake || !isKnown(source.text) || board?.hasModernShell) return [];
  const rule = mistake.isTolerated ? BOOT_RULES.openQuote : BOOT_RULES.syntax;
  return [makeFinding(rule, source.span(mistake), mistake.message)];
}

function writtenCommands(script: Script): Written[] {
  return (isBroken(script) ? [] : commandsOf(script)).map(({ words }) =>
    words.map((word) => {
      const text = literalOf(word);
      return { text: text !== undefined && isKnown(text) ? text : undefined, span: script.source.span(word) };
    }),
  );
}

function checkCommandName(
  { text, span }: Written[number],
  { board, shell }: BootProgram,
  isCertain: boolean,
): Finding[] {
  if (!text || !/^[a-z][\w.-]*$/i.test(text)) return [];
  const name = text.split('.', 1)[0];
  if (shell === 'simple' && KEYWORDS.includes(name)) {
    if (!['if', 'for', 'while', 'until'].includes(name)) return [];
    const message = `"${name}" needs CONFIG_HUSH_PARSER, which is off`;
    return [makeFinding(BOOT_RULES.unknownCommand, span, message, isCertain ? {} : { severity: 'hint' })];
  }
  const commands = board?.commands?.areAll ? board.commands : undefined;
  if (commands?.built(name).length) return [];
  if (commands?.inTree(name).length) {
    const options = commands.optionsLacking(name);
    const message = `the command ${name} is not built${options.length > 0 ? `: it needs ${options.join(' and ')}` : ''}`;
    // Boards share scripts, of which each uses only some branches.
    return [makeFinding(BOOT_RULES.unknownCommand, span, message, isCertain ? {} : { severity: 'hint' })];
  }
  const standard = [...STANDARD_COMMANDS.keys(), 'tftp'];
  if (!commands && (board || commandsMatching(name, [...standard, ...RARER_COMMANDS]).length > 0)) return [];
  const nearest = name.length > 3 ? slipOf(name, [...standard, ...(commands?.names ?? [])]) : undefined;
  // With no tree at hand, it may be a vendor's command.
  if (!commands && !nearest) return [];
  const severity = nearest || isCertain ? 'warning' : 'hint';
  return [
    { ...misspelling(BOOT_RULES.unknownCommand, span, `U-Boot has no command ${name}`, name, nearest), severity },
  ];
}

function checkSetenv([command, ...rest]: Written): Finding[] {
  const name =
    command.text === 'setenv' ? rest.at(0) : command.text === 'env' && rest[0]?.text === 'set' ? rest.at(1) : undefined;
  const written = name && /^"?([\w.-]+)=/.exec(textOf(name.span));
  if (!written) return [];
  const equals = {
    ...name.span,
    start: name.span.start + written[0].length - 1,
    end: name.span.start + written[0].length,
  };
  const message = `setenv takes the name and the value as separate words, so this fails and ${written[1]} is not set`;
  const fixes = written[0].startsWith('"') ? [] : [replaceFix('Replace the "=" with a space', equals, ' ')];
  return [makeFinding(BOOT_RULES.arguments, name.span, message, { fixes })];
}

function checkRun([command, ...names]: Written, program: BootProgram, isCertain: boolean): Finding[] {
  if (command.text !== 'run') return [];
  const { board, environment, scripts } = program;
  const isWhole = board !== undefined && !environment.isIncomplete;
  return names.flatMap(({ text: name, span }) => {
    if (!name || program.isMentioned(name, 'set') || STANDARD_VARIABLES.has(name)) return [];
    const set = [...program.mentions.keys()].filter((other) => program.isMentioned(other, 'set'));
    // A script that something else runs is not the one that was meant, unless all the variables are known.
    const nearest = slipOf(
      name,
      set.filter((other) => (isWhole ? scripts.has(other) : !program.isMentioned(other, 'read'))),
    );
    // One that is tested first, or that an imported file may bring, is optional.
    if (program.isMentioned(name, 'read') || (!nearest && !isWhole)) return [];
    const severity = nearest || isCertain ? 'warning' : 'hint';
    return { ...misspelling(BOOT_RULES.undefinedVariable, span, `nothing here sets ${name}`, name, nearest), severity };
  });
}

/** C code, the boot flow or an import may set any variable, so a misspelt one gets only a hint. */
function checkReads(program: BootProgram): Finding[] {
  const known = [
    ...STANDARD_VARIABLES.keys(),
    ...[...program.mentions.keys()].filter((name) => program.isMentioned(name, 'set')),
  ];
  return [...program.mentions].flatMap(([name, mentions]) => {
    const nearest = known.includes(name) ? undefined : slipOf(name, known);
    if (!nearest) return [];
    return mentions
      .filter(({ kind }) => kind === 'read')
      .map(({ span }) => misspelling(BOOT_RULES.misspeltVariable, span, `nothing here sets ${name}`, name, nearest));
  });
}

function checkWordCount(step: Step, program: BootProgram): Finding[] {
  if (!hasTooManyWords(step, program)) return [];
  const [{ text: name }, ...given] = step.words;
  const advice = name === 'setenv' ? '; put the value in double quotes' : '';
  const message = `${name} takes at most ${counted(program.maxWords(name)! - 1, 'argument')} and gets ${given.length}, so it fails${advice}`;
  return [makeFinding(BOOT_RULES.arguments, step.span, message)];
}

/** The name that one slip of the keyboard turns into this one. Names that differ only as people vary them are no slips. */
function slipOf(name: string, candidates: string[]): string | undefined {
  const letters = (text: string): string => text.replace(/[\d_]/g, '').replaceAll('root', 'boot');
  const strangers = candidates.filter(
    (other) => letters(other) !== letters(name) && other.length > 3 && other[0] === name[0],
  );
  return nearestName(name, strangers, 1);
}

function misspelling(rule: Rule, span: Span, problem: string, name: string, nearest: string | undefined): Finding {
  const fixes = nearest && textOf(span) === name ? [replaceFix(`Change to ${nearest}`, span, nearest)] : [];
  return makeFinding(rule, span, `${problem}${nearest ? `; did you mean ${nearest}?` : ''}`, { fixes });
}
