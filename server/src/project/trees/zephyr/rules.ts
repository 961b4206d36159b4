import { type Rule, ruleMaker, syntaxRule } from '../../../findings/rule';

const lint = ruleMaker('lint', 'warning');

export const TARGET_RULES = {
  noBoard: syntaxRule(
    'no-board',
    'Zephyr: the board of an overlay or a part of its target is unknown, so only what is wrong on every board is reported.',
    'info',
  ),
  name: lint(
    'overlay-name',
    'Zephyr: the build never picks up an overlay, because its name only resembles that of a target.',
  ),
} satisfies Record<string, Rule>;
