// The finding codes of validating a board against its bindings.
import { type Rule, ruleMaker } from '../../findings/rule';

const error = ruleMaker('schema', 'error');
const info = ruleMaker('schema', 'info');
const hint = ruleMaker('schema', 'hint');
const bindingError = ruleMaker('binding', 'error');

/** By the schema keyword that fails. The evaluator can report no other keyword. */
export const KEYWORD_RULES = {
  required: error('required', 'A required property or child node is missing.'),
  dependentRequired: error('dependentRequired', 'A property is present without another that must go with it.'),
  additionalProperties: error('additionalProperties', 'The binding does not list this property or child node.'),
  unevaluatedProperties: error('unevaluatedProperties', 'Neither the binding nor one that it includes lists the name.'),
  propertyNames: error('propertyNames', 'The name of a property or child node has a form that is not allowed.'),
  minProperties: error('minProperties', 'A node has too few properties and children, counting its own name as one.'),
  maxProperties: error('maxProperties', 'A node has too many properties and children, counting its own name as one.'),
  false: error('forbidden', 'The binding sets this property to `false`, usually for some compatible strings only.'),
  not: error('not', 'The node or value matches something that the binding rules out.'),
  oneOf: error('oneOf', 'None of the alternatives fits, or more than one. The message explains the nearest.'),
  anyOf: error('anyOf', 'None of the alternatives fits. The message explains the nearest.'),
  type: error('type', 'The value has the wrong type, such as a string for a number.'),
  typeSize: error('typeSize', 'The numbers have the wrong width in bits.'),
  const: error('const', 'The value is not the only one that is allowed.'),
  enum: error('enum', 'The value is none of those that are allowed.'),
  minimum: error('minimum', 'A number is too small.'),
  maximum: error('maximum', 'A number is too large.'),
  exclusiveMinimum: error('exclusiveMinimum', 'A number is not above its lower bound.'),
  exclusiveMaximum: error('exclusiveMaximum', 'A number is not below its upper bound.'),
  multipleOf: error('multipleOf', 'A number is not a multiple of the step that the binding gives.'),
  minLength: error('minLength', 'A string is too short.'),
  maxLength: error('maxLength', 'A string is too long.'),
  pattern: error('pattern', "A string or a node's name does not match the binding's regular expression."),
  minItems: error('minItems', 'A list has too few entries, or an entry too few cells.'),
  maxItems: error('maxItems', 'A list has too many entries, or an entry too many cells.'),
  uniqueItems: error('uniqueItems', 'A list has the same entry twice.'),
  contains: error('contains', 'A list lacks an entry that it must have.'),
  deprecated: hint('deprecated', 'The property, value or binding is deprecated. The editor strikes it through.'),
} satisfies Record<string, Rule>;

export type FailedKeyword = keyof typeof KEYWORD_RULES;

/** What could not be validated, and why. */
export const UNCHECKED_RULES = {
  noBinding: info('no-binding', 'No binding documents a compatible string.'),
  untyped: info('untyped-property', 'No binding gives the property a type, so its value is not checked.'),
  valueSize: info('value-size', "The value's size suits none of the types that other bindings give this property."),
  brokenBinding: bindingError('broken-binding', "A binding that a board is checked against can't be read or applied."),
} satisfies Record<string, Rule>;
