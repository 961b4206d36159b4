// Regulators that supply each other in a ring each wait for the next, so none can be turned on.
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { defineCheck, describe, setHere } from '../check';
import { lastWritten } from './last-written';

/**
 * A regulator's own input. That of a PMIC's output is one of the PMIC's supplies, and only the driver knows which, so a
 * PMIC may well be fed by one of its outputs.
 */
function inputOf(regulator: DtNode | undefined): DtProperty | undefined {
  return regulator?.get('vin-supply');
}

export const SUPPLY_LOOP = defineCheck('lint', 'supply-loop', {
  about: 'Following `vin-supply` from a regulator leads back to it.',
  example: 'main: main { };\nv5: v5 { vin-supply = <&«v3→main»>; };\nv3: v3 { vin-supply = <&v5>; };',
  isPortable: true,
  run(checked, fail) {
    const seen = new Set<DtProperty>();
    for (const start of checked.named('vin-supply')) {
      const chain: DtProperty[] = [];
      let input: DtProperty | undefined = start;
      for (; input && !seen.has(input); input = inputOf(checked.tree.phandles.get(input.number ?? 0))) {
        seen.add(input);
        chain.push(input);
      }
      const loop = input && chain.includes(input) ? chain.slice(chain.indexOf(input)) : [];
      if (loop.length === 0 || !loop.every(({ node }) => node.enabled)) continue;
      const blamed = lastWritten(loop[0], ...loop);
      const at = loop.indexOf(blamed);
      const others = [...loop.slice(at + 1), ...loop.slice(0, at)];
      const through = others.length > 0 ? `, through ${others.map(({ node }) => describe(node)).join(' and ')}` : '';
      fail(blamed, `${describe(blamed.node)} supplies itself${through}`, {
        at: blamed.valueExtent,
        related: others.flatMap((other) => setHere(other, other.valueExtent) ?? []),
        involves: others.map(({ node }) => node),
      });
    }
  },
});
