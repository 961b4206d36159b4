[
  (node)
  (property)
  (macro_statement)
  (define_directive)
  (comment)
] @fold

(include_directive)+ @fold
