// SARIF 2.1.0, for code scanning.
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import type { Severity } from '../findings/finding';
import type { FindingRecord, Place } from './finding-record';
import { mergeBoards } from './merged-findings';
import { pathForCi } from './shown-paths';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note', hint: 'note' };

export function formatSarif(records: FindingRecord[]): string {
  const results = mergeBoards(records).map((same) => {
    const [record] = same;
    const { severity, source, code, message, node, property, schema, related } = record;
    return {
      ruleId: `${source}/${code}`,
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
  const rules = [...new Set(results.map(({ ruleId }) => ruleId))].sort().map((id) => ({ id }));
  const run = { tool: { driver: { name: 'dtlens', version, rules } }, columnKind: 'utf16CodeUnits', results };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] })}\n`;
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
