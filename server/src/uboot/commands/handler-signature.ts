// Reports a handler whose type differs from the one in the tree's command.h.
import type { Edit, Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import { textOf } from '../../text/source-file';
import { COMMAND_RULES } from '../rules';
import type { Call } from './calls';
import { type Conventions, handlerParameters } from './conventions';
import type { CFunction } from './functions';

export function checkSignature(call: Call, handler: CFunction, conventions: Conventions): Finding[] {
  if (!handler.isPlain) return [];
  const { tableTypes, argvIsConst, refusesWrongPointers } = conventions;
  const role = call.macro.parameters.some((parameter) => parameter.role === 'cmd_rep') ? 'cmd_rep' : 'cmd';
  const wanted = [
    tableTypes.map((type) => `${type} *`),
    ['int'],
    ['int'],
    [argvIsConst ? 'char * const *' : 'char * *'],
    ...(role === 'cmd_rep' ? [['int *']] : []),
  ];
  const types = handler.parameters.map(({ type }) => type.replace(/^(signed int|signed|s32|int32_t)$/, 'int'));
  // An empty parameter list fits any type, and an unknown typedef may name the right one.
  const mayFit = (type: string, index: number): boolean =>
    wanted[index].includes(type) ||
    !/^(const |struct |cmd_tbl|char|int|unsigned|long|short|void|u(int|long|32))/.test(type);
  const isOpen = /^\(\s*\)$/.test(textOf(handler.parametersSpan));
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
