import type { Span } from '../text/source-file';
import type { Finding, Severity, Source } from './finding';

/** One finding code. docs/checks.md is generated from these, each with an example that a test runs. */
export interface Rule {
  source: Source;
  code: string;
  severity: Severity;
  about: string;
}

export type Details = Partial<Omit<Finding, 'span' | 'code' | 'message'>>;

export function makeFinding(rule: Rule, span: Span, message: string, details?: Details): Finding {
  return { span, severity: rule.severity, source: rule.source, code: rule.code, message, ...details };
}

/** Returns a constructor for the rules of one source. */
export function ruleMaker(source: Source, defaultSeverity: Severity) {
  return (code: string, about: string, severity = defaultSeverity): Rule => ({ source, code, severity, about });
}

export const syntaxRule = ruleMaker('syntax', 'error');
