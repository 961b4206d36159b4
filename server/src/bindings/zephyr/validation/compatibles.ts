// A node's compatible strings, and why it may have no binding.
import { locate } from '../../../devicetree/compilation';
import type { DtNode } from '../../../devicetree/tree/tree';
import { fileKind } from '../../../files/file-kinds';
import { nearestName } from '../../../text/nearest-name';
import { changeValueFix } from '../../fixes';
import { compatiblesOf, USER_NODE } from '../matching';
import { ZEPHYR_RULES } from '../rules';
import { hasType, isOkay } from './properties';
import { nameOf, type Validation } from './validation';

/** `vendors` is empty if no folder lists any. */
export function checkCompatibles(validation: Validation, node: DtNode, vendors: ReadonlySet<string>[]): void {
  const { compilation, matches } = validation;
  const property = node.get('compatible');
  if (!property || !hasType(validation, property, 'string-array')) return;
  if (node.path === USER_NODE)
    return validation.fail(ZEPHYR_RULES.malformed, property, `${USER_NODE} can't have a compatible`);
  const compatibles = compatiblesOf(node);
  const malformed = compatibles.findIndex((compatible) => !/^[a-zA-Z][\w,+.-]+$/.test(compatible));
  if (malformed >= 0) {
    const message = 'a compatible string begins with a letter, and goes on with letters, digits or , + - . _';
    return validation.fail(ZEPHYR_RULES.malformed, property, message, { at: property.parts[malformed] });
  }
  if (!node.parent) return;

  const { binding, buses } = matches.of(node);
  for (const [index, compatible] of binding ? [] : compatibles.entries()) {
    const at = property.parts[index];
    // A board describes chips that need no binding too, whereas an overlay adds a device in order to use it.
    const isInOverlay = (): boolean => fileKind(locate(compilation, at).file.path) === 'zephyr-overlay';
    const { bindings, problems } = matches.catalog.lookUp(compatible);
    if (problems.length > 0) return;
    const wanted = bindings.map(({ onBus }) => onBus);
    if (wanted.length > 0) {
      if (!buses || !isOkay(node) || !validation.isWhole) return;
      const actual = buses.length > 0 ? `is on ${buses.join(' and ')}` : 'is on no bus';
      const message = `${compatible} is a device for ${wanted.join(' or ')}, but ${nameOf(node)} ${actual}, so it has no binding and gets no driver`;
      return validation.fail(ZEPHYR_RULES.bus, property, message, {
        at,
        severity: isInOverlay() || node.get('reg') ? 'warning' : 'hint',
      });
    }
    const meant = matches.catalog.slipFor(compatible);
    if (meant === undefined) continue;
    const fixes = changeValueFix(compilation, property, at, `"${meant}"`);
    const severity = !isInOverlay() && mayBeAnotherChip(compatible, meant) ? 'hint' : 'warning';
    const message = `no binding is for ${compatible}, so the node gets no driver; did you mean ${meant}?`;
    return validation.fail(ZEPHYR_RULES.slip, property, message, { at, fixes, severity });
  }

  for (const [index, compatible] of vendors.length === 0 || matches.lacksBindings ? [] : compatibles.entries()) {
    const vendor = /^([^,]*),/.exec(compatible)?.[1];
    if (vendor === undefined || vendors.some((list) => list.has(vendor))) continue;
    const nearest = nearestName(
      vendor,
      vendors.flatMap((list) => [...list]),
      1,
    );
    const advice = nearest && !binding ? `did you mean ${nearest}?` : 'add it to dts/bindings/vendor-prefixes.txt';
    validation.fail(ZEPHYR_RULES.vendor, property, `${vendor} is no known vendor; ${advice}`, {
      at: property.parts[index],
    });
  }
}

/** The chips of a family differ in one letter or digit of the part number, or in a last one. */
function mayBeAnotherChip(compatible: string, known: string): boolean {
  const [[vendor, part = vendor], [knownVendor, knownPart = knownVendor]] = [compatible, known].map((each) =>
    each.split(','),
  );
  if (compatible.includes(',') && vendor !== knownVendor) return false;
  if (part.length === knownPart.length)
    return [...part].filter((letter, index) => letter !== knownPart[index]).length === 1;
  return /\d/.test(part + knownPart) || part.startsWith(knownPart);
}
