// Whether a command and its handler fit each other.
import { type Edit, type Finding, replaceFix } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { scan } from '../../preprocess/scanned-file';
import { spellingOf, type Token } from '../../preprocess/tokens';
import { nearestName } from '../../text/nearest-name';
import type { Span } from '../../text/source-file';
import { branchesAt, isDead } from '../c/branches';
import { integerOf } from '../c/constants';
import { COMMAND_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';
import { argumentOf, type Call, callsIn, handlerOf, nameOf } from './calls';
import { type Conventions, handlerParameters, type Role } from './conventions';
import type { CFunction } from './functions';
import { ownMacros } from './help-text';

export function handlerRole({ macro }: Call): Role {
  return macro.parameters.some(({ role }) => role === 'cmd_rep') ? 'cmd_rep' : 'cmd';
}

/** The command index must be up to date. */
export function checkHandler(call: Call, functions: CFunction[], source: UbootSource): Finding[] {
  const handler = handlerOf(call);
  const definitions = functions.filter(({ name, nameSpan }) => name === handler?.text && isLive(nameSpan));
  return [
    ...(handler ? checkDeclared(call, handler, functions, source) : []),
    ...definitions.flatMap((definition) => checkSignature(call, definition, source.conventions)),
    ...checkMaxargs(call, definitions, source),
  ];
}

function isLive({ file, start }: Span): boolean {
  return !isDead(file, scan(file).fromSource(start));
}

function checkDeclared(call: Call, handler: Token, functions: CFunction[], source: UbootSource): Finding[] {
  const { file } = call.span;
  const { text } = scan(file);
  const calls = callsIn(file, source.conventions);
  const uses = new Set(calls.map((other) => handlerOf(other)?.start));
  const isMentioned = [...text.slice(0, call.position).matchAll(new RegExp(`\\b${handler.text}\\b`, 'g'))].some(
    ({ index }) => !uses.has(index),
  );
  const isMade =
    /##|#\s*include\s*"/.test(text) ||
    calls.some((other) => other.macro.isVariadic && `do_${nameOf(other)}` === handler.text);
  const isInHeader = source.commands.filesDeclaring(handler.text).some(({ path }) => path.endsWith('.h'));
  if (isMentioned || isMade || isInHeader || !/[a-z]/.test(handler.text)) return [];
  const span = spellingOf(handler);
  const later = functions.find(({ name }) => name === handler.text);
  if (later) {
    const related = [{ span: later.nameSpan, message: 'it is defined here' }];
    return [
      makeFinding(COMMAND_RULES.handlerUndeclared, span, `${handler.text} must be declared before the command`, {
        related,
      }),
    ];
  }
  const nearest = nearestName(
    handler.text,
    functions.filter(looksLikeHandler).map(({ name }) => name),
  );
  const message = `no handler ${handler.text} is declared${nearest ? `; did you mean ${nearest}?` : ''}`;
  const fixes = nearest === undefined ? undefined : [replaceFix(`Change to ${nearest}`, span, nearest)];
  return [makeFinding(COMMAND_RULES.handlerUndeclared, span, message, { fixes })];
}

export function looksLikeHandler({ parameters }: CFunction): boolean {
  return parameters.length >= 4 && parameters[0].type.includes('cmd_tbl');
}

function checkSignature(call: Call, handler: CFunction, conventions: Conventions): Finding[] {
  if (!handler.isPlain) return [];
  const { tableTypes, argvIsConst, refusesWrongPointers } = conventions;
  const role = handlerRole(call);
  const wanted = [
    tableTypes.map((type) => `${type} *`),
    ['int'],
    ['int'],
    [argvIsConst ? 'char * const *' : 'char * *'],
    ...(role === 'cmd_rep' ? [['int *']] : []),
  ];
  const types = handler.parameters.map(({ type }) => type.replace(/^(signed int|signed|s32|int32_t)$/, 'int'));
  // An empty list is compatible with any, and a typedef of the user's may be the right type.
  const mayFit = (type: string, index: number): boolean =>
    wanted[index].includes(type) ||
    !/^(const |struct |cmd_tbl|char|int|unsigned|long|short|void|u(int|long|32))/.test(type);
  const isOpen = /^\(\s*\)$/.test(
    handler.parametersSpan.file.text.slice(handler.parametersSpan.start, handler.parametersSpan.end),
  );
  const parametersFit = isOpen || (types.length === wanted.length && types.every(mayFit));
  const returnFits = !/^(void|char|long|short|bool|ulong|uint|unsigned\b.*)$/.test(handler.returnType);
  if (parametersFit && returnFits) return [];

  const names = types.length >= 4 ? handler.parameters.map(({ name }) => name) : [];
  const list = `(${handlerParameters(conventions, role, names).join(', ')})`;
  const edits: Edit[] = [
    ...(returnFits ? [] : [{ span: handler.returnSpan, newText: 'int' }]),
    ...(parametersFit ? [] : [{ span: handler.parametersSpan, newText: list }]),
  ];
  const lacksType =
    types[0] === 'cmd_tbl_t *' &&
    !tableTypes.includes('cmd_tbl_t') &&
    !/\b(define|typedef)\b.*cmd_tbl_t/.test(call.span.file.text);
  const message = `${lacksType ? 'this tree has no cmd_tbl_t: its' : "this tree's"} handlers have the signature int ${handler.name}${list}`;
  return [
    makeFinding(COMMAND_RULES.handlerSignature, handler.nameSpan, message, {
      severity: lacksType || refusesWrongPointers ? 'error' : 'warning',
      fixes: [{ title: "Use this tree's signature", edits }],
    }),
  ];
}

function maxargsOf(call: Call): bigint | undefined {
  return integerOf(argumentOf(call, 'maxargs')?.tokens ?? [], ownMacros(call.span.file));
}

function checkMaxargs(call: Call, definitions: CFunction[], source: UbootSource): Finding[] {
  const maxargs = maxargsOf(call);
  if (maxargs === undefined || !isEnforced(call, source.conventions)) return [];
  const { span } = argumentOf(call, 'maxargs')!;
  const [most] = definitions
    .filter((definition) => !servesLongerLines(definition, call, maxargs, source))
    .flatMap(({ needs }) => needs)
    .filter((need) => isAlwaysBuiltWith(call, need.span))
    .sort((a, b) => b.words - a.words);
  const words = Math.max(most?.words ?? 0, 1);
  if (words <= maxargs) return [];
  const consequence = most
    ? `but ${handlerOf(call)!.text} ${most.reason}, which needs ${words}`
    : 'so the command can never run';
  return [
    makeFinding(
      COMMAND_RULES.maxargs,
      span,
      `maxargs is ${maxargs}, ${consequence}; maxargs counts the command's name too`,
      {
        related: most && [{ span: most.span, message: `this needs ${words} words` }],
        fixes: [replaceFix(`Set maxargs to ${words}`, span, String(words))],
      },
    ),
  ];
}

/** In a plain array of subcommands it is up to the file's own dispatcher, which may also count otherwise. */
function isEnforced(call: Call, conventions: Conventions): boolean {
  const { file, start } = call.span;
  return (
    call.macro.kind === 'command' ||
    callsIn(file, conventions).some(({ macro, span }) => macro.isVariadic && span.start < start && start < span.end)
  );
}

/** Another command or plain C may call the handler with more words. */
function servesLongerLines({ name, isStatic }: CFunction, call: Call, maxargs: bigint, source: UbootSource): boolean {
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
  // Where an #if picks maxargs or the call, it may pick the handler's code to match.
  const ownBranches = branchesAt(file, argumentOf(call, 'maxargs')!.tokens[0].start);
  const useBranches = branchesAt(file, scan(file).fromSource(use.start));
  return (
    isLive(use) &&
    (useBranches.every((branch) => ownBranches.includes(branch)) ||
      ownBranches.every((branch) => useBranches.includes(branch)))
  );
}
