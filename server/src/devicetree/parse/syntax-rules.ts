import { type Rule, syntaxRule } from '../../findings/rule';

export const SYNTAX_RULES = {
  missingSemicolon: syntaxRule('missing-semicolon', 'A property, node or directive does not end with `;`.'),
  missingComma: syntaxRule('missing-comma', 'Two parts of a value have no `,` between them.'),
  missingToken: syntaxRule('missing-token', 'Something that must stand here is missing, such as `=`, `>` or a name.'),
  unexpectedToken: syntaxRule('unexpected-token', 'Something stands where it has no meaning.'),
  unbalancedBrace: syntaxRule(
    'unbalanced-brace',
    'A `{` or `}` is missing or one too many. The indentation tells where.',
  ),
  nestedComment: syntaxRule('nested-comment', 'A commented-out block holds a comment, whose `*/` ends both.'),
  unclosedString: syntaxRule('unclosed-string', 'A string has no closing quote.'),
  badCharacter: syntaxRule(
    'bad-character',
    'A typographic quote, an invisible character or the like, usually pasted from a document.',
  ),
  badNumber: syntaxRule('bad-number', 'A number, byte or character literal is malformed or out of range.'),
  truncatedValue: syntaxRule(
    'truncated-value',
    'A value does not fit its cell. dtc 1.7.0 in Linux cuts it short, and other versions stop.',
    'warning',
  ),
  needsParentheses: syntaxRule('needs-parentheses', 'A negative number or an expression in a cell needs parentheses.'),
  undefinedMacro: syntaxRule(
    'undefined-macro',
    'A name stands where only a macro can, and nothing defines it. It is reported at its first use.',
  ),
  propertyAfterNode: syntaxRule('property-after-node', 'A property follows a child node.'),
  missingHeader: syntaxRule(
    'missing-header',
    'A board does not begin with `/dts-v1/;`, or an overlay lacks `/plugin/;`.',
  ),
  misplacedStatement: syntaxRule(
    'misplaced-statement',
    'A statement belongs inside a node, outside all nodes, or at the top of the file.',
  ),
  cDeclaration: syntaxRule('c-declaration', 'A header holds C that is not hidden from devicetree builds.'),
  unknownTarget: syntaxRule(
    'unknown-target',
    'A block, `/delete-node/` or `/omit-if-no-ref/` names a label or path that no node has at that point.',
  ),
  binaryNotFound: syntaxRule('incbin-not-found', 'The file that `/incbin/` names is missing.'),
} satisfies Record<string, Rule>;
