; The capture names are those of nvim-treesitter.

[(node) (property) (macro_statement)] @indent.begin

(node_body "}" @indent.branch @indent.end)

(comment) @indent.auto

[
  (include_directive)
  (define_directive)
  (undef_directive)
  (if_directive)
  (else_directive)
  (endif_directive)
  (other_directive)
] @indent.zero
