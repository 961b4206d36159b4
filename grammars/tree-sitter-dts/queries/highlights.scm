; Of two patterns that capture one node, the later wins.

(comment) @comment

; A bare word among values can only be a macro.
(identifier) @constant.macro

(macro_call name: (identifier) @function.macro)
(define_directive name: (identifier) @function.macro parameters: (macro_parameters))
(macro_parameters (identifier) @variable.parameter)

(label name: (identifier) @label)
(reference label: (identifier) @label)
(path) @string.special.path

[(node_name) (root)] @type
(property_name) @property

[(integer) (hex_bytes) (unit_address)] @number
(character) @character
(string) @string
(system_path) @string.special.path

[
  "/dts-v1/"
  "/plugin/"
  "/memreserve/"
  "/bits/"
  "/incbin/"
  "/delete-node/"
  "/delete-property/"
  "/omit-if-no-ref/"
] @keyword

["#include" "/include/"] @keyword.import

[
  "#define"
  "#undef"
  "#if"
  "#ifdef"
  "#ifndef"
  "#elif"
  "#elifdef"
  "#elifndef"
  "#else"
  "#endif"
  "#error"
  "#warning"
  "#pragma"
  "#line"
] @keyword.directive

["(" ")" "[" "]" "{" "}" "&{"] @punctuation.bracket
(cells ["<" ">"] @punctuation.bracket)
["," ";" ":"] @punctuation.delimiter

["=" "&"] @operator
(unary_expression operator: _ @operator)
(binary_expression operator: _ @operator)
(conditional_expression ["?" ":"] @operator)
