import type { Span } from '../text/source-file';

export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];

export const SOURCES = ['syntax', 'dtc', 'graph', 'lint', 'schema', 'binding', 'uboot'] as const;
export type Source = (typeof SOURCES)[number];

export interface Related {
  span: Span;
  message: string;
}

export interface Edit {
  span: Span;
  newText: string;
}

export interface Fix {
  title: string;
  edits: Edit[];
  /** Also stores a value in a settings file, or adds it to a list there. With no value, the user is asked for one. */
  setting?: { file: string; key: 'includePaths' | 'kernel' | 'defines'; value?: string };
}

export interface Finding {
  span: Span;
  severity: Severity;
  source: Source;
  code: string;
  message: string;
  /** The path of the deepest node that the finding is about. */
  node?: string;
  property?: string;
  /** The `$id` of the schema whose rule is broken. */
  schema?: string;
  related?: Related[];
  fixes?: Fix[];
  tag?: 'deprecated' | 'unnecessary';
  /** A binding is violated, but the build doesn't run dt-validate, so the severity was lowered to information. */
  isAdvisory?: true;
}

export function replaceFix(title: string, span: Span, newText: string): Fix {
  return { title, edits: [{ span, newText }] };
}

export function insertAfterFix(title: string, span: Span, newText: string): Fix {
  return replaceFix(title, { ...span, start: span.end }, newText);
}

export function failsCheck(finding: Pick<Finding, 'severity'>): boolean {
  return finding.severity === 'error' || finding.severity === 'warning';
}
