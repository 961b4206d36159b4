// An `$id` that other bindings couldn't find the file by, and patterns that Python couldn't compile.
import { sep } from 'node:path';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { patternProblem } from '../evaluation/python-pattern';
import { member } from '../../../base/json';
import { patternsIn } from '../loading/keyword-forms';
import type { BindingText } from './binding-text';
import { SCHEMAS_URL } from './references';
import { BINDING_RULES } from './rules';
import { replaceValueFix } from './yaml-edits';

/** `id` is the one that the file's path asks for. */
export function idFindings(text: BindingText, id: string): Finding[] {
  const written = member(text.value, '$id');
  if (typeof written !== 'string' || written === `${id}#`) return [];
  const tail = written.startsWith(SCHEMAS_URL) && written.endsWith('#') && written.slice(SCHEMAS_URL.length, -1);
  // dt-doc-validate accepts any suffix of the path, although a $ref to the file then fails.
  const isEnding = tail && !tail.startsWith('/') && text.file.path.replaceAll(sep, '/').endsWith(tail);
  return [
    makeFinding(BINDING_RULES.idPath, text.valueSpan(['$id']), `$id must match the file's path; write ${id}#`, {
      severity: isEnding ? 'warning' : 'error',
      fixes: replaceValueFix(text, ['$id'], `${id}#`),
    }),
  ];
}

export function patternFindings(text: BindingText): Finding[] {
  return text.schemas.flatMap(({ schema, path }) =>
    patternsIn(schema).flatMap(({ source, path: steps }) => {
      const problem = patternProblem(source);
      if (problem === undefined) return [];
      const span = steps[0] === 'pattern' ? text.valueSpan([...path, ...steps]) : text.keySpan([...path, ...steps]);
      const advice = 'put \\ before a character that is meant as itself';
      return makeFinding(BINDING_RULES.badPattern, span, `${problem}; ${advice}`);
    }),
  );
}
