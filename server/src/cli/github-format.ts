// Workflow commands, which GitHub shows as annotations on the changed lines.
import type { Severity } from '../findings/finding';
import type { FindingRecord } from './finding-record';
import { mergeBoards } from './merged-findings';
import { pathForCi } from './shown-paths';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice', hint: 'notice' };

export function formatGithub(records: FindingRecord[]): string {
  return mergeBoards(records)
    .map(([{ file, line, column, endLine, endColumn, severity, source, code, message }]) => {
      // GitHub refuses columns on an annotation that spans lines.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = { file: pathForCi(file), line, endLine, ...columns, title: `${source}/${code}` };
      const list = Object.entries(properties).map(([name, value]) => `${name}=${escape(String(value), /[%\r\n:,]/g)}`);
      return `::${COMMANDS[severity]} ${list.join()}::${escape(message, /[%\r\n]/g)}\n`;
    })
    .join('');
}

/** Text from a source file must not be able to start a workflow command of its own. */
function escape(text: string, special: RegExp): string {
  return text.replace(special, encodeURIComponent);
}
