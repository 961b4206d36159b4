// Go to Definition and Find References between a command and its handler.
import { spellingOf } from '../../preprocess/tokens';
import { type SourceFile, type Span, spanTouches } from '../../text/source-file';
import { type Call, callsIn, handlerOf } from '../../uboot/commands/calls';
import type { CFunction } from '../../uboot/commands/functions';
import type { Target } from '../language-support';
import type { UbootFile } from './uboot-file';

export type FunctionsOf = (file: SourceFile) => Promise<CFunction[]>;

export async function commandDefinition(
  subject: UbootFile,
  offset: number,
  functionsOf: FunctionsOf,
): Promise<Target[]> {
  const { file, source } = subject;
  for (const call of callsIn(file, source.conventions)) {
    const handler = handlerOf(call);
    const origin =
      handler &&
      [call.arguments[0].span, spellingOf(handler), call.macroSpan].find((span) => spanTouches(span, file, offset));
    if (origin)
      return (await definitionsOf(handler.text, subject, functionsOf)).map(({ nameSpan }) => ({
        origin,
        span: nameSpan,
      }));
  }
  const defined = (await functionsOf(file)).find(({ nameSpan }) => spanTouches(nameSpan, file, offset));
  if (!defined) return [];
  return (await commandsOf(defined, subject)).map((call) => ({
    origin: defined.nameSpan,
    span: call.arguments[0].span,
  }));
}

export async function handlerReferences(
  subject: UbootFile,
  offset: number,
  withDeclaration: boolean,
  functionsOf: FunctionsOf,
): Promise<Span[]> {
  const { file, source } = subject;
  const named = callsIn(file, source.conventions)
    .map(handlerOf)
    .find((token) => token && spanTouches(spellingOf(token), file, offset));
  const [handler] = named
    ? await definitionsOf(named.text, subject, functionsOf)
    : (await functionsOf(file)).filter(({ nameSpan }) => spanTouches(nameSpan, file, offset));
  const uses = handler ? (await commandsOf(handler, subject)).map((call) => spellingOf(handlerOf(call)!)) : [];
  return withDeclaration && uses.length > 0 ? [handler.nameSpan, ...uses] : uses;
}

async function definitionsOf(
  name: string,
  { file, source }: UbootFile,
  functionsOf: FunctionsOf,
): Promise<CFunction[]> {
  const found = (await functionsOf(file)).filter((each) => each.name === name);
  if (found.length > 0) return found;
  for (const other of (await source.commands.update()).filesDeclaring(name))
    found.push(...(await functionsOf(other)).filter((each) => each.name === name && !each.isStatic));
  return found;
}

async function commandsOf({ name, nameSpan: { file }, isStatic }: CFunction, { source }: UbootFile): Promise<Call[]> {
  const own = callsIn(file, source.conventions).filter((call) => handlerOf(call)?.text === name);
  return own.length > 0 || isStatic ? own : (await source.commands.update()).usersOf(name);
}
