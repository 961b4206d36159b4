// Of the assignments to bi_boot_params whose value is constant, 95% must resolve for every board that compiles them.
import { spell } from '../../../server/src/preprocess/tokens';
import { bootParamsIn } from '../../../server/src/uboot/atags/assignments';
import { bootReports } from '../../../server/src/uboot/atags/boot-reports';
import { bootFindings } from '../../../server/src/uboot/atags/boot-findings';
import { placeOf, type Suite } from './suite';

/** Tells a run-time value without using dtlens: functions and variables have lower-case names. */
const RUN_TIME = /\b[a-z]/;

export const bootParamsSuite: Suite = async ({ service, tree, sample, count }) => {
  const { source } = tree;
  const files = service.uboot.filesToCheck(tree.root).map((path) => source.files.read(path)!);
  const totals = { all: 0, constant: 0, resolved: 0, withRamBase: 0, boards: 0 };
  const missed: string[] = [];
  for (const file of sample(files.filter((each) => bootParamsIn(each).length > 0))) {
    const boards = await service.uboot.subjectOf(file).boards();
    for (const assignment of bootParamsIn(file)) {
      totals.all++;
      if (RUN_TIME.test(spell(assignment.value))) continue;
      totals.constant++;
      const reports = await bootReports(source, boards, assignment);
      const unresolved = reports.find(({ address }) => address === undefined);
      totals.boards += reports.length;
      if (reports.length === 0 || unresolved) {
        const reason = unresolved
          ? `${unresolved.board}: it ${unresolved.whyNoAddress}`
          : `none of ${boards.length} boards compiles it`;
        missed.push(`${placeOf(tree, assignment.valueSpan)}: ${reason}`);
        continue;
      }
      totals.resolved++;
      if (reports.every(({ memory }) => memory.ramBase !== undefined)) totals.withRamBase++;
    }
    (await bootFindings(file, boards, source)).forEach(count);
  }
  const { all, constant, resolved, withRamBase, boards } = totals;
  const share = (100 * resolved) / constant;
  const figure = `${resolved} of ${constant} constant assignments resolve (${share.toFixed(1)}%), ${withRamBase} with a RAM base, over ${boards} boards; ${all} assignments in all`;
  return {
    figure: [figure, ...missed].join('\n  unresolved: '),
    passed: resolved,
    failures: share >= 95 ? [] : ['fewer than 95% resolve'],
  };
};
