// Reports a `maxargs` that is too small for the arguments that the handler reads.
import { type Finding, replaceFix } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { scan } from '../../preprocess/scanned-file';
import type { Span } from '../../text/source-file';
import { branchesAt, isLive } from '../c/branches';
import { integerOf } from '../c/constants';
import { ownMacros } from '../c/own-macros';
import { COMMAND_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';
import { argumentOf, type Call, callsIn, handlerOf } from './calls';
import type { Conventions } from './conventions';
import type { CFunction } from './functions';

function maxargsOf(call: Call): bigint | undefined {
  return integerOf(argumentOf(call, 'maxargs')?.tokens ?? [], ownMacros(call.span.file));
}

export function checkMaxargs(call: Call, definitions: CFunction[], source: UbootSource): Finding[] {
  const maxargs = maxargsOf(call);
  if (maxargs === undefined || !isEnforced(call, source.conventions)) return [];
  const { span } = argumentOf(call, 'maxargs')!;
  const [most] = definitions
    .filter((definition) => !mayGetMoreWords(definition, call, maxargs, source))
    .flatMap(({ needs }) => needs)
    .filter((need) => isAlwaysBuiltWith(call, need.span))
    .sort((a, b) => b.words - a.words);
  const words = Math.max(most?.words ?? 0, 1);
  if (words <= maxargs) return [];
  const consequence = most
    ? `but ${handlerOf(call)!.text} ${most.reason}, which needs ${words}`
    : 'so the command can never run';
  const message = `maxargs is ${maxargs}, ${consequence}; maxargs counts the command's name too`;
  const related = most && [{ span: most.span, message: `this needs ${words} words` }];
  const fixes = [replaceFix(`Set maxargs to ${words}`, span, String(words))];
  return [makeFinding(COMMAND_RULES.maxargs, span, message, { related, fixes })];
}

/** U-Boot doesn't enforce maxargs in a plain array of subcommands. The file's own dispatcher may count differently. */
function isEnforced(call: Call, conventions: Conventions): boolean {
  const { file, start } = call.span;
  return (
    call.macro.kind === 'command' ||
    callsIn(file, conventions).some(({ macro, span }) => macro.isVariadic && span.start < start && start < span.end)
  );
}

/** Another command or plain C may call the handler with more words. */
function mayGetMoreWords({ name, isStatic }: CFunction, call: Call, maxargs: bigint, source: UbootSource): boolean {
  if (!isStatic && !source.commands.isComplete) return true;
  const { file } = call.span;
  const users = [
    ...callsIn(file, source.conventions).filter((other) => handlerOf(other)?.text === name),
    ...(isStatic ? [] : source.commands.usersOf(name)),
  ];
  const isCalled = new RegExp(`(?:[=;{}(?:)]|\\breturn|\\belse)\\s*${name}\\s*\\(`).test(scan(file).text);
  return isCalled || users.some((other) => (maxargsOf(other) ?? maxargs + 1n) > maxargs);
}

function isAlwaysBuiltWith(call: Call, use: Span): boolean {
  const { file } = call.span;
  // If an #if selects maxargs or the whole command, another may select matching code in the handler.
  const ownBranches = branchesAt(file, argumentOf(call, 'maxargs')!.tokens[0].start);
  const useBranches = branchesAt(file, scan(file).fromSource(use.start));
  return (
    isLive(use) &&
    (useBranches.every((branch) => ownBranches.includes(branch)) ||
      ownBranches.every((branch) => useBranches.includes(branch)))
  );
}
