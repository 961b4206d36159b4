import { type Compilation, nodeExtent } from '../../devicetree/compilation';
import { findingAt, replacing } from '../../devicetree/parse/reporter';
import type { StringPart } from '../../devicetree/parse/statements';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import type { Finding, Severity } from '../../findings/finding';
import type { Rule } from '../../findings/rule';
import { counted } from '../../text/counted';
import { nearestName } from '../../text/nearest-name';
import { hex } from '../addresses';
import { DEVICETREE_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';
import { IMAGE_REFERENCES, namedBy, valuesOf } from './fit';

interface LoadedImage {
  image: DtNode;
  load: DtProperty;
  start: bigint;
  /** An image whose data file is missing counts as one byte long. */
  end: bigint;
}

export function checkFit(compilation: Compilation, source: UbootSource | undefined): Finding[] {
  const { root, nodes } = compilation.tree;
  const properties = nodes.flatMap((node) => [...node.properties.values()]).filter(({ uncertain }) => !uncertain);
  const overlaps = (root.child('configurations')?.children ?? []).flatMap((node) => checkOverlaps(compilation, node));
  return [
    ...properties.flatMap((property) =>
      property.parts.flatMap((part) =>
        part.kind === 'string' ? checkString(compilation, property, part, source) : [],
      ),
    ),
    ...(mayCheckSignatures(source) ? checkUnitAddresses(compilation) : []),
    ...new Map(overlaps.map((finding) => [finding.span.start, finding])).values(),
  ];
}

/** False for a tree from before 2021, and for one that is configured without signatures. */
function mayCheckSignatures(source: UbootSource | undefined): boolean {
  const reader = source?.firstFile('boot/image-fit.c', 'common/image-fit.c', 'common/image.c');
  const board = source?.boards.configured;
  return (reader?.text.includes("'@'") ?? true) && (!board || board.option('FIT_SIGNATURE') !== undefined);
}

/** One finding stands for all, since old files name every node so. */
function checkUnitAddresses({ tree, preprocessed }: Compilation): Finding[] {
  const [node, ...others] = tree.nodes.filter(({ name }) => name.indexOf('@') > 0);
  if (!node) return [];
  const more = others.length > 0 ? `, and likewise ${counted(others.length, 'other node')}` : '';
  const message = `U-Boot refuses a FIT with "@" in a node's name if it is built to check signatures; rename ${node.name} to ${node.name.replace('@', '-')}${more}`;
  return [
    findingAt(preprocessed.expanded, DEVICETREE_RULES.fitUnitAddress, nodeExtent(node)!, message, { node: node.path }),
  ];
}

function checkString(
  compilation: Compilation,
  { node, name }: DtProperty,
  part: StringPart,
  source: UbootSource | undefined,
): Finding[] {
  const { tree, preprocessed, incomplete } = compilation;
  const report = (rule: Rule, problem: string, nearest: string | undefined, severity?: Severity): Finding[] => [
    findingAt(preprocessed.expanded, rule, part, `${problem}${nearest ? `; did you mean "${nearest}"?` : ''}`, {
      node: node.path,
      property: name,
      severity: severity ?? rule.severity,
      repair: nearest === undefined ? undefined : replacing(`Change to "${nearest}"`, part, `"${nearest}"`),
    }),
  ];
  const targets = namedBy(tree, node, name);
  if (targets) {
    const isDamaged = incomplete || [tree.root, ...tree.root.children].some((each) => each.incomplete);
    // As libfdt does, a name with no unit address finds a node that has one.
    if (isDamaged || targets.some((target) => target.name === part.value || target.baseName === part.value)) return [];
    const names = targets.map((target) => target.name);
    const problem = `there is no ${name === 'default' ? 'configuration' : 'image'} "${part.value}"`;
    return report(DEVICETREE_RULES.fitReference, problem, nearestName(part.value, names));
  }
  const values = valuesOf(node, name, source);
  const known = [...(values?.choices.keys() ?? [])];
  // U-Boot compares these without regard to case.
  if (!values || known.some((choice) => choice.toLowerCase() === part.value.toLowerCase())) return [];
  const nearest = nearestName(part.value, known);
  const problem = `"${part.value}" is no ${name} that ${values.areAll ? 'this U-Boot knows' : 'is in common use'}`;
  const listed = nearest === undefined && known.length < 10 ? `: ${known.join(', ')}` : '';
  // Vendors add image types of their own, but not compressions.
  const uncertainSeverity = nearest || name === 'compression' ? 'warning' : 'info';
  return report(DEVICETREE_RULES.fitValue, problem + listed, nearest, values.areAll ? 'error' : uncertainSeverity);
}

function checkOverlaps({ tree, preprocessed }: Compilation, configuration: DtNode): Finding[] {
  const names = [...IMAGE_REFERENCES.keys()].flatMap((name) => configuration.get(name)?.strings ?? []);
  const loaded = [...new Set(names)].flatMap((name) => loadedImage(tree.root.child('images')?.child(name)) ?? []);
  return loaded.flatMap(({ image, load, start, end }, index) => {
    const other = loaded.slice(0, index).find((earlier) => earlier.start < end && start < earlier.end);
    if (!other || !load.valueExtent) return [];
    const place =
      other.end - other.start > 1n ? `from ${hex(other.start)} to ${hex(other.end)}` : `at ${hex(other.start)}`;
    const message = `${image.name} at ${hex(start)} overlaps ${other.image.name}, which ${configuration.name} loads ${place}`;
    return findingAt(preprocessed.expanded, DEVICETREE_RULES.fitOverlap, load.valueExtent, message, {
      node: image.path,
      property: 'load',
      related: other.load.valueExtent && [
        { extent: other.load.valueExtent, message: `${other.image.name} is loaded here` },
      ],
    });
  });
}

function loadedImage(image: DtNode | undefined): LoadedImage | undefined {
  const load = image?.get('load');
  if (!image || !load || load.uncertain || ![4, 8].includes(load.byteLength)) return undefined;
  const start = BigInt(`0x${load.bytes.toString('hex')}`);
  const type = image.get('type')?.strings?.[0];
  // These are used in place: a kernel_noload, and any image but a kernel whose load address is 0.
  if (type === 'kernel_noload' || (start === 0n && type !== 'kernel')) return undefined;
  return { image, load, start, end: start + BigInt(Math.max(1, image.get('data')?.byteLength ?? 0)) };
}
