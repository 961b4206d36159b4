// Mistakes in the form of one call: its arguments, its name and its `rep`.
import { type Finding, type Fix, insertAfterFix, replaceFix } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { scan } from '../../preprocess/scanned-file';
import { spellingOf } from '../../preprocess/tokens';
import { type SourceFile, textOf } from '../../text/source-file';
import { branchesAt } from '../c/branches';
import { integerOf } from '../c/constants';
import { ownMacros } from '../c/own-macros';
import { isStringLiteral } from '../c/strings';
import { COMMAND_RULES } from '../rules';
import { argumentOf, type Call, hasRightCount, macroUses, nameOf } from './calls';
import type { Conventions } from './conventions';

const LATER_MACROS =
  /^U_BOOT_(CMD(REP)?(_MKENT)?_COMPLETE|CMD_MKENT|CMD_WITH_SUBCMDS|SUBCMDS|SUBCMD_MKENT(_COMPLETE)?|LONGHELP)$/;

export function checkCall(call: Call, conventions: Conventions): Finding[] {
  if (!call.isClosed) return checkUnclosed(call);
  if (!hasRightCount(call)) return call.countVaries ? [] : [wrongCount(call, conventions)];
  return [...checkName(call), ...checkRep(call), ...checkSemicolon(call, conventions)];
}

/** Finds macros that this tree lacks, as in code pasted from a later U-Boot. */
export function checkMissingMacros(file: SourceFile, { macros }: Conventions): Finding[] {
  if (macros.size === 0) return [];
  const isDefinedHere = (name: string): boolean => new RegExp(`define\\s+${name}\\b`).test(file.text);
  return macroUses(file)
    .filter(({ name }) => LATER_MACROS.test(name) && !macros.has(name) && !isDefinedHere(name))
    .filter(({ position }) => branchesAt(file, position).length === 0)
    .map(({ name, position }) =>
      makeFinding(
        COMMAND_RULES.missingMacro,
        scan(file).span(position, position + name.length),
        `this tree's command.h has no ${name}, only ${[...macros.keys()].join(', ')}`,
      ),
    );
}

function checkUnclosed({ macro, macroSpan, span, hasDirectives }: Call): Finding[] {
  if (hasDirectives) return [];
  const fixes = [insertAfterFix("Insert ')'", span, ')')];
  return [makeFinding(COMMAND_RULES.argumentCount, macroSpan, `this ${macro.name} has no closing ')'`, { fixes })];
}

function wrongCount(call: Call, conventions: Conventions): Finding {
  const { macro, arguments: given } = call;
  const wanted = macro.isVariadic ? `at least ${macro.parameters.length - 1}` : macro.parameters.length;
  const labels = macro.parameters.map(({ label }) => label).join(', ');
  const fix = given.length < macro.parameters.length ? fixTooFew(call) : fixTooMany(call, conventions);
  return makeFinding(
    COMMAND_RULES.argumentCount,
    call.macroSpan,
    `${macro.name} takes ${wanted} arguments (${labels}), and gets ${given.length}`,
    { fixes: fix && [fix] },
  );
}

function fixTooFew(call: Call): Fix | undefined {
  const { macro, arguments: given } = call;
  if (given.length !== macro.parameters.length - 1 || given.some(({ tokens }) => tokens.length === 0)) return undefined;
  const joined = given.find(
    ({ tokens: [first, second] }) => second && first.kind !== 'punctuator' && second.kind !== 'punctuator',
  );
  if (joined) return insertAfterFix("Insert ','", spellingOf(joined.tokens[0]), ',');
  const rep = argumentOf(call, 'rep');
  const handler = argumentOf(call, 'cmd');
  if (rep?.tokens[0].kind === 'word' && (!handler || isStringLiteral(handler.tokens[0])))
    return replaceFix('Add 0 for rep', { ...rep.span, end: rep.span.start }, '0, ');
  const { role, label } = macro.parameters[given.length];
  const value = role === 'help' ? '""' : role === 'comp' ? 'NULL' : undefined;
  return value && insertAfterFix(`Add ${value} for ${label}`, given[given.length - 1].span, `, ${value}`);
}

function fixTooMany({ macro, macroSpan, arguments: given }: Call, { macros }: Conventions): Fix | undefined {
  const extra = given.slice(macro.parameters.length);
  if (extra.every(({ tokens }) => tokens.length === 0 || isStringLiteral(tokens[0]))) {
    const edits = extra.map(({ span, opensAt }) => ({
      span: { ...span, start: opensAt - 1, end: opensAt },
      newText: '',
    }));
    return { title: extra.length === 1 ? "Remove the extra ','" : 'Remove the extra commas', edits };
  }
  const longer = macros.get(`${macro.name}_COMPLETE`);
  return longer?.parameters.length === given.length
    ? replaceFix(`Use ${longer.name}`, macroSpan, longer.name)
    : undefined;
}

function checkName(call: Call): Finding[] {
  const { span, tokens } = call.arguments[0];
  const name = nameOf(call);
  const isPasted = call.macro.kind !== 'entry';
  const bare = isPasted ? name.replace(/\W/g, '_') : name;
  const fixes = bare === '' ? undefined : [replaceFix(`Write ${bare}`, span, bare)];
  if (isStringLiteral(tokens[0])) {
    const message = `the name must not be quoted: ${call.macro.name} adds the quotes itself`;
    return [makeFinding(COMMAND_RULES.name, span, message, { fixes, severity: isPasted ? 'error' : 'warning' })];
  }
  // The name may be a macro call that expands to a valid one.
  if (!isPasted || tokens.length < 2 || tokens[1].text === '(') return [];
  const message = `the name ${textOf(span)} becomes part of a C symbol, so it may hold only letters, digits and _`;
  return [makeFinding(COMMAND_RULES.name, span, message, { fixes })];
}

function checkRep(call: Call): Finding[] {
  const rep = argumentOf(call, 'rep');
  const value = rep && integerOf(rep.tokens, ownMacros(call.span.file));
  if (!rep || value === undefined || value === 0n || value === 1n) return [];
  const message = `rep is ${value}, and must be 0 or 1: it says whether Enter on an empty line repeats the command`;
  const fixes = [replaceFix('Write 1: repeat', rep.span, '1'), replaceFix("Write 0: don't repeat", rep.span, '0')];
  return [makeFinding(COMMAND_RULES.rep, rep.span, message, { fixes })];
}

function checkSemicolon({ macro, span, following }: Call, { macroEndsInSemicolon }: Conventions): Finding[] {
  const needsOne = macro.kind === 'help' || (macro.kind === 'command' && !macroEndsInSemicolon);
  if (!needsOne || following === undefined || following === ';' || following === ',') return [];
  const fixes = [insertAfterFix("Insert ';'", span, ';')];
  const message = `in this tree a ';' must follow ${macro.name}(…)`;
  return [makeFinding(COMMAND_RULES.semicolon, { ...span, start: span.end - 1 }, message, { fixes })];
}
