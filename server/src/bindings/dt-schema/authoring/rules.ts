// Every finding code for binding files.
import { type Rule, ruleMaker } from '../../../findings/rule';

const error = ruleMaker('binding', 'error');
const warning = ruleMaker('binding', 'warning');
const info = ruleMaker('binding', 'info');
const hint = ruleMaker('binding', 'hint');

export const BINDING_RULES = {
  yamlSyntax: error('yaml-syntax', "The file isn't YAML, so the whole binding is ignored."),
  duplicateKey: error('duplicate-key', 'A mapping has the same key twice.'),

  unknownKeyword: error('unknown-keyword', "A keyword is misspelt, or isn't one that bindings may use."),
  misplacedKeyword: error('misplaced-keyword', "A keyword doesn't suit this kind of property or node."),
  missingKeyword: error('missing-keyword', 'A keyword that the binding or another keyword needs is missing.'),
  keywordValue: error('keyword-value', "A keyword's value is of the wrong kind or form."),
  propertyName: error('property-name', "A name can't be that of a property, or is under the wrong keyword."),
  missingCompanion: error('missing-companion', 'A property such as `clock-names` is listed without its list.'),
  vendorProperty: error('vendor-property', "A vendor's property lacks a description, or has a wrong type."),
  redundantLimit: error('redundant-limit', '`minItems` or `maxItems` repeats what an `items` list implies.'),
  closing: error('closing-keyword', 'A node needs `additionalProperties` or `unevaluatedProperties`.'),
  metaSchema: error('meta-schema', "The binding breaks some other rule of dtschema's meta-schemas."),

  idPath: error('id-path', "`$id` doesn't match the file's path."),
  danglingReference: error('dangling-ref', "The file or the pointer that a `$ref` names doesn't exist."),
  badPattern: error('bad-pattern', "A pattern isn't a regular expression."),
  impossibleRequired: warning('impossible-required', "A node requires a name that its own schema doesn't allow."),
  idleCondition: warning('idle-condition', "An `if` tests a property or a compatible string that its node can't have."),
  misspeltName: warning('misspelt-name', 'A listed name nearly matches one that is required or in an example.'),
  closingChoice: hint(
    'closing-choice',
    'A node has the less suitable of `additionalProperties` and `unevaluatedProperties`, or neither.',
  ),
  missingType: warning('missing-type', 'Neither this binding nor any other gives the property a type.'),
  typeConflict: warning('type-conflict', 'Another binding gives the same property name another type.'),
  duplicateCompatible: warning('duplicate-compatible', 'Another binding has the same compatible string.'),
  uncheckedExamples: info(
    'unchecked-examples',
    "The examples aren't validated, because the binding's folder is too large to search for other bindings.",
  ),

  layoutConfig: info('yamllint-config', "The tree's `.yamllint` can't be read, so the kernel's rules apply."),
  braces: warning('braces', 'yamllint: too many spaces inside `{ }`.'),
  brackets: warning('brackets', 'yamllint: too many spaces inside `[ ]`.'),
  colons: warning('colons', 'yamllint: a space before a colon, or several after it.'),
  commas: warning('commas', 'yamllint: a comma needs no space before it and one after it.'),
  comments: error('comments', 'yamllint: a comment needs a space on each side of its `#`.'),
  documentStart: error('document-start', 'yamllint: `---` must come before the first key.'),
  emptyLines: warning('empty-lines', 'yamllint: too many blank lines in a row.'),
  emptyValues: error('empty-values', 'yamllint: a key or a list entry has no value.'),
  hyphens: warning('hyphens', 'yamllint: several spaces after the `-` of a list entry.'),
  indentation: warning('indentation', 'yamllint: each level is indented by two spaces, lists too.'),
  lineLength: warning('line-length', 'yamllint: a line that could be broken is too long.'),
  finalNewline: hint('new-line-at-end-of-file', "yamllint: the file doesn't end with a newline."),
  newLines: hint('new-lines', 'yamllint: lines end in CRLF. A hint, since git mostly converts them.'),
  quotedStrings: error('quoted-strings', 'yamllint: a string has quotes that it does not need.'),
  trailingSpaces: error('trailing-spaces', "yamllint: a line ends in spaces. Off in the kernel's rules."),
};

export const BINDING_FILE_RULES: Rule[] = Object.values(BINDING_RULES);
