// A device that C code takes from a missing or disabled node. The compiler would name only `__device_dts_ord_N`.
import { isOkay } from '../../bindings/zephyr/validation/properties';
import { describe } from '../../checks/check';
import { type Compilation, locate, nameExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { type Finding, replaceFix } from '../../findings/finding';
import { makeFinding, ruleMaker } from '../../findings/rule';
import { nearestName } from '../../text/nearest-name';
import type { CSource, Term } from './c-source';
import { NodeMacros, propertyNamed } from './node-macros';

const lint = ruleMaker('lint', 'error');

export const MISSING_DEVICE = lint(
  'missing-device',
  "Zephyr: C code takes a device from a node that the application's target lacks or has disabled.",
);

const firstProvider = (node: DtNode, name: string | undefined): DtNode | undefined =>
  propertyNamed(node, name ?? '')?.cells[0]?.reference?.node;

/** For each macro that takes a device, the node that the device comes from. */
const DEVICE_OF = new Map<string, (node: DtNode, rest: Term[]) => DtNode | undefined>([
  ['DEVICE_DT_GET', (node) => node],
  // A connector stands for the controller behind it, which has the device.
  [
    'GPIO_DT_SPEC_GET',
    (node, [property]) => [firstProvider(node, property?.name)].find((port) => !port?.get('gpio-map')),
  ],
  ['PWM_DT_SPEC_GET', (node) => firstProvider(node, 'pwms')],
  ['ADC_DT_SPEC_GET', (node) => firstProvider(node, 'io_channels')],
  ['I2C_DT_SPEC_GET', (node) => node.parent],
  ['SPI_DT_SPEC_GET', (node) => node.parent],
]);

export function missingDevices(source: CSource, compilation: Compilation, target: string): Finding[] {
  const macros = new NodeMacros(source, compilation.tree);
  return source.terms.flatMap((call) => {
    const deviceOf = DEVICE_OF.get(call.name);
    const [identifier, ...rest] = call.arguments ?? [];
    const resolved = deviceOf && source.isAlwaysCompiled(call) ? macros.resolve(identifier) : undefined;
    if (!resolved) return [];
    if ('unknown' in resolved) {
      const { unknown, scope } = resolved;
      const span = source.nameSpanOf(unknown);
      const nearest = nearestName(unknown.name, scope.nodes.keys());
      const isElsewhere = unknown.start < call.start || unknown.start > call.end;
      const message = `${target} has no ${scope.kind} ${unknown.name}, so this device doesn't exist${nearest ? `; did you mean ${nearest}?` : ''}`;
      return makeFinding(MISSING_DEVICE, isElsewhere ? source.spanOf(identifier) : span, message, {
        fixes: nearest ? [replaceFix(`Change to ${nearest}`, span, nearest)] : undefined,
        related: isElsewhere ? [{ span, message: `${unknown.name} is named here` }] : undefined,
      });
    }
    const device = deviceOf!(resolved.node, rest);
    if (!device || isOkay(device)) return [];
    const message = `${describe(device)} is disabled on ${target}, so it has no device; set its status to "okay" in an overlay`;
    const related = [
      { span: locate(compilation, nameExtent(device.get('status')!)), message: 'its status is set here' },
    ];
    return makeFinding(MISSING_DEVICE, source.spanOf(identifier), message, { related });
  });
}
