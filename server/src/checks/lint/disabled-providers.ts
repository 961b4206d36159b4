// An enabled device waits forever for a provider that is never probed.
import { isGpioList } from '../../devicetree/cells/formats';
import { specifiersOf } from '../../devicetree/cells/specifiers';
import { type Check, type CheckedTree, defineCheck, describe, extentOf, type Fail } from '../check';
import { disablingStatus } from '../wiring/enabling';

function reportDisabled(checked: CheckedTree, fail: Fail, matches: (name: string) => boolean): void {
  for (const property of checked.namedLike(matches)) {
    if (property.node.get('gpio-hog')) continue;
    for (const { phandle } of specifiersOf(checked.tree, property).entries) {
      const provider = phandle.reference?.node;
      const status = provider && disablingStatus(provider);
      if (!status || !property.node.enabled) continue;
      const cause = status.node === provider ? 'is disabled' : `is in the disabled ${describe(status.node)}`;
      const related = [{ extent: status.valueExtent ?? extentOf(status), message: 'it is disabled here' }];
      fail(property, `${property.name} uses ${describe(provider)}, which ${cause}`, {
        at: phandle,
        related,
        involves: [provider],
      });
      break;
    }
  }
}

export const DISABLED_PROVIDER_CHECKS: Check[] = [
  defineCheck('lint', 'disabled-provider', {
    isPortable: true,
    about: 'An enabled node uses a supply, a PWM or a GPIO controller that is disabled.',
    example: 'vdd: regulator { status = "«disabled→okay»"; };\nsensor { vdd-supply = <&vdd>; };',
    run: (checked, fail) =>
      reportDisabled(checked, fail, (name) => name === 'pwms' || name.endsWith('-supply') || isGpioList(name)),
  }),
  defineCheck('lint', 'disabled-optional-provider', {
    severity: 'hint',
    about: 'An enabled node uses a PHY, a power domain or a DMA controller that is disabled. Many drivers do without.',
    example: 'dma: dma {\n\t#dma-cells = <1>;\n\tstatus = "«disabled→okay»";\n};\nserial { dmas = <&dma 3>; };',
    run: (checked, fail) =>
      reportDisabled(checked, fail, (name) => name === 'phys' || name === 'power-domains' || name === 'dmas'),
  }),
];
