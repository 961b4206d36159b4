import type { Span } from '../text/source-file';
import type { Finding, Severity, Source } from './finding';

/** One finding code. docs/checks.md is generated from these, and a test runs each example. */
export interface Rule {
  source: Source;
  code: string;
  severity: Severity;
  about: string;
  /**
   * DTS in which `«wrong→right»` marks the mistake and its repair: the body of the root node, unless it has a `/ {`
   * of its own. A rule whose example needs more than one DTS file has it in test/examples instead.
   */
  example?: string;
}

export type Details = Partial<Omit<Finding, 'span' | 'code' | 'message'>>;

export function makeFinding(rule: Rule, span: Span, message: string, details?: Details): Finding {
  return { span, severity: rule.severity, source: rule.source, code: rule.code, message, ...details };
}

/** Returns a constructor for the rules of one source. */
export function ruleMaker(source: Source, defaultSeverity: Severity) {
  return (code: string, about: string, example?: string, severity = defaultSeverity): Rule => ({
    source,
    code,
    severity,
    about,
    example,
  });
}

export const syntaxRule = ruleMaker('syntax', 'error');
