// Reports a command whose handler is not declared.
import { fileKind } from '../../files/file-kinds';
import { type Finding, replaceFix } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { scan } from '../../preprocess/scanned-file';
import { spellingOf } from '../../preprocess/tokens';
import { nearestName } from '../../text/nearest-name';
import { COMMAND_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';
import { type Call, callsIn, handlerOf, nameOf } from './calls';
import { type CFunction, looksLikeHandler } from './functions';

export function checkDeclared(call: Call, functions: CFunction[], source: UbootSource): Finding[] {
  const handler = handlerOf(call);
  // Any header of the tree may declare it.
  if (!handler || !source.commands.isComplete) return [];
  const { file } = call.span;
  const { text } = scan(file);
  const calls = callsIn(file, source.conventions);
  const uses = new Set(calls.map((other) => handlerOf(other)?.start));
  const isMentioned = [...text.slice(0, call.position).matchAll(new RegExp(`\\b${handler.text}\\b`, 'g'))].some(
    ({ index }) => !uses.has(index),
  );
  const mayBeGenerated =
    /##|#\s*include\s*"/.test(text) ||
    calls.some((other) => other.macro.isVariadic && `do_${nameOf(other)}` === handler.text);
  const isInHeader = source.commands.filesDeclaring(handler.text).some(({ path }) => fileKind(path) === 'header');
  if (isMentioned || mayBeGenerated || isInHeader || !/[a-z]/.test(handler.text)) return [];
  const span = spellingOf(handler);
  const later = functions.find(({ name }) => name === handler.text);
  if (later) {
    const related = [{ span: later.nameSpan, message: 'it is defined here' }];
    const message = `${handler.text} must be declared before the command`;
    return [makeFinding(COMMAND_RULES.handlerUndeclared, span, message, { related })];
  }
  const nearest = nearestName(
    handler.text,
    functions.filter(looksLikeHandler).map(({ name }) => name),
  );
  const message = `no handler ${handler.text} is declared${nearest ? `; did you mean ${nearest}?` : ''}`;
  const fixes = nearest === undefined ? undefined : [replaceFix(`Change to ${nearest}`, span, nearest)];
  return [makeFinding(COMMAND_RULES.handlerUndeclared, span, message, { fixes })];
}
