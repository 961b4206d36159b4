import type { Finding } from '../../findings/finding';
import { makeFinding } from '../../findings/rule';
import type { SourceFile } from '../../text/source-file';
import type { UbootBoard } from '../config/board';
import type { UbootSource } from '../uboot-source';
import { bootParamsIn } from './assignments';
import { bootReports } from './boot-reports';
import { type Misplacement, misplacements } from './placement';

export async function bootFindings(file: SourceFile, boards: UbootBoard[], source: UbootSource): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const assignment of bootParamsIn(file)) {
    const byMessage = new Map<string, Misplacement & { boards: string[] }>();
    for (const report of await bootReports(source, boards, assignment)) {
      for (const misplacement of misplacements(report))
        byMessage.set(misplacement.message, {
          ...misplacement,
          boards: [...(byMessage.get(misplacement.message)?.boards ?? []), report.board],
        });
    }
    for (const { rule, severity, message, boards: names } of byMessage.values()) {
      const where = boards.length > 1 ? ` (${listBoards(names)})` : '';
      findings.push(makeFinding(rule, assignment.valueSpan, message + where, { severity }));
    }
  }
  return findings;
}

export function listBoards(names: string[]): string {
  return names.length <= 3 ? names.join(', ') : `${names.slice(0, 2).join(', ')} and ${names.length - 2} more`;
}
