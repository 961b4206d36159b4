// Splits a Makefile into statements. Nothing is expanded here.
import { perObject } from '../base/remembered';
import type { SourceFile, Span } from '../text/source-file';
import { maskReferences, readBracketed } from './references';

/** `ifdef` and `ifndef` have one operand, `ifeq` and `ifneq` two. A malformed condition has none. */
export interface Condition {
  operands: string[];
  isNegated: boolean;
}

/** Also a `define` block. */
export interface Assignment {
  kind: 'assignment';
  name: string;
  operator: string;
  value: string;
  isOverride: boolean;
}

type Syntax =
  | Assignment
  | { kind: 'if'; condition: Condition }
  | { kind: 'else'; condition: Condition | undefined }
  | { kind: 'include'; names: string }
  | { kind: 'rule'; targets: string; prerequisites: string; inlineRecipe: string | undefined }
  | { kind: 'call'; text: string }
  | { kind: 'endif' | 'blank' | 'other' };

export type Statement = Syntax & {
  span: Span;
  /** The text after a leading tab. Such a line is a recipe line if a rule precedes it, which conditionals may decide. */
  recipe: string | undefined;
};

const MODIFIERS = /^(?:(?:export|override|private)\s+(?![\s:+?!=]))*/;
const ASSIGNMENT = /^([^\s:=]+?)\s*((?:::?|[+?!])?=)\s*/;
const DEFINE = /^define\s+(\S+?)\s*((?:::?|[+?!])?=)?$/;
const CONDITIONAL = /^(else\s+)?if(n?)(eq|def)(?![^\s("'])\s*(.*)$/s;
const QUOTED_OPERANDS = /^(?:"([^"]*)"|'([^']*)')\s*(?:"([^"]*)"|'([^']*)')/;

export const parseMakefile = perObject((file: SourceFile): Statement[] => {
  const statements: Statement[] = [];
  const lines = logicalLines(file);
  for (let index = 0; index < lines.length; index++) {
    const { text, start } = lines[index];
    const code = withoutComment(text).trimStart();
    const modifiers = MODIFIERS.exec(code)![0];
    const isOverride = modifiers.includes('override');
    const rest = code.slice(modifiers.length);
    const assignment = ASSIGNMENT.exec(maskReferences(rest));
    const define = DEFINE.exec(rest.trimEnd());
    let syntax: Syntax;
    if (assignment) {
      const [name, value] = [rest.slice(0, assignment[1].length), rest.slice(assignment[0].length)];
      syntax = { kind: 'assignment', name, operator: assignment[2], value, isOverride };
    } else if (define) {
      const body = lines.slice(index + 1, (index = endefAfter(lines, index)));
      const value = body.map((line) => line.text).join('\n');
      syntax = { kind: 'assignment', name: define[1], operator: define[2] ?? '=', value, isOverride };
    } else {
      syntax = parseDirective(code.trimEnd()) ?? parseRule(code);
    }
    const span = { file, start, end: lines[index]?.end ?? file.text.length };
    statements.push({ ...syntax, span, recipe: text.startsWith('\t') ? text.slice(1) : undefined });
  }
  return statements;
});

interface Line {
  text: string;
  start: number;
  end: number;
}

/** Joins continued lines. The backslash and the white space around it become one space. */
function logicalLines(file: SourceFile): Line[] {
  const lines: Line[] = [];
  for (let line = 0; line < file.lineCount; line++) {
    const { start } = file.lineSpan(line);
    const parts: string[] = [];
    let { end } = file.lineSpan(line);
    let part = file.text.slice(start, end);
    while (backslashesBefore(part, part.length) % 2 === 1 && line + 1 < file.lineCount) {
      const kept = part.slice(0, -1).trimEnd();
      if (kept !== '' || parts.length === 0) parts.push(kept || part.slice(0, -1));
      const next = file.lineSpan(++line);
      end = next.end;
      part = file.text.slice(next.start, end).trimStart();
    }
    lines.push({ text: [...parts, part].join(' '), start, end });
  }
  return lines;
}

function backslashesBefore(text: string, offset: number): number {
  let count = 0;
  while (text[offset - count - 1] === '\\') count++;
  return count;
}

function withoutComment(text: string): string {
  if (!text.includes('#')) return text;
  const comment = maskReferences(text).search(/(?<!\\)#/);
  return (comment < 0 ? text : text.slice(0, comment)).replaceAll('\\#', '#');
}

function endefAfter(lines: Line[], define: number): number {
  for (let index = define + 1, depth = 1; index < lines.length; index++) {
    const keyword = /^(?!\t)\s*(define|endef)(?!\S)/.exec(lines[index].text)?.[1];
    if (keyword && (depth += keyword === 'define' ? 1 : -1) === 0) return index;
  }
  return lines.length;
}

function parseDirective(code: string): Syntax | undefined {
  if (code === '') return { kind: 'blank' };
  const conditional = CONDITIONAL.exec(code);
  if (conditional) {
    const [, isElse, not, test, text] = conditional;
    const condition = { operands: test === 'def' ? [text] : comparedOperands(text), isNegated: not !== '' };
    return { kind: isElse ? 'else' : 'if', condition };
  }
  const [keyword] = code.split(/\s/, 1);
  if (keyword === 'else') return { kind: 'else', condition: undefined };
  if (keyword === 'endif') return { kind: 'endif' };
  return /^[-s]?include$/.test(keyword) ? { kind: 'include', names: code.slice(keyword.length) } : undefined;
}

/** Reads `(a,b)` or `"a" 'b'`. Make drops the white space beside the comma, but not that beside the brackets. */
function comparedOperands(text: string): string[] {
  const quoted = QUOTED_OPERANDS.exec(text);
  if (quoted) return [quoted[1] ?? quoted[2], quoted[3] ?? quoted[4]];
  const [left, ...right] = (text.startsWith('(') && readBracketed(text, 0)?.operands) || [];
  return right.length > 0 ? [left.trimEnd(), right.join().trimStart()] : [];
}

/** A target-specific variable, as in `a.o: FLAGS = -g`, is not a rule. */
function parseRule(code: string): Syntax {
  const head = /^([^:]*)::?([^;=]*)(;|$)/.exec(maskReferences(code));
  if (!head) return code.startsWith('$') ? { kind: 'call', text: code } : { kind: 'other' };
  const inlineRecipe = head[3] ? code.slice(head[0].length) : undefined;
  const end = head[0].length - head[3].length;
  const prerequisites = code.slice(end - head[2].length, end);
  return { kind: 'rule', targets: code.slice(0, head[1].length), prerequisites, inlineRecipe };
}
