// dtc says nothing when `/delete-node/` or `/delete-property/` finds nothing. Shared files delete to be safe, so only a
// name that was likely meant for something else is reported.
import { type Compilation, locate, nameExtent, nodeExtent } from '../../devicetree/compilation';
import { insertion, type Repair, replacing } from '../../devicetree/parse/reporter';
import type { Deletion } from '../../devicetree/parse/statements';
import type { DtNode } from '../../devicetree/tree/tree';
import { nearestWithSameDigits } from '../../text/nearest-name';
import { defineCheck } from '../check';

interface Mistake {
  advice: string;
  repair: Repair | undefined;
}

function slipFor(name: string, names: string[]): string | undefined {
  return nearestWithSameDigits(name, names, name.length > 4 ? 1 : 0);
}

function addressOf(name: string): string | undefined {
  return /@(?:0x)?0*(.+)/i.exec(name)?.[1].toLowerCase();
}

/** Many nodes are at 0 or 1, so a small address alone says nothing. */
function isSameDevice(child: DtNode, name: string, address: string): boolean {
  return addressOf(child.name) === address && (address.length > 1 || name.startsWith(`${child.baseName}@`));
}

function renaming({ nameExtent }: Deletion, meant: string, advice: string): Mistake {
  return { advice, repair: replacing(`Change to ${meant}`, nameExtent, meant) };
}

function changingKind(deletion: Deletion, kind: string, is: string): Mistake {
  const repair = replacing(`Change to /${kind}/`, deletion, `/${kind}/ ${deletion.name};`);
  return { advice: `${deletion.name} is ${is}, which takes /${kind}/`, repair };
}

/** `/delete-node/ &label;` is allowed only at the top level, so it goes after the block. */
function byLabelRepair(compilation: Compilation, deletion: Deletion): Repair | undefined {
  const block = compilation.parsed.topLevel.find(({ start, end }) => start < deletion.start && deletion.end < end);
  if (!block || locate(compilation, block).file !== locate(compilation, deletion).file) return undefined;
  const statement = `/delete-node/ &${deletion.name};`;
  const before = /\r?\n?[ \t]*$/.exec(compilation.preprocessed.expanded.text.slice(block.start, deletion.start))![0];
  const removal = { extent: { start: deletion.start - before.length, end: deletion.end }, newText: '' };
  return { title: `Change to ${statement}`, edits: [removal, insertion(block.end, `\n\n${statement}`)] };
}

function mistakeIn(compilation: Compilation, node: DtNode, deletion: Deletion): Mistake | undefined {
  const { name, start } = deletion;
  const children = node.children.filter((child) => nodeExtent(child).start < start);
  const properties = [...node.properties.values()].filter((property) => nameExtent(property).start < start);
  if (deletion.kind === 'delete-property') {
    if (children.some((child) => child.name === name)) return changingKind(deletion, 'delete-node', 'a node');
    const meant = node.get(name)
      ? undefined
      : slipFor(
          name,
          properties.map((property) => property.name),
        );
    return meant === undefined ? undefined : renaming(deletion, meant, `the node has ${meant}`);
  }
  if (node.child(name)) return undefined;
  if (properties.some((property) => property.name === name))
    return changingKind(deletion, 'delete-property', 'a property');
  const labelled = compilation.tree.labels.get(name);
  if (labelled && labelled !== node && nodeExtent(labelled).start < start && node.subtree().includes(labelled)) {
    const advice = `${name} is a label, and inside a node it takes a child's name`;
    return labelled.parent === node
      ? renaming(deletion, labelled.name, advice)
      : { advice, repair: byLabelRepair(compilation, deletion) };
  }
  const address = addressOf(name);
  const similar = children.filter((child) => (address ? isSameDevice(child, name, address) : child.baseName === name));
  const meant =
    similar[0]?.name ??
    slipFor(
      name,
      children.map((child) => child.name),
    );
  if (similar.length > 1) return { advice: `the name needs its unit address, as in ${meant}`, repair: undefined };
  return meant === undefined ? undefined : renaming(deletion, meant, `the node is called ${meant}`);
}

export const IDLE_DELETION = defineCheck('lint', 'idle-deletion', {
  about: 'A deletion finds nothing, and its name is a label, lacks its unit address or nearly matches another.',
  example: '/ {\n\tserial@4000 { };\n};\n/ {\n\t/delete-node/ serial«→@4000»;\n};',
  isPortable: true,
  run({ compilation }, fail) {
    for (const { node, deletion } of compilation.idleDeletions) {
      const mistake = mistakeIn(compilation, node, deletion);
      if (!mistake) continue;
      const message = `/${deletion.kind}/ ${deletion.name} deletes nothing: ${mistake.advice}`;
      fail(node, message, { at: deletion.nameExtent, repair: mistake.repair });
    }
  },
});
