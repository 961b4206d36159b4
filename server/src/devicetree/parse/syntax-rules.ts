import { type Rule, syntaxRule } from '../../findings/rule';

export const SYNTAX_RULES = {
  missingSemicolon: syntaxRule(
    'missing-semicolon',
    'A property, node or directive does not end with `;`.',
    'a = <1>«→;»\nb = <2>;',
  ),
  missingComma: syntaxRule('missing-comma', 'Two parts of a value have no `,` between them.', 'names = "a"«→,» "b";'),
  missingToken: syntaxRule(
    'missing-token',
    'Something that must stand here is missing, such as `=`, `>` or a name.',
    'a «→= »<1>;',
  ),
  unexpectedToken: syntaxRule('unexpected-token', 'Something stands where it has no meaning.', 'a = <1«,→» 2>;'),
  unbalancedBrace: syntaxRule(
    'unbalanced-brace',
    'A `{` or `}` is missing or one too many. The indentation tells where.',
    'first {\n\ta;\n«→};\n»second {\n\tb;\n};',
  ),
  nestedComment: syntaxRule(
    'nested-comment',
    'A commented-out block holds a comment, whose `*/` ends both.',
    '«/*→#if 0»\na = <1>; /* measured */\nb;\n«*/→#endif»',
  ),
  unclosedString: syntaxRule('unclosed-string', 'A string has no closing quote.', 'a = "one«→"»;\nb = "two";'),
  badCharacter: syntaxRule(
    'bad-character',
    'A typographic quote, an invisible character or the like, usually pasted from a document.',
    'a = «“one”→"one"»;',
  ),
  badNumber: syntaxRule(
    'bad-number',
    'A number, byte or character literal is malformed or out of range.',
    'a = <«0x1O→0x10»>;',
  ),
  truncatedValue: syntaxRule(
    'truncated-value',
    'A value does not fit its cell. dtc 1.7.0 in Linux cuts it short, and other versions stop.',
    'a = «→/bits/ 64 »<6000000000>;',
    'warning',
  ),
  needsParentheses: syntaxRule(
    'needs-parentheses',
    'A negative number or an expression in a cell needs parentheses.',
    'a = <«-1→(-1)»>;',
  ),
  undefinedMacro: syntaxRule(
    'undefined-macro',
    'A name stands where only a macro can, and nothing defines it. It is reported at its first use.',
    '«→#define RATE 4\n»/ { a = <RATE>; };',
  ),
  propertyAfterNode: syntaxRule('property-after-node', 'A property follows a child node.', '«→a;\n»child { };«\na;→»'),
  missingHeader: syntaxRule(
    'missing-header',
    'A board does not begin with `/dts-v1/;`, or an overlay lacks `/plugin/;`.',
    '/dts-v1/;\n«→/plugin/;\n»&uart0 { status = "okay"; };',
  ),
  misplacedStatement: syntaxRule(
    'misplaced-statement',
    'A statement belongs inside a node, outside all nodes, or at the top of the file.',
    '«→/ { »child { };«→ };»\n/ { };',
  ),
  cDeclaration: syntaxRule(
    'c-declaration',
    'A header holds C that is not hidden from devicetree builds.',
    '«→#ifndef __DTS__\n»typedef int pin_t;\n«→#endif\n»/ { };',
  ),
  unknownTarget: syntaxRule(
    'unknown-target',
    'A block, `/delete-node/` or `/omit-if-no-ref/` names a label or path that no node has at that point.',
    '/ { uart0: serial { }; };\n&«uart→uart0» { status = "okay"; };',
  ),
  binaryNotFound: syntaxRule(
    'incbin-not-found',
    'The file that `/incbin/` names is missing.',
    'data«= /incbin/("none.bin")→»;',
  ),
} satisfies Record<string, Rule>;
