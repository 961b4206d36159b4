// Every finding code for binding files.
import type { Severity } from '../../findings/finding';
import type { Rule } from '../../findings/rule';

function rule(code: string, severity: Severity, about: string): Rule {
  return { source: 'binding', code, severity, about };
}

export const BINDING_RULES = {
  yamlSyntax: rule('yaml-syntax', 'error', "The file isn't YAML, so the whole binding is ignored."),
  duplicateKey: rule('duplicate-key', 'error', 'A mapping has the same key twice.'),

  unknownKeyword: rule('unknown-keyword', 'error', "A keyword is misspelt, or isn't one that bindings may use."),
  misplacedKeyword: rule('misplaced-keyword', 'error', "A keyword doesn't suit this kind of property or node."),
  missingKeyword: rule('missing-keyword', 'error', 'A keyword that the binding or another keyword needs is missing.'),
  keywordValue: rule('keyword-value', 'error', "A keyword's value is of the wrong kind or form."),
  propertyName: rule('property-name', 'error', "A name can't be that of a property, or is under the wrong keyword."),
  missingCompanion: rule('missing-companion', 'error', 'A property such as `clock-names` is listed without its list.'),
  vendorProperty: rule('vendor-property', 'error', "A vendor's property lacks a description, or has a wrong type."),
  redundantLimit: rule('redundant-limit', 'error', '`minItems` or `maxItems` repeats what an `items` list implies.'),
  closing: rule('closing-keyword', 'error', 'A node needs `additionalProperties` or `unevaluatedProperties`.'),
  metaSchema: rule('meta-schema', 'error', "The binding breaks some other rule of dtschema's meta-schemas."),

  idPath: rule('id-path', 'error', "`$id` doesn't match the file's path."),
  danglingReference: rule('dangling-ref', 'error', 'A `$ref` or its pointer leads nowhere.'),
  badPattern: rule('bad-pattern', 'error', "A pattern isn't a regular expression."),
  impossibleRequired: rule('impossible-required', 'warning', 'A closed node requires a name that it never allows.'),
  misspeltName: rule('misspelt-name', 'warning', 'A listed name nearly matches one that is required or in an example.'),
  closingChoice: rule('closing-choice', 'hint', 'The other of the two closing keywords fits better, or both lack.'),
  missingType: rule('missing-type', 'warning', 'Neither this binding nor any other gives the property a type.'),
  typeConflict: rule('type-conflict', 'warning', 'Another binding gives the same property name another type.'),
  duplicateCompatible: rule('duplicate-compatible', 'warning', 'Another binding has the same compatible string.'),
  uncheckedExamples: rule('unchecked-examples', 'info', 'The examples are compiled, but no schema is applied.'),

  layoutConfig: rule('yamllint-config', 'info', "The tree's `.yamllint` can't be read, so the kernel's rules apply."),
  braces: rule('braces', 'warning', 'yamllint: too many spaces inside `{ }`.'),
  brackets: rule('brackets', 'warning', 'yamllint: too many spaces inside `[ ]`.'),
  colons: rule('colons', 'warning', 'yamllint: a space before a colon, or several after it.'),
  commas: rule('commas', 'warning', 'yamllint: a comma needs no space before it and one after it.'),
  comments: rule('comments', 'error', 'yamllint: a comment needs a space on each side of its `#`.'),
  documentStart: rule('document-start', 'error', 'yamllint: `---` must come before the first key.'),
  emptyLines: rule('empty-lines', 'warning', 'yamllint: too many blank lines in a row.'),
  emptyValues: rule('empty-values', 'error', 'yamllint: a key or a list entry has no value.'),
  hyphens: rule('hyphens', 'warning', 'yamllint: several spaces after the `-` of a list entry.'),
  indentation: rule('indentation', 'warning', 'yamllint: each level is indented by two spaces, lists too.'),
  lineLength: rule('line-length', 'warning', 'yamllint: a line that could be broken is too long.'),
  finalNewline: rule('new-line-at-end-of-file', 'hint', "yamllint: the last line doesn't end."),
  newLines: rule('new-lines', 'hint', 'yamllint: lines end in CRLF. A hint, since git mostly converts them.'),
  quotedStrings: rule('quoted-strings', 'error', 'yamllint: a string has quotes that it does not need.'),
  trailingSpaces: rule('trailing-spaces', 'error', "yamllint: a line ends in spaces. Off in the kernel's rules."),
};

export const BINDING_FILE_RULES: Rule[] = Object.values(BINDING_RULES);
