// A compatible string that no binding has, but that differs from a documented one only as typing mistakes do.
import { groupBy } from '../../base/group-by';
import { perObject, remembered } from '../../base/remembered';
import type { Bindings } from '../../bindings/bindings';
import type { Compilation } from '../../devicetree/compilation';
import { findingAt, replacing } from '../../devicetree/parse/reporter';
import type { DtNode } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import { ruleMaker } from '../../findings/rule';
import { nearestName } from '../../text/nearest-name';
import { serialBusKind } from './serial-bus';

const lint = ruleMaker('lint', 'warning');

export const COMPATIBLE_SLIP = lint(
  'compatible-slip',
  "A compatible string differs from a documented one only in punctuation, case, its vendor's prefix or one letter of a word, and no C source of the tree has it. Only a hint for another real vendor, and for an I2C or SPI device without one, since a driver may still bind.",
);

const MAX_REMEMBERED = 5000;
/** These are parsed for their numbers, and not matched as text. */
const HARDWARE_ID = /^(ethernet-phy-id|pci|usb)[\da-f]+[.,]/i;

interface Slip {
  meant: string;
  kind: 'misspelt' | 'no-vendor' | 'other-vendor';
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d+]/g, '');
}

function split(name: string): [vendor: string, device: string] {
  const comma = name.indexOf(',');
  return [name.slice(0, Math.max(0, comma)), name.slice(comma + 1)];
}

function wordsOf(name: string): string[] {
  return name.split(/[,_-]/);
}

/** The documented strings, indexed for each kind of slip. */
class Documented {
  private readonly byLetters = groupBy(this.names, bare);
  private readonly byVendor = groupBy(this.names, (name) => split(name)[0]);
  private readonly byDevice = groupBy(this.names, (name) => split(name)[1]);
  private readonly words = new Set(this.names.flatMap(wordsOf));

  constructor(private readonly names: readonly string[]) {}

  slipIn(name: string): Slip | undefined {
    const [vendor, device] = split(name);
    const respelt = this.byLetters.get(bare(name))?.[0] ?? this.withWordCorrected(name);
    if (respelt) return { meant: respelt, kind: 'misspelt' };
    const sameDevice = this.byDevice.get(device) ?? [];
    if (vendor !== '' && !this.byVendor.has(vendor)) {
      const meant = nearestName(name, sameDevice, 1);
      return meant === undefined ? undefined : { meant, kind: 'misspelt' };
    }
    const isPartNumber = sameDevice.length === 1 && /\d/.test(device);
    return isPartNumber ? { meant: sameDevice[0], kind: vendor === '' ? 'no-vendor' : 'other-vendor' } : undefined;
  }

  /** A new chip differs from an old one by a digit or a letter, and so does `ahci` from `xhci`: those are no slips. */
  private withWordCorrected(name: string): string | undefined {
    const near = nearestName(name, this.byVendor.get(split(name)[0]) ?? [], 1);
    const [words, nearWords] = [name, near ?? ''].map(wordsOf);
    const index = words.findIndex((word, at) => word !== nearWords[at]);
    const [word, meant] = [words[index], nearWords[index]];
    if (words.length !== nearWords.length || !/^([a-z])[a-z]{2,} \1[a-z]{3,}$/.test(`${word} ${meant}`))
      return undefined;
    return !this.words.has(word) || `${word}s` === meant ? near : undefined;
  }
}

const slipFinder = perObject((names: readonly string[]) => {
  const known = new Set(names);
  let documented: Documented | undefined;
  return remembered(MAX_REMEMBERED, (name): Slip | undefined =>
    known.has(name) || HARDWARE_ID.test(name) ? undefined : (documented ??= new Documented(names)).slipIn(name),
  );
});

/** Chips change hands and keep their old drivers, and Linux's I2C and SPI drivers also match a name without a vendor. */
function mayBind({ kind }: Slip, bus: DtNode): boolean {
  return kind === 'other-vendor' || (kind === 'no-vendor' && serialBusKind(bus) !== undefined);
}

/** `hasNoDriver` is costly, and is asked only about a string that would get a warning. */
export function compatibleSlips(
  { tree, preprocessed }: Compilation,
  bindings: Bindings,
  hasNoDriver: (compatible: string) => boolean,
): Finding[] {
  const slipIn = slipFinder(bindings.compatibles);
  const findings: Finding[] = [];
  for (const node of tree.nodes) {
    const property = node.get('compatible');
    const part = property?.parts[0];
    const slip = node.parent && part?.kind === 'string' && slipIn(part.value);
    if (!slip || !property || property.uncertain || !node.enabled) continue;
    // What an overlay has beside its fragments, such as a list of boards, describes no device.
    if (tree.isPlugin && !node.parent?.parent) continue;
    // A text binding may have the string, and a driver still binds through a documented fallback.
    if (property.strings?.some((name) => bindings.describeCompatible(name))) continue;
    const isHint = mayBind(slip, node.parent!);
    if (!isHint && !hasNoDriver(part.value)) continue;
    const message = `"${part.value}" has no binding, and looks like a slip for "${slip.meant}"`;
    findings.push(
      findingAt(preprocessed.expanded, COMPATIBLE_SLIP, part, message, {
        severity: isHint ? 'hint' : 'warning',
        node: node.path,
        property: property.name,
        repair: replacing(`Change to "${slip.meant}"`, part, `"${slip.meant}"`),
      }),
    );
  }
  return findings;
}
