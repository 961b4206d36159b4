import { type Rule, syntaxRule } from '../findings/rule';

export const PREPROCESS_RULES = {
  includeNotFound: syntaxRule(
    'include-not-found',
    'An included file is in none of the include folders. Names that it might define are not reported.',
  ),
  badDirective: syntaxRule('bad-directive', 'A preprocessor directive is malformed.'),
  unbalancedConditional: syntaxRule('unbalanced-conditional', 'An `#if` has no `#endif`, or the other way round.'),
  errorDirective: syntaxRule('error-directive', 'An `#error` was reached.'),
  warningDirective: syntaxRule('warning-directive', 'A `#warning` was reached.', 'warning'),
  macroRedefined: syntaxRule('macro-redefined', 'A macro is defined again with a different body.', 'warning'),
  macroArguments: syntaxRule(
    'macro-arguments',
    'A macro is called with the wrong number of arguments, or the call is not closed.',
  ),
  unclosedComment: syntaxRule('unclosed-comment', 'A `/*` has no `*/`.'),
  unreadableFile: syntaxRule('unreadable-file', 'A file is in UTF-16, too large, or not readable.'),
  limit: syntaxRule('limit', 'The source exceeds one of the limits on nesting, includes or macro expansion.'),
} satisfies Record<string, Rule>;
