// Which node a phandle is likely to name.
import { type Compilation, derive } from '../../../devicetree/compilation';
import { deviceOf, isEndpoint, remoteOf } from '../../../devicetree/tree/graph';
import { cellCountName } from '../../../devicetree/cells/formats';
import { isInterruptProvider } from '../../../devicetree/cells/interrupt-parent';
import type { DeviceTree, DtNode } from '../../../devicetree/tree/tree';
import { remembered } from '../../../base/remembered';
import { referencesIn } from '../statements';

/** Enough to put every node of the right kind before all the others. */
const RIGHT_KIND = 100;
const MAX_NAMES = 5000;

/** A key that is shared by the properties that refer to the same kind of node. */
const familyOf = remembered(MAX_NAMES, (property) => {
  // Few NVMEM cells have a #nvmem-cell-cells to be known by.
  if (property === 'nvmem-cells') return property;
  return cellCountName(property) ?? /-supply$|^pinctrl-(?=\d)/.exec(property)?.[0] ?? property;
});

/** A node's name without its numbers. */
const kindOfName = remembered(MAX_NAMES, (name) => name.replace(/@.*|\d+/g, ''));

function isRegulator(node: DtNode): boolean {
  return (
    [...node.properties.keys()].some((name) => name.startsWith('regulator-')) ||
    (node.children.length === 0 && /regulator/.test(`${node.name} ${node.get('compatible')?.strings}`)) ||
    /^regulators/.test(node.parent?.name ?? '')
  );
}

function isPinState(node: DtNode): boolean {
  if (node.get('compatible') || node.get('gpio-controller')) return false;
  return [node.parent, node.parent?.parent].some(isPinController) || namesPins(node) || node.children.some(namesPins);
}

function isPinController(node: DtNode | undefined): boolean {
  const pattern = /pinctrl|pinmux|iomux/;
  return node !== undefined && (pattern.test(node.name) || pattern.test(`${node.get('compatible')?.strings}`));
}

function namesPins({ properties }: DtNode): boolean {
  return [...properties.keys()].some((name) => /(pins|groups|pinmux)$/.test(name));
}

/** Tests whether a node is of the kind that the property refers to. Undefined if its name doesn't tell. */
function kindTest(property: string): ((node: DtNode) => boolean) | undefined {
  const family = familyOf(property);
  if (family.startsWith('#')) return (node) => node.properties.has(family);
  if (family === '-supply') return isRegulator;
  if (family === 'pinctrl-') return isPinState;
  if (property === 'remote-endpoint') return isEndpoint;
  if (property === 'interrupt-parent' || property === 'interrupt-map') return isInterruptProvider;
  if (property === 'memory-region') return ({ parent }) => parent?.name === 'reserved-memory';
  if (/^cpus?$|^interrupt-affinity$/.test(property)) return ({ parent }) => parent?.name === 'cpus';
  return undefined;
}

/** The words of a text, each with and without its trailing digits. */
const wordsIn = remembered(MAX_NAMES, (text): readonly string[] => {
  const words = new Set(text.toLowerCase().match(/[a-z0-9]{2,}/g));
  for (const word of words) {
    const stem = word.replace(/\d+$/, '');
    if (stem.length > 1) words.add(stem);
  }
  return [...words];
});

function namesAndLabels(...nodes: (DtNode | undefined)[]): string {
  return nodes.flatMap((node) => (node ? [node.baseName, ...node.labels.map(({ name }) => name)] : [])).join(' ');
}

/** `property` of `user` refers to `target`. */
interface Use {
  user: DtNode;
  property: string;
  family: string;
  target: DtNode;
}

function usesIn({ nodes }: DeviceTree): Use[] {
  const uses: Use[] = [];
  for (const user of nodes) {
    for (const { name: property, statement } of user.properties.values()) {
      if (!statement) continue;
      for (const { node: target } of referencesIn(statement))
        if (target) uses.push({ user, property, family: familyOf(property), target });
    }
  }
  return uses;
}

function countEach<T>(items: T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** The higher the score, the likelier that `property` of `user` names the node by that label. */
export function labelScorer(compilation: Compilation, property: string, user?: DtNode): (label: string) => number {
  const { tree } = compilation;
  const family = familyOf(property);
  const [referenced, usedHere, usedByNamesakes] = [new Set<DtNode>(), new Set<DtNode>(), new Set<DtNode>()];
  const usedByFamily: DtNode[] = [];
  for (const use of derive(compilation, usesIn, () => usesIn(tree))) {
    if (use.user.name !== 'aliases') referenced.add(use.target);
    if (use.user === user) usedHere.add(use.target);
    else if (use.property === property && use.user.baseName === user?.baseName) usedByNamesakes.add(use.target);
    if (use.family === family) usedByFamily.push(use.target);
  }
  const uses = countEach(usedByFamily);
  // A pin state or a memory region has one user, where a clock controller has many.
  const isExclusive =
    family === 'pinctrl-' ||
    (family !== '-supply' && !family.startsWith('#') && usedByFamily.length < 1.5 * uses.size + 1);
  const usedKinds = new Set([...uses.keys()].map(({ name }) => kindOfName(name)));
  const usedParents = new Set([...uses.keys()].map(({ parent }) => parent));
  const isRightKind = kindTest(property);

  const device = user && isEndpoint(user) ? deviceOf(user) : user;
  const ownWords = wordsIn(`${property} ${namesAndLabels(user, device)}`);
  const outerWords = wordsIn(namesAndLabels(user?.parent, user?.parent?.parent));
  // In how many labels each word is.
  const frequency = derive(compilation, tree.labels, () => countEach([...tree.labels.keys()].flatMap(wordsIn)));
  const place = user?.blocks.at(-1)?.start ?? 0;

  return (label) => {
    const node = tree.labels.get(label)!;
    let score = isRightKind?.(node) ? RIGHT_KIND : 0;
    if (property === 'remote-endpoint' && score > 0) {
      const remote = remoteOf(tree, node);
      if (user && remote === user) return 3 * RIGHT_KIND;
      if (!remote && deviceOf(node) !== device) score += RIGHT_KIND;
    }
    if (node === user) return property === 'remote-endpoint' ? -1 : score;
    if (usedKinds.has(kindOfName(node.name)) || uses.has(node)) score += 3;
    if (usedParents.has(node.parent)) score += 1;
    if (isExclusive) score += referenced.has(node) ? 0 : 3;
    else
      score +=
        Math.log2(1 + (uses.get(node) ?? 0)) + (usedByNamesakes.has(node) ? 2 : 0) + (usedHere.has(node) ? 1 : 0);
    if (!isExclusive && !referenced.has(node)) score += 1.5;
    for (const word of wordsIn(label)) {
      const weight = ownWords.includes(word) ? 1 : outerWords.includes(word) ? 0.5 : 0;
      // Rare words weigh most.
      if (weight > 0) score += weight * Math.log(1 + tree.labels.size / frequency.get(word)!);
    }
    let distance = Infinity;
    for (const { start } of node.blocks) distance = Math.min(distance, Math.abs(start - place));
    return score + 3 / (1 + distance / 2000);
  };
}
