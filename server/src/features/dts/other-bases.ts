// An overlay for which the settings name several bases is checked on each.
import { basename } from 'node:path';
import { groupBy } from '../../base/group-by';
import type { Finding } from '../../findings/finding';
import type { Analysis } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';

/** Each base costs a compilation at every keystroke. */
export const MAX_BASES_IN_EDITOR = 4;

/** A finding that holds on only some of the bases names them. */
export function findingsOnEachBase(
  workspace: Workspace,
  analysis: Analysis,
  findingsOf: (analysis: Analysis) => Finding[],
  maxBases = Infinity,
): Finding[] {
  const { target } = analysis;
  const first = findingsOf(analysis);
  const listed = target.base?.origin === 'setting' ? workspace.bases.of(target.entry) : [];
  const others = listed.filter(({ paths }) => paths[0] !== target.base?.paths[0]).slice(0, maxBases - 1);
  if (others.length === 0) return first;
  const all = [target.base!, ...others].flatMap((base, index) => {
    const other = index === 0 ? undefined : workspace.analyse({ ...target, base });
    return (other ? findingsOf(other) : first).map((finding) => ({ finding, name: basename(base.paths[0]) }));
  });
  const alike = groupBy(all, ({ finding: { span, message } }) => `${span.file.path}:${span.start} ${message}`);
  return [...alike.values()].map((copies) => {
    const [{ finding }] = copies;
    const names = [...new Set(copies.map(({ name }) => name))];
    const isClear = copies.length > others.length || finding.message.includes(names[0]);
    return isClear ? finding : { ...finding, message: `${finding.message} (on ${names.join(', ')})` };
  });
}
