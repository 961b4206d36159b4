// For questions about every configuration at once, such as which options make Kbuild compile a file.
import type { SourceFile, Span } from '../text/source-file';
import { type Assignment, type Condition, parseMakefile } from './parser';

const MAX_CONDITIONS = 100;

export interface ConditionalAssignment extends Assignment {
  span: Span;
  /** All of these must hold. In an `else` branch they include the earlier branches' conditions, negated. */
  conditions: Condition[];
}

/** The assignments in all branches of a Makefile, unexpanded. */
export function allAssignments(file: SourceFile): ConditionalAssignment[] {
  const assignments: ConditionalAssignment[] = [];
  const outer: Condition[][] = [];
  let conditions: Condition[] = [];
  let isInRule = false;
  for (const statement of parseMakefile(file)) {
    if (statement.kind === 'blank' || (isInRule && statement.recipe !== undefined)) continue;
    if (conditions.length > MAX_CONDITIONS) break;
    if (statement.kind === 'if') {
      outer.push(conditions);
      conditions = [...conditions, statement.condition];
    } else if (statement.kind === 'else') {
      const last = conditions.at(-1);
      if (last) conditions = conditions.with(-1, { ...last, isNegated: !last.isNegated });
      if (last && statement.condition) conditions.push(statement.condition);
    } else if (statement.kind === 'endif') {
      conditions = outer.pop() ?? [];
    } else {
      isInRule = statement.kind === 'rule';
      if (statement.kind === 'assignment') assignments.push({ ...statement, conditions });
    }
  }
  return assignments;
}
