// Go to Definition and Find References between a command and its handler.
import { spellingOf } from '../../preprocess/tokens';
import { type Span, spanTouches } from '../../text/source-file';
import { type Call, callsIn, handlerOf } from '../../uboot/commands/calls';
import type { CFunction } from '../../uboot/commands/functions';
import type { Target } from '../language-support';
import type { UbootFile } from './uboot-file';

export async function commandDefinition(subject: UbootFile, offset: number): Promise<Target[]> {
  const { file, source } = subject;
  for (const call of callsIn(file, source.conventions)) {
    const handler = handlerOf(call);
    const places = handler ? [call.arguments[0].span, spellingOf(handler), call.macroSpan] : [];
    const origin = places.find((span) => spanTouches(span, file, offset));
    if (origin)
      return (await definitionsOf(handler!.text, subject)).map(({ nameSpan }) => ({ origin, span: nameSpan }));
  }
  const defined = await functionAt(subject, offset);
  if (!defined) return [];
  const calls = await commandsOf(defined, subject);
  return calls.map((call) => ({ origin: defined.nameSpan, span: call.arguments[0].span }));
}

export async function handlerReferences(subject: UbootFile, offset: number, withDeclaration: boolean): Promise<Span[]> {
  const { file, source } = subject;
  const named = callsIn(file, source.conventions)
    .map(handlerOf)
    .find((token) => token && spanTouches(spellingOf(token), file, offset));
  const handler = named ? (await definitionsOf(named.text, subject)).at(0) : await functionAt(subject, offset);
  if (!handler) return [];
  const uses = (await commandsOf(handler, subject)).map((call) => spellingOf(handlerOf(call)!));
  return withDeclaration && uses.length > 0 ? [handler.nameSpan, ...uses] : uses;
}

async function functionAt({ file, functionsOf }: UbootFile, offset: number): Promise<CFunction | undefined> {
  return (await functionsOf(file)).find(({ nameSpan }) => spanTouches(nameSpan, file, offset));
}

async function definitionsOf(name: string, { file, source, functionsOf }: UbootFile): Promise<CFunction[]> {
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
