// Merges an overlay into its base as a boot loader would, but from source, so that every value keeps its origin.
import type { ParsedSource } from '../parse/statements';
import { GENERATED_NODES, readFixups } from './fixups';
import { bodyOf, type FragmentTarget, targetOfFragment } from './fragments';
import { applySource, type Unapplied } from './top-level';
import { type DtNode, OVERLAY_BODY, treeOf } from './tree';
import { TreeBuilder } from './tree-builder';

export interface MergedOverlay {
  unapplied: Unapplied[];
  /** The nodes of the overlay's own tree that stay out of the base, such as its fragments and their dormant bodies. */
  leftOut: DtNode[];
  /** The node that each dormant fragment would change. */
  dormantTargets: Map<DtNode, DtNode>;
  /** A fragment's target is known only when the overlay is loaded. */
  hasOpenTarget: boolean;
}

export function mergeOverlay(base: TreeBuilder, source: ParsedSource): MergedOverlay {
  // dtc builds the overlay's own tree first, so its deletions and overrides act only on its own text.
  const own = new TreeBuilder(base.isPartial);
  const unapplied = applySource(own, { ...source, isPlugin: true });
  own.finish();
  restoreReferences(own.root);

  const landed = new Map<DtNode, DtNode>();
  const dormantTargets = new Map<DtNode, DtNode>();
  /** False while the target is a node of the overlay that hasn't reached the base. */
  const apply = (fragment: DtNode, { reference, isPath }: FragmentTarget): boolean => {
    // The table that `-@` adds to a base. Overlays write to it to give a node another label.
    if (reference.target === `/${GENERATED_NODES.symbols}`) return true;
    const ownTarget = isPath ? undefined : own.find(reference.target);
    reference.node = ownTarget;
    if (ownTarget && !landed.has(ownTarget)) return false;
    const node = isPath ? findPath(base, reference.target) : base.find(reference.target);
    const body = fragment.child(OVERLAY_BODY);
    reference.node = node;
    if (node && body) base.graft(node, body, landed);
    else if (node) dormantTargets.set(fragment, node);
    // A loader resolves every label, but only the paths of the fragments that it applies.
    else if (body || !isPath) unapplied.push({ target: reference, statement: undefined });
    return true;
  };
  const fragments = own.root.children.filter(bodyOf);
  let waiting = fragments.flatMap((fragment) => {
    const target = targetOfFragment(fragment);
    return target ? { fragment, target } : [];
  });
  const hasOpenTarget = waiting.length < fragments.length;
  // Raspberry Pi's loader lets a fragment target a node that a later one adds.
  for (let before = Infinity; waiting.length < before;) {
    before = waiting.length;
    waiting = waiting.filter(({ fragment, target }) => !apply(fragment, target));
  }

  const leftOut = own.root.subtree().filter((node) => !landed.has(node));
  for (const node of leftOut) for (const { name } of node.labels) base.offerLabel(name, node);
  return { unapplied, leftOut, dormantTargets, hasOpenTarget };
}

/** A decompiled base has no labels, only their table. */
export function restoreLabels(base: TreeBuilder): void {
  for (const { name, strings, statement } of base.root.child(GENERATED_NODES.symbols)?.properties.values() ?? []) {
    const node = strings?.[0]?.startsWith('/') && !base.find(name) ? base.find(strings[0]) : undefined;
    if (!node || !statement) continue;
    node.labels.push({ name, ...statement.nameExtent });
    base.offerLabel(name, node);
  }
}

/** A decompiled overlay has `0xffffffff` for each label of the base, and names the labels in `__fixups__`. */
function restoreReferences(root: DtNode): void {
  const table = root.child(GENERATED_NODES.fixups);
  for (const { property, offset, label } of (table && readFixups(treeOf(root, [], true))) ?? []) {
    const [cell, name] = [property.cells[offset / 4], label && table?.get(label)?.statement?.nameExtent];
    if (!cell || !label || !name || !property.statement) continue;
    cell.reference = { ...name, target: label };
    property.statement.hasReference = true;
  }
}

/** As libfdt does: the path may begin with an alias, and a name without a unit address matches any. */
function findPath(base: TreeBuilder, path: string): DtNode | undefined {
  const [alias, ...names] = path.split('/');
  const value = alias === '' ? undefined : base.find('/aliases')?.get(alias)?.parts[0];
  const start = value?.kind === 'path' ? value.reference.target : value?.kind === 'string' ? value.value : undefined;
  let node = alias === '' ? base.root : start === undefined ? undefined : base.find(start);
  for (const name of names.filter(Boolean)) {
    const fullNames = node?.children.filter(({ baseName }) => baseName === name).map((child) => child.name) ?? [];
    const above = node?.path;
    node = above ? [name, ...fullNames].map((each) => base.find(`${above}/${each}`)).find(Boolean) : undefined;
  }
  return node;
}
