// Devicetree source as people type it, before the C preprocessor. docs/grammar.md describes the tree.
/* global grammar, alias, choice, field, optional, prec, repeat, repeat1, seq, token */

const IDENTIFIER = /[A-Za-z_][A-Za-z0-9_]*/;
const NAME = /[A-Za-z0-9,._+*#?-]+/;

/** From the loosest to the tightest. */
const BINARY_OPERATORS = [
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!='],
  ['<', '<=', '>', '>='],
  ['<<', '>>'],
  ['+', '-'],
  ['*', '/', '%'],
];

const anyOf = (rules) => (rules.length > 1 ? choice(...rules) : rules[0]);

const commaSeparated = (rule) => seq(rule, repeat(seq(',', rule)));

/** `#` and a word, with any blanks between. A longer name such as `#iface-cells` wins by its length. */
const directive = (word) => alias(new RegExp(`#[ \\t]*${word}`), `#${word}`);

/**
 * tree-sitter's own recovery tends to join an unfinished line to the next. So where the text shows that a statement
 * was broken off, the scanner yields an empty `missing` node in place of what should have come.
 */
const orMissing = ($, rule) => choice(rule, $.missing);

module.exports = grammar({
  name: 'dts',

  // In the order of the enum in src/scanner.c.
  externals: ($) => [
    $.directive_text,
    $._directive_end,
    $._parameters_start,
    $._multiline_string,
    $._unclosed_string,
    $._missing_quote,
    $._missing_label,
    $._missing_brace,
    $.missing,
    ';',
    $._error_recovery,
  ],

  // A directive may stand between any two tokens, and an #if need not respect braces, so they are extras and flat.
  extras: ($) => [
    /[\s\uFEFF]|\\\r?\n/,
    $.comment,
    $.include_directive,
    $.define_directive,
    $.undef_directive,
    $.if_directive,
    $.else_directive,
    $.endif_directive,
    $.other_directive,
  ],

  conflicts: ($) => [[$._cell, $.macro_call]],

  rules: {
    source_file: ($) =>
      repeat(choice($.version, $.plugin, $.memory_reservation, alias($._top_level_node, $.node), $._statement)),

    // Of two tokens that match the same text the earlier wins, so the directives come before the names.

    include_directive: ($) =>
      seq(
        directive('include'),
        optional(field('path', choice($.string, $.system_path, $.identifier, $.macro_call))),
        $._directive_end,
      ),

    system_path: () => /<[^>\r\n]*>/,

    define_directive: ($) =>
      seq(
        directive('define'),
        optional(
          seq(
            field('name', $.identifier),
            optional(field('parameters', $.macro_parameters)),
            optional(field('body', $.directive_text)),
          ),
        ),
        $._directive_end,
      ),

    macro_parameters: ($) =>
      seq(
        alias($._parameters_start, '('),
        optional(commaSeparated(choice(seq($.identifier, optional('...')), '...'))),
        ')',
      ),

    undef_directive: ($) => seq(directive('undef'), optional(field('name', $.identifier)), $._directive_end),

    if_directive: ($) =>
      seq(
        choice(directive('if'), directive('ifdef'), directive('ifndef')),
        optional(field('condition', $.directive_text)),
        $._directive_end,
      ),

    else_directive: ($) =>
      seq(
        choice(directive('else'), directive('elif'), directive('elifdef'), directive('elifndef')),
        optional(field('condition', $.directive_text)),
        $._directive_end,
      ),

    endif_directive: ($) => seq(directive('endif'), optional($.directive_text), $._directive_end),

    other_directive: ($) =>
      seq(
        choice(...['error', 'warning', 'pragma', 'line'].map(directive), alias(/#[ \t]+[0-9]+/, '#line')),
        optional($.directive_text),
        $._directive_end,
      ),

    // Statements

    version: () => seq('/dts-v1/', ';'),

    plugin: () => seq('/plugin/', ';'),

    memory_reservation: ($) =>
      seq(repeat($._prefix), '/memreserve/', field('address', $._cell), field('size', $._cell), ';'),

    // All of these may stand at the top of a file too, since a file can be included inside a node.
    _statement: ($) =>
      choice($.node, $.property, $.delete_node, $.delete_property, $.omit_node, $.dtc_include, $.macro_statement),

    _top_level_node: ($) =>
      seq(repeat($._prefix), field('name', choice(alias('/', $.root), $.reference)), orMissing($, $._body_and_end)),

    node: ($) => seq(repeat($._prefix), field('name', alias($._name, $.node_name)), $._body_and_end),

    _body_and_end: ($) => seq(field('body', $.node_body), orMissing($, ';')),

    node_body: ($) => seq('{', repeat($._statement), choice('}', alias($._missing_brace, $.missing))),

    _prefix: ($) => choice($.label, '/omit-if-no-ref/'),

    label: ($) =>
      seq(
        field('name', choice($.identifier, alias($._capitals, $.identifier), alias($._statement_call, $.macro_call))),
        token.immediate(':'),
      ),

    property: ($) =>
      seq(
        repeat($._prefix),
        choice(
          seq(field('name', alias($._name, $.property_name)), ';'),
          seq(field('name', alias($._name, $.property_name)), '=', field('value', $.values), orMissing($, ';')),
          seq(field('name', alias($._half_typed_name, $.property_name)), $.missing),
        ),
      ),

    delete_node: ($) =>
      seq(repeat($._prefix), '/delete-node/', field('name', choice(alias($._name, $.node_name), $.reference)), ';'),

    delete_property: ($) =>
      seq(repeat($._prefix), '/delete-property/', field('name', alias($._name, $.property_name)), ';'),

    omit_node: ($) => prec(1, seq('/omit-if-no-ref/', field('name', $.reference), ';')),

    dtc_include: ($) => seq('/include/', field('path', $.string)),

    // A bare word counts only in capitals. Otherwise a property that lacks its `;` would pass for a macro.
    macro_statement: ($) =>
      choice(
        prec.right(1, seq(alias($._statement_call, $.macro_call), optional(';'))),
        alias($._capitals, $.identifier),
      ),

    // Names

    _name: ($) =>
      choice(
        seq($._base_name, optional($._at_address)),
        // A template of U-Boot's binman, such as @fdt-SEQ.
        $._template_name,
      ),

    _base_name: ($) =>
      choice(
        $._capitals,
        $._word,
        alias($._statement_call, $.macro_call),
        seq($._punctuated_name, optional(alias($._touching_arguments, $.macro_arguments))),
      ),

    // Not in capitals and not a call, since those are complete as a macro_statement.
    _half_typed_name: ($) => choice($._word, $._punctuated_name, seq($._base_name, $._at_address)),

    // Without the precedence, the longer token would make `VR@45` a macro and then a template's name.
    _at_address: ($) => seq(token.immediate(prec(1, '@')), optional($.unit_address)),

    unit_address: ($) => seq(token.immediate(NAME), optional(alias($._touching_arguments, $.macro_arguments))),

    // Before the words, so that `ab` between brackets is a byte.
    hex_bytes: () => /([0-9A-Fa-f][0-9A-Fa-f])+/,

    _capitals: () => /[A-Z_][A-Z0-9_]*/,

    _word: () => IDENTIFIER,

    identifier: ($) => $._word,

    _punctuated_name: () => NAME,

    _template_name: () => token(seq('@', NAME)),

    // Values

    values: ($) => commaSeparated(orMissing($, seq(repeat($._value_label), $._value, repeat($._value_label)))),

    _value_label: ($) => alias($._plain_label, $.label),

    _plain_label: ($) => seq(field('name', $.identifier), token.immediate(':')),

    _value: ($) => choice($.string, $.cells, $.bytes, $.reference, $.incbin, $.identifier, $.macro_call),

    cells: ($) =>
      seq(
        optional(seq('/bits/', field('bits', choice($.integer, $.identifier)))),
        '<',
        repeat(choice($._cell, $._value_label, $.dtc_include)),
        orMissing($, '>'),
      ),

    _cell: ($) => choice($.integer, $.character, $.reference, $.parenthesized_expression, $.identifier, $.macro_call),

    bytes: ($) =>
      seq(
        '[',
        repeat(choice($.hex_bytes, $.identifier, $.macro_call, $._value_label, $.dtc_include)),
        orMissing($, ']'),
      ),

    incbin: ($) =>
      seq(
        '/incbin/',
        '(',
        field('path', choice($.string, $.identifier, $.macro_call)),
        optional(seq(',', field('offset', $._expression), ',', field('size', $._expression))),
        ')',
      ),

    reference: ($) =>
      choice(
        seq('&', field('label', alias($._touching_word, $.identifier))),
        seq('&', field('label', alias($._touching_call, $.macro_call))),
        seq('&', alias($._missing_label, $.missing)),
        seq('&{', field('path', $.path), '}'),
      ),

    _touching_word: () => token.immediate(IDENTIFIER),

    path: () => token.immediate(/[^\s{}<>;"]+/),

    string: ($) =>
      choice(
        /"([^"\\\r\n]|\\[^\r]|\\\r\n?)*"/,
        $._multiline_string,
        seq($._unclosed_string, alias($._missing_quote, $.missing)),
      ),

    character: () => /'([^'\\\r\n]|\\[^\r\n])+'/,

    integer: () => /[0-9][0-9A-Za-z_]*/,

    // Expressions

    _expression: ($) =>
      choice(
        $.integer,
        $.character,
        $.identifier,
        $.macro_call,
        $.parenthesized_expression,
        $.unary_expression,
        $.binary_expression,
        $.conditional_expression,
      ),

    parenthesized_expression: ($) => seq('(', $._expression, ')'),

    unary_expression: ($) =>
      prec(BINARY_OPERATORS.length + 1, seq(field('operator', choice('-', '~', '!')), field('operand', $._expression))),

    binary_expression: ($) =>
      choice(
        ...BINARY_OPERATORS.map((operators, index) =>
          prec.left(
            index + 1,
            seq(field('left', $._expression), field('operator', anyOf(operators)), field('right', $._expression)),
          ),
        ),
      ),

    conditional_expression: ($) =>
      prec.right(
        seq(
          field('condition', $._expression),
          '?',
          field('consequence', $._expression),
          ':',
          field('alternative', $._expression),
        ),
      ),

    // Macro calls

    // Among cells, `A (B)` is most often two cells. It is a call only where that reading fails, as in `A (1, 2)`.
    macro_call: ($) =>
      seq(
        field('name', $.identifier),
        field(
          'arguments',
          choice(alias($._touching_arguments, $.macro_arguments), prec.dynamic(-1, $.macro_arguments)),
        ),
      ),

    _statement_call: ($) =>
      seq(
        field('name', choice($.identifier, alias($._capitals, $.identifier))),
        field('arguments', choice(alias($._touching_arguments, $.macro_arguments), $.macro_arguments)),
      ),

    _touching_call: ($) =>
      seq(
        field('name', alias($._touching_word, $.identifier)),
        field('arguments', alias($._touching_arguments, $.macro_arguments)),
      ),

    macro_arguments: ($) => seq('(', repeat(choice($.macro_argument, ',')), ')'),

    _touching_arguments: ($) => seq(token.immediate('('), repeat(choice($.macro_argument, ',')), ')'),

    // cpp asks only that parentheses balance: an argument can be half a name, or whole properties as in ZMK.
    macro_argument: ($) =>
      prec.right(
        repeat1(
          choice(
            $.integer,
            $.character,
            $.string,
            $.identifier,
            $.punctuation,
            alias($._argument_reference, $.reference),
            alias($._argument_call, $.macro_call),
            alias($.macro_arguments, $.token_group),
          ),
        ),
      ),

    _argument_reference: ($) => prec(1, seq('&', field('label', alias($._touching_word, $.identifier)))),

    _argument_call: ($) =>
      seq(field('name', $.identifier), field('arguments', alias($._touching_arguments, $.macro_arguments))),

    punctuation: () => choice(...'&-+*/%|^~!?:;=<>.#@{}[]'),

    // One that is never closed runs to the end of the file, as it does for cpp.
    comment: () => token(choice(/\/\/([^\\\r\n]|\\\r?\n|\\[^\r\n])*/, /\/\*([^*]|\*+[^*/])*(\*+\/?)?/)),
  },
});
