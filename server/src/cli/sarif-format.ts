// SARIF 2.1.0, for code scanning.
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import { groupBy } from '../base/group-by';
import { ALL_RULES } from '../features/all-rules';
import type { Severity } from '../findings/finding';
import type { FindingRecord, Place } from './finding-record';
import { mergeBoards } from './merged-findings';
import { pathForCi } from './shown-paths';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

export function formatSarif(records: FindingRecord[]): string {
  const merged = mergeBoards(records);
  const byRule = groupBy(
    merged.map(([record]) => record),
    ruleIdOf,
  );
  const ids = [...byRule.keys()].sort();
  const results = merged.map((same) => {
    const [record] = same;
    const { severity, message, node, property, schema, related } = record;
    return {
      ruleId: ruleIdOf(record),
      ruleIndex: ids.indexOf(ruleIdOf(record)),
      level: LEVELS[severity],
      message: messageOf(message),
      locations: [{ physicalLocation: locationOf(record) }],
      relatedLocations: related?.map((other, id) => ({
        id,
        message: messageOf(other.message),
        physicalLocation: locationOf(other),
      })),
      properties: { node, property, schema, boards: [...new Set(same.flatMap(({ board }) => board ?? []))] },
    };
  });
  const rules = ids.map((id) => describeRule(byRule.get(id)![0]));
  const run = { tool: { driver: { name: 'dtlens', version, rules } }, columnKind: 'utf16CodeUnits', results };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
}

function ruleIdOf({ source, code }: FindingRecord): string {
  return `${source}/${code}`;
}

/** GitHub requires both descriptions and the help. */
function describeRule(record: FindingRecord): object {
  const { source, code } = record;
  const id = ruleIdOf(record);
  // Some codes are reported under more than one source.
  const rule =
    ALL_RULES.find((each) => each.code === code && each.source === source) ??
    ALL_RULES.find((each) => each.code === code);
  const about = rule?.about ?? `A finding of dtlens with the code \`${code}\`.`;
  const help = `${about}\n\nTo change its severity or turn it off, name \`${id}\` under \`severity\` in \`.dtlens.json\`.`;
  return {
    id,
    name: code,
    shortDescription: messageOf(asPlainText(about.split(/(?<=\.) (?=[A-Z`])/)[0])),
    fullDescription: messageOf(asPlainText(about)),
    help: { ...messageOf(asPlainText(help)), markdown: help.replace(/[{}]/g, '$&$&') },
    defaultConfiguration: { level: LEVELS[rule?.severity ?? record.severity] },
    properties: { tags: [source] },
  };
}

function asPlainText(markdown: string): string {
  return markdown.replaceAll('`', '');
}

/** In SARIF, `[text](target)` is a link and `{0}` a placeholder. */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&') };
}

function locationOf({ file, line, column, endLine, endColumn }: Place): object {
  const path = pathForCi(file);
  const uri = isAbsolute(path)
    ? pathToFileURL(path).href
    : path.split('/').map(encodeURIComponent).join('/').replaceAll('%2C', ',');
  return { artifactLocation: { uri }, region: { startLine: line, startColumn: column, endLine, endColumn } };
}
