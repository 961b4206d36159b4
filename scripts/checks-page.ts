// Generates docs/checks.md from the rules and their examples: npm run docs
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_RULES, type RuleWithExample } from '../server/src/features/all-rules';
import { SOURCES } from '../server/src/findings/finding';
import { BINDING_EXAMPLES } from '../test/examples/binding';
import { BOOT_EXAMPLES } from '../test/examples/boot';
import { COMPILER_EXAMPLES } from '../test/examples/compiler';
import { DTS_EXAMPLES } from '../test/examples/dts';
import { type Examples, sidesOf } from '../test/examples/example';
import { OVERLAY_EXAMPLES } from '../test/examples/overlays';
import { SCHEMA_EXAMPLES } from '../test/examples/schema';
import { UBOOT_EXAMPLES } from '../test/examples/uboot';
import { ZEPHYR_EXAMPLES } from '../test/examples/zephyr';
import { dedent } from '../test/unit/fixture';

export const CHECKS_PAGE = join(__dirname, '../docs/checks.md');

export const RULES = ALL_RULES.map((rule) => ({ ...rule, example: rule.example ?? COMPILER_EXAMPLES[rule.code] }));

/** For the rules that have no `example` of their own. */
export const EXAMPLES: Examples = {
  ...DTS_EXAMPLES,
  ...OVERLAY_EXAMPLES,
  ...SCHEMA_EXAMPLES,
  ...BINDING_EXAMPLES,
  ...UBOOT_EXAMPLES,
  ...BOOT_EXAMPLES,
  ...ZEPHYR_EXAMPLES,
};

const INTRODUCTION = `# Finding codes

\`npm run docs\` generates this page from the rules, and a test runs every example. [Findings](findings.md) tells how to
change a severity or silence a code.

In an example, \`-\` lines hold the mistake and \`+\` lines its repair. \`//- name\` starts a file. Boilerplate is left out,
such as a board's root node, a binding's header and the rest of a U-Boot tree. \`␣\` stands for a space, \`␍\` for a carriage
return, \`¶\` for a blank line, and \`∎\` for the end of a file that has no final newline.
`;

function diffOf(example: string): string {
  const { wrong, right } = sidesOf(example);
  const [before, after] = [wrong, right].map((text) =>
    text
      .replaceAll('\t', '    ')
      .split('\n')
      .filter((line) => line.trim()),
  );
  const lines: string[] = [];
  while (before.length > 0 || after.length > 0) {
    if (before[0] === after[0]) {
      lines.push(` ${before.shift()}`);
      after.shift();
    } else if (before.length > 0 && (before.length > after.length || !after.includes(before[0]))) {
      lines.push(`-${before.shift()}`);
    } else {
      lines.push(`+${after.shift()}`);
    }
  }
  return `\n\`\`\`diff\n${lines.join('\n')}\n\`\`\`\n`;
}

export function checksPage(): string {
  const entry = ({ code, severity, about, example }: RuleWithExample): string => {
    if (example === undefined && !EXAMPLES[code]) throw new Error(`${code} has no example. Add one in test/examples.`);
    return `\n### \`${code}\`\n\n_${severity}_. ${about}\n${diffOf(example ?? dedent(EXAMPLES[code].shown))}`;
  };
  const sections = SOURCES.map((source) => ({ source, rules: RULES.filter((rule) => rule.source === source) })).map(
    ({ source, rules }) => `\n## Source \`${source}\`\n${rules.map(entry).join('')}`,
  );
  return INTRODUCTION + sections.join('');
}

if (require.main === module) writeFileSync(CHECKS_PAGE, checksPage());
