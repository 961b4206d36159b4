// Makes docs/checks.md from the rules themselves: npm run docs
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BINDING_FILE_RULES } from '../server/src/bindings/dt-schema/authoring/rules';
import { DTC_CHECKS } from '../server/src/checks/dtc/dtc-checks';
import { OWN_CHECKS } from '../server/src/checks/tree-checks';
import { SYNTAX_RULES } from '../server/src/devicetree/parse/syntax-rules';
import { TREE_RULES } from '../server/src/devicetree/tree/tree-rules';
import { EDITOR_RULES } from '../server/src/features/dts/editor-findings';
import { SOURCES } from '../server/src/findings/finding';
import type { Rule } from '../server/src/findings/rule';
import { PREPROCESS_RULES } from '../server/src/preprocess/rules';
import { MISSING_DEPENDENCY } from '../server/src/project/include-advice';
import { UBOOT_RULES } from '../server/src/uboot/rules';

export const CHECKS_PAGE = join(__dirname, '../docs/checks.md');

export const DTS_RULES: Rule[] = [
  ...Object.values({ ...SYNTAX_RULES, ...PREPROCESS_RULES, ...EDITOR_RULES, ...TREE_RULES }),
  MISSING_DEPENDENCY,
  ...DTC_CHECKS,
  ...OWN_CHECKS,
];

const INTRODUCTION = `# Finding codes

This page is made from the checks by \`npm run docs\`. In each example, \`-\` lines hold the mistake and \`+\` lines its
repair. [Findings](findings.md) tells how to change a severity or silence a code, and [Schemas](schemas.md) has the
codes of the source \`schema\`.
`;

const MARK = /«([^→]*)→([^»]*)»/g;

export function sidesOf(example: string): { wrong: string; right: string } {
  return { wrong: example.replace(MARK, '$1'), right: example.replace(MARK, '$2') };
}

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
  const entry = ({ code, severity, about, example }: Rule): string =>
    `\n### \`${code}\`\n\n_${severity}_. ${about}\n${example ? diffOf(example) : ''}`;
  const sections = SOURCES.map((source) => ({
    source,
    rules: [...DTS_RULES, ...BINDING_FILE_RULES, ...UBOOT_RULES].filter((rule) => rule.source === source),
  }))
    .filter(({ rules }) => rules.length > 0)
    .map(({ source, rules }) => `\n## Source \`${source}\`\n${rules.map(entry).join('')}`);
  return INTRODUCTION + sections.join('');
}

if (require.main === module) writeFileSync(CHECKS_PAGE, checksPage());
