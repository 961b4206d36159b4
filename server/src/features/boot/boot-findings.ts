import { groupBy } from '../../base/group-by';
import { type Finding, SEVERITIES } from '../../findings/finding';
import type { SourceFile } from '../../text/source-file';
import { listBoards } from '../../uboot/atags/boot-findings';
import { checkProgram } from '../../uboot/boot/checks/boot-checks';
import type { BootProgram } from '../../uboot/boot/program';

/** One finding for each place and code in this file. It names its boards, unless it holds for all. */
export function findingsIn(file: SourceFile, programs: BootProgram[]): Finding[] {
  const found = programs.flatMap((program) =>
    checkProgram(program).flatMap((finding) => (finding.span.file.path === file.path ? { finding, program } : [])),
  );
  const rank = ({ finding }: (typeof found)[number]): number => SEVERITIES.indexOf(finding.severity);
  return [...groupBy(found, ({ finding }) => `${finding.span.start} ${finding.code}`).values()].map((same) => {
    const [{ finding }] = same.sort((a, b) => rank(a) - rank(b));
    const alike = same.filter((other) => other.finding.message === finding.message);
    const boards = [...new Set(alike.map(({ program }) => program.board?.name ?? ''))];
    const isOfBoard = boards.length < programs.length || (programs.length > 1 && finding.code === 'unknown-command');
    return isOfBoard ? { ...finding, message: `${finding.message} (${listBoards(boards)})` } : finding;
  });
}
