// The finding codes of each dialect of bindings.
import type { Rule } from '../findings/rule';
import { BINDING_FILE_RULES } from './dt-schema/authoring/rules';
import { KEYWORD_RULES, UNCHECKED_RULES } from './dt-schema/rules';
import { ZEPHYR_BINDING_RULES, ZEPHYR_RULES } from './zephyr/rules';

export const RULES_OF_BINDINGS: Rule[] = [
  ...Object.values({ ...KEYWORD_RULES, ...UNCHECKED_RULES }),
  ...BINDING_FILE_RULES,
  ...Object.values({ ...ZEPHYR_RULES, ...ZEPHYR_BINDING_RULES }),
];
