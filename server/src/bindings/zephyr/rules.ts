// The finding codes of Zephyr's bindings. A wrong type or value, or a missing property, has dt-schema's code.
import { type Rule, ruleMaker } from '../../findings/rule';

const error = ruleMaker('schema', 'error');
const warning = ruleMaker('schema', 'warning');
const bindingError = ruleMaker('binding', 'error');

export const ZEPHYR_RULES = {
  cells: error(
    'entry-cells',
    'Zephyr: a list such as `reg`, `interrupts` or `gpios` does not split into whole entries.',
  ),
  provider: error(
    'unfit-provider',
    'Zephyr: the node that an entry refers to cannot serve it, or its map has no row for it.',
  ),
  names: error('entry-names', 'Zephyr: a `…-names` has more or fewer names than its list has entries.'),
  malformed: error(
    'malformed-node',
    'Zephyr: a unit address, compatible string, alias or pin state has a form that the build refuses.',
  ),
  cycle: error('dependency-cycle', 'Zephyr: devices depend on each other in a circle, so none can start first.'),
  vendor: warning('unlisted-vendor', 'Zephyr: the prefix of a compatible string is in no `vendor-prefixes.txt`.'),
  address: warning('address-unlike-reg', 'Zephyr: the unit address differs from the first address in `reg`.'),
  bus: warning('wrong-bus', 'Zephyr: the binding of a device is for a bus that it is not on, so it gets no driver.'),
  slip: warning(
    'near-compatible',
    'Zephyr: a device has no binding, and its compatible string is one slip from a known one.',
  ),
} satisfies Record<string, Rule>;

export const ZEPHYR_BINDING_RULES = {
  shape: bindingError(
    'zephyr-binding-shape',
    "A Zephyr binding is not valid YAML, lacks a key, or gives one a value that it can't have.",
  ),
  include: bindingError(
    'zephyr-binding-include',
    "A Zephyr binding includes a file that doesn't exist, or contradicts one that it includes.",
  ),
  twice: bindingError('zephyr-binding-twice', 'Two Zephyr bindings are for the same compatible string and bus.'),
  key: bindingError(
    'zephyr-binding-key',
    'A key of a Zephyr binding is one slip from a known one. Other unknown keys may be of a later Zephyr.',
    'warning',
  ),
  tokens: bindingError(
    'zephyr-binding-tokens',
    "Two strings of a Zephyr binding's `enum` become the same name in C.",
    'warning',
  ),
} satisfies Record<string, Rule>;
