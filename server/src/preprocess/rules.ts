import { type Rule, syntaxRule } from '../findings/rule';

export const PREPROCESS_RULES = {
  includeNotFound: syntaxRule(
    'include-not-found',
    'An included file is in none of the include folders. Names that it might define are not reported.',
    '«#include "missing.dtsi"\n→»/ { };',
  ),
  badDirective: syntaxRule('bad-directive', 'A preprocessor directive is malformed.', '#define «2X→X2» 4\n/ { };'),
  unbalancedConditional: syntaxRule(
    'unbalanced-conditional',
    'An `#if` has no `#endif`, or the other way round.',
    '#ifdef REV_B\n«→#endif\n»/ { };',
  ),
  errorDirective: syntaxRule('error-directive', 'An `#error` was reached.', '«#error choose a board\n→»/ { };'),
  warningDirective: syntaxRule(
    'warning-directive',
    'A `#warning` was reached.',
    '«#warning untested\n→»/ { };',
    'warning',
  ),
  macroRedefined: syntaxRule(
    'macro-redefined',
    'A macro is defined again with a different body.',
    '#define RATE 1\n«→#undef RATE\n»#define RATE 2\n/ { };',
    'warning',
  ),
  macroArguments: syntaxRule(
    'macro-arguments',
    'A macro is called with the wrong number of arguments, or the call is not closed.',
    '#define PIN(bank, n) (bank * 32 + n)\n/ { pins = <PIN(1«→, 4»)>; };',
  ),
  unclosedComment: syntaxRule('unclosed-comment', 'A `/*` has no `*/`.', '/ { };\n/* notes«→ */»'),
  unreadableFile: syntaxRule('unreadable-file', 'A file is in UTF-16, too large, or not readable.'),
  limit: syntaxRule(
    'limit',
    'The source exceeds one of the limits on nesting, includes or macro expansion.',
    '«#include "board.dts"\n→»/ { };',
  ),
} satisfies Record<string, Rule>;
