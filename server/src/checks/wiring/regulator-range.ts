// Limits with which a regulator, and so all that it powers, never probes.
import type { Compilation } from '../../devicetree/compilation';
import type { Repair } from '../../devicetree/parse/reporter';
import { addProperty } from '../../devicetree/tree/source-edits';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { type Check, defineCheck, setHere } from '../check';
import { inOneBlock, lastWritten } from './last-written';

const FIXED = /^regulator-fixed(-clock|-domain)?$/;

/** Some rails are negative. */
function signed(limit: DtProperty | undefined): number | undefined {
  return limit?.number === undefined ? undefined : limit.number | 0;
}

export const REGULATOR_RANGE_CHECKS: Check[] = [
  defineCheck('lint', 'regulator-range', {
    about: "A regulator's minimum voltage or current is above its maximum.",
    example:
      'ldo {\n\tregulator-min-microvolt = <«3300000→1800000»>;\n\tregulator-max-microvolt = <«1800000→3300000»>;\n};',
    isPortable: true,
    run(checked, fail) {
      for (const min of [...checked.named('regulator-min-microvolt'), ...checked.named('regulator-min-microamp')]) {
        const max = min.node.get(min.name.replace('min', 'max'));
        const [low = 0, high = Infinity] = [min, max].map(signed);
        if (!max || low <= high || high < 0 || !min.node.enabled) continue;
        const [blamed, other] = lastWritten(min, max) === min ? [min, max] : [max, min];
        fail(blamed, `${min.name} is ${low}, which is above the maximum of ${high}`, {
          at: blamed.valueExtent,
          related: setHere(other, other.valueExtent),
        });
      }
    },
  }),
  defineCheck('lint', 'fixed-regulator-range', {
    about: "A fixed regulator's minimum and maximum voltage differ, or it has only one of them.",
    example:
      'supply {\n\tcompatible = "regulator-fixed";\n\tregulator-min-microvolt = <3300000>;\n\tregulator-max-microvolt = <«5000000→3300000»>;\n};',
    run(checked, fail) {
      const limits = [...checked.named('regulator-min-microvolt'), ...checked.named('regulator-max-microvolt')];
      for (const node of new Set(limits.map((limit) => limit.node))) {
        const [min, max] = [node.get('regulator-min-microvolt'), node.get('regulator-max-microvolt')];
        const [low = 0, high = 0] = [min, max].map(signed);
        // A minimum above the maximum is regulator-range's to report.
        if (low === high || (max && low > high) || !isFixed(node) || !node.enabled) continue;
        const blamed = lastWritten((min ?? max)!, max);
        const other = blamed === min ? max : min;
        const counterpart = `regulator-${blamed === min ? 'max' : 'min'}-microvolt`;
        const problem = other ? `these are ${low} and ${high}` : `${counterpart} is missing`;
        fail(
          blamed,
          `Linux refuses a fixed regulator unless its minimum and maximum voltage are equal, and ${problem}`,
          {
            at: blamed.valueExtent,
            related: other && setHere(other, other.valueExtent),
            repair:
              other && inOneBlock(blamed, other) ? undefined : addingRepair(checked.compilation, blamed, counterpart),
          },
        );
      }
    },
  }),
];

/** Gives the other limit the same value. */
function addingRepair(compilation: Compilation, limit: DtProperty, name: string): Repair | undefined {
  const edit =
    limit.number === undefined ? undefined : addProperty(compilation, limit.node, `${name} = <${limit.number}>;`);
  return edit && { title: `Set ${name} to ${limit.number}`, edits: [edit] };
}

function isFixed(node: DtNode): boolean {
  return node.get('compatible')?.strings?.some((name) => FIXED.test(name)) ?? false;
}
