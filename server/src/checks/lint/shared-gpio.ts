import { isGpioList } from '../../devicetree/cells/formats';
import { specifiersOf } from '../../devicetree/cells/specifiers';
import type { Cell } from '../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { defineCheck, describe } from '../check';

function isRegulator(node: DtNode): boolean {
  return (
    [...node.properties.keys()].some((name) => name.startsWith('regulator-')) ||
    (node.get('compatible')?.strings?.[0]?.includes('regulator') ?? false)
  );
}

export const SHARED_GPIO = defineCheck('lint', 'shared-gpio', {
  severity: 'hint',
  about: 'Two enabled nodes claim one GPIO line. Regulators may share one.',
  example: 'gpio: gpio { #gpio-cells = <2>; };\nled { gpios = <&gpio 7 0>; };\nkey { gpios = <&gpio «7→8» 0>; };',
  run(checked, fail) {
    const claims = new Map<string, { property: DtProperty; phandle: Cell }>();
    const lists = checked.namedLike(isGpioList).filter(({ node }) => node.enabled);
    for (const property of lists.sort((a, b) => (a.statement?.start ?? 0) - (b.statement?.start ?? 0))) {
      const { entries, problem } = specifiersOf(checked.tree, property);
      for (const { provider, phandle, arguments: cells } of problem ? [] : entries) {
        if (!provider || cells.length === 0) continue;
        // The last cell holds the flags.
        const line = cells
          .slice(0, Math.max(1, cells.length - 1))
          .map(({ value }) => value)
          .join(' ');
        const first = claims.get(`${provider.phandle} ${line}`);
        if (!first) claims.set(`${provider.phandle} ${line}`, { property, phandle });
        const owner = first?.property.node;
        if (!first || !owner || owner === property.node || (isRegulator(owner) && isRegulator(property.node))) continue;
        const related = [{ extent: first.phandle, message: `${first.property.name} claims it here` }];
        fail(property, `line ${line} of ${describe(provider)} is also used by ${describe(owner)}`, {
          at: phandle,
          related,
          involves: [owner, provider],
        });
      }
    }
  },
});
