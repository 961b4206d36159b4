// The difference of two merged trees, as lines of source. Order, labels and the numbers of phandles are no difference.
import { hex } from '../../devicetree/cells/addresses';
import { GENERATED_NODES } from '../../devicetree/tree/fixups';
import { propertyRows } from '../../devicetree/tree/source-printer';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { defaultSpelling, type Spelling } from '../../devicetree/tree/value-printer';
import { changedLines } from '../../text/changed-lines';
import { numbersByType } from '../views/blob/decode-blob';
import { numbersAsWritten } from '../views/merged-source';
import { isSameValue, PHANDLE_NAMES } from './same-value';
import type { Side, Sides } from './sides';

export interface DiffLine {
  /** As in a patch. */
  mark: ' ' | '-' | '+';
  text: string;
}

/** A block for each node that differs, in the order of their paths. `withContext` adds its unchanged properties. */
export function diffTrees(sides: Sides, withContext: boolean): DiffLine[] {
  return new TreeDiff(sides, withContext).lines();
}

class TreeDiff {
  /** By path. Both sides use them, so that a reference reads the same in a blob as in its source. */
  private readonly labels = new Map<string, string>();
  private readonly spellings: [old: Spelling, now: Spelling];

  constructor(
    private readonly sides: Sides,
    private readonly withContext: boolean,
  ) {
    const { old, now } = sides;
    for (const [label, { path }] of [...now.tree.labels, ...old.tree.labels]) {
      const hasMoved = [old, now].some(({ tree }) => (tree.labels.get(label)?.path ?? path) !== path);
      if (!hasMoved && !this.labels.has(path)) this.labels.set(path, label);
    }
    this.spellings = [this.spellingOf(old), this.spellingOf(now)];
  }

  lines(): DiffLine[] {
    const { old, now } = this.sides;
    const reserved = ({ tree }: Side): string[] =>
      tree.reservations.map(({ address, size }) => `/memreserve/ ${hex(address)} ${hex(size)};`).sort();
    // A folder doesn't show reserved memory.
    const reservations = old.kind === 'folder' || now.kind === 'folder' ? [] : diffRows(reserved(old), reserved(now));
    return [...reservations.filter(({ mark }) => mark !== ' '), ...this.ofSubtree(old.tree.root, now.tree.root)];
  }

  private ofSubtree(old: DtNode | undefined, now: DtNode | undefined): DiffLine[] {
    const children = pairs(old?.children ?? [], now?.children ?? []).filter((pair) => !this.isTable(...pair));
    return [...this.ofNode(old, now), ...children.flatMap((pair) => this.ofSubtree(...pair))];
  }

  private ofNode(old: DtNode | undefined, now: DtNode | undefined): DiffLine[] {
    const properties = pairs(ownProperties(old), ownProperties(now));
    const differing = properties.filter((pair) => !this.isSame(...pair));
    if (old && now && differing.length === 0) return [];
    const mark = !old ? '+' : !now ? '-' : ' ';
    const { path } = (old ?? now)!;
    const label = this.labels.has(path) ? `${this.labels.get(path)}: ` : '';
    const body = (this.withContext ? properties : differing).flatMap((pair) => {
      const [before, after] = pair.map((property, side) =>
        property ? propertyRows(property, this.spellings[side], 1) : [],
      );
      return diffRows(differing.includes(pair) ? before : after, after);
    });
    return [{ mark, text: path === '/' ? '/ {' : `${label}&{${path}} {` }, ...body, { mark, text: '};' }];
  }

  private isSame(before: DtProperty | undefined, after: DtProperty | undefined): boolean {
    const { old, now, bindings } = this.sides;
    return !!before && !!after && isSameValue({ ...old, property: before }, { ...now, property: after }, bindings);
  }

  /** What dtc adds for overlays. Symbols count only between two compiled trees that both have them. */
  private isTable(old: DtNode | undefined, now: DtNode | undefined): boolean {
    const { name, parent } = (old ?? now)!;
    if (parent!.parent) return false;
    if (name !== GENERATED_NODES.symbols)
      return name === GENERATED_NODES.fixups || name === GENERATED_NODES.localFixups;
    return !old || !now || this.sides.old.kind === 'source' || this.sides.now.kind === 'source';
  }

  private spellingOf({ tree, compilation }: Side): Spelling {
    const { old, now, bindings } = this.sides;
    const { spellNumber } =
      old.compilation && now.compilation ? numbersAsWritten(compilation!) : numbersByType(bindings);
    return {
      number: (cell, property) => spellNumber?.(cell, property) ?? defaultSpelling(cell.value),
      reference: ({ node, target }, phandle) => {
        const path = (tree.phandles.get(phandle ?? 0) ?? node)?.path;
        const name = path === undefined ? target : (this.labels.get(path) ?? path);
        return name.includes('/') ? `&{${name}}` : `&${name}`;
      },
    };
  }
}

function ownProperties(node: DtNode | undefined): DtProperty[] {
  return [...(node?.properties.values() ?? [])].filter(({ name }) => !PHANDLE_NAMES.includes(name));
}

/** Pairs the items of one name, sorted by it. */
function pairs<T extends { name: string }>(old: T[], now: T[]): [old: T | undefined, now: T | undefined][] {
  const [before, after] = [old, now].map((items) => new Map(items.map((item) => [item.name, item])));
  return [...new Set([...before.keys(), ...after.keys()])].sort().map((name) => [before.get(name), after.get(name)]);
}

function diffRows(before: string[], after: string[]): DiffLine[] {
  const added = changedLines(before, after);
  const lines: DiffLine[] = [];
  let pending: DiffLine[] = [];
  let next = 0;
  const removeUpTo = (end: number): void => {
    for (; next < end; next++) lines.push({ mark: '-', text: before[next] });
    for (const line of pending) lines.push(line);
    pending = [];
  };
  after.forEach((text, row) => {
    const kept = added.has(row) ? -1 : before.indexOf(text, next);
    if (kept < 0) return void pending.push({ mark: '+', text });
    removeUpTo(kept);
    lines.push({ mark: ' ', text: before[next++] });
  });
  removeUpTo(before.length);
  return lines;
}
