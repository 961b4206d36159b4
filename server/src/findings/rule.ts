import type { Span } from '../text/source-file';
import type { Finding, Severity, Source } from './finding';

/** One finding code. docs/checks.md is made from these, and a test runs each example. */
export interface Rule {
  source: Source;
  code: string;
  severity: Severity;
  about: string;
  /**
   * Source in which `«wrong→right»` marks the mistake and its repair. It is the body of the root node, unless it
   * has a `/ {` of its own.
   */
  example?: string;
}

export type Details = Partial<Omit<Finding, 'span' | 'code' | 'message'>>;

export function makeFinding(rule: Rule, span: Span, message: string, details?: Details): Finding {
  return { span, severity: rule.severity, source: rule.source, code: rule.code, message, ...details };
}

/** For a table of rules from one source. */
export function ruleMaker(source: Source, usualSeverity: Severity) {
  return (code: string, about: string, example?: string, severity = usualSeverity): Rule => ({
    source,
    code,
    severity,
    about,
    example,
  });
}

export const syntaxRule = ruleMaker('syntax', 'error');
