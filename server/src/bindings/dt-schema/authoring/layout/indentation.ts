// How far each level is indented. A level is judged against the one that holds it, so one mistake is one finding.
import type { Finding } from '../../../../findings/finding';
import { makeFinding } from '../../../../findings/rule';
import type { YamlCollection } from '../../../../syntax/yaml-nodes';
import type { Span } from '../../../../text/source-file';
import { firstLineOf } from '../binding-text';
import { BINDING_RULES } from '../rules';
import { columnOf, opensLine, shiftEdits } from '../yaml-edits';
import type { LayoutConfig } from './layout-config';

const RULE = BINDING_RULES.indentation;

export function indentationFindings(collections: YamlCollection[], config: LayoutConfig): Finding[] {
  const step = config.option(RULE, 'spaces');
  if (typeof step !== 'number' || collections.length === 0) return [];
  const indentsLists = config.option(RULE, 'indent-sequences') ?? true;
  const findings = misplaced(collections[0], 0);
  for (const collection of collections) {
    if (collection.isFlow) findings.push(...flowFindings(collection, step));
    for (const entry of collection.entries) {
      const { value, valueStart, mark } = entry;
      if (!value || valueStart === undefined || mark === undefined) continue;
      const block = opensLine({ ...value, start: valueStart }) ? { ...value, start: valueStart } : value;
      const isList = entry.key && value.kind === 'list' && !value.isFlow;
      const isFlush = isList && indentsLists !== true && (!indentsLists || columnOf(block) === columnOf(entry));
      findings.push(...misplaced(block, columnOf(entry) + (isFlush ? 0 : step)));
    }
  }
  return findings;
}

function flowFindings({ file, start, end, entries }: YamlCollection, step: number): Finding[] {
  const lineIndent = file.indentAt(start).length;
  const [first] = entries;
  const column = first && first.start <= file.lineSpanAt(start).end ? columnOf(first) : lineIndent + step;
  return [
    ...entries.flatMap((entry) => misplaced(entry, column)),
    ...misplaced({ file, start: end - 1, end }, lineIndent),
  ];
}

function misplaced(block: Span, wanted: number): Finding[] {
  const found = columnOf(block);
  if (found === wanted || !opensLine(block)) return [];
  const fixes = [{ title: `Indent by ${wanted}`, edits: shiftEdits(block, wanted - found) }];
  return [makeFinding(RULE, firstLineOf(block), `this is indented by ${found}; indent it by ${wanted}`, { fixes })];
}
