import { groupBy } from '../../base/group-by';
import type { Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import type { SourceFile } from '../../text/source-file';
import type { UbootBoard } from '../config/board';
import type { UbootSource } from '../uboot-source';
import { bootParamsIn } from './assignments';
import { bootReports } from './boot-reports';
import { misplacements } from './placement';

export async function bootFindings(file: SourceFile, boards: UbootBoard[], source: UbootSource): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const assignment of bootParamsIn(file)) {
    const reports = await bootReports(source, boards, assignment);
    const found = reports.flatMap((report) => misplacements(report).map((each) => ({ ...each, board: report.board })));
    for (const [message, same] of groupBy(found, ({ message }) => message)) {
      const [{ rule, severity }] = same;
      const where = boards.length > 1 ? ` (${listBoards(same.map(({ board }) => board))})` : '';
      findings.push(makeFinding(rule, assignment.valueSpan, message + where, { severity }));
    }
  }
  return findings;
}

export function listBoards(names: string[]): string {
  return names.length <= 3 ? names.join(', ') : `${names.slice(0, 2).join(', ')} and ${names.length - 2} more`;
}
