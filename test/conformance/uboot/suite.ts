import type { LanguageService } from '../../../server/src/features/language-service';
import type { Finding } from '../../../server/src/findings/finding';
import type { UbootTree } from '../../../server/src/project/trees/uboot';
import type { Span } from '../../../server/src/text/source-file';
import type { Outcome } from '../rig';

export interface TreeRun {
  service: LanguageService;
  tree: UbootTree;
  sample<T>(items: T[]): T[];
  /** Adds a finding to the totals by code. One place counts once, however many boards share it. */
  count(finding: Finding): void;
}

export type Suite = (run: TreeRun) => Promise<Outcome & { figure: string }>;

export function placeOf({ source }: UbootTree, { file, start }: Span) {
  return `${source.nameOf(file.path)}:${file.positionAt(start).line + 1}`;
}
