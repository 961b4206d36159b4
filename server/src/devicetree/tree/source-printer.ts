// Prints a merged tree as one source, with its labels and references, that compiles to the same tree.
import type { Extent } from '../../preprocess/expanded-text';
import { hex } from '../cells/addresses';
import { GENERATED_NODES, readFixups } from './fixups';
import type { Cell, Reference } from '../parse/statements';
import { type DeviceTree, type DtNode, type DtProperty, OVERLAY_BODY } from './tree';
import { defaultSpelling, printValue, type Spelling } from './value-printer';

export interface PrintedLine {
  text: string;
  /** What the line belongs to. */
  origin?: DtNode | DtProperty | Extent;
}

export interface PrintOptions {
  /** Leaves out the phandles that the compiler numbered, which shift with every new reference. */
  hidePhandles?: boolean;
  /** How to write a cell. Undefined leaves the choice to the printer. */
  spellNumber?(cell: Cell, property: DtProperty): string | undefined;
}

const LINE_WIDTH = 100;
const TAB_WIDTH = 8;
/** cpp would take such a name for a directive. dtc lets a backslash stand before any name. */
const LIKE_A_DIRECTIVE =
  /^#(\d|$|(define|undef|include|include_next|import|if|ifn?def|elif|elifn?def|else|endif|line|error|warning|pragma|ident|sccs|(un)?assert)\b)/;

export function printSource(tree: DeviceTree, options: PrintOptions = {}): PrintedLine[] {
  return new SourcePrinter(tree, options).print();
}

export function joinLines(lines: PrintedLine[]): string {
  return lines.map(({ text }) => `${text}\n`).join('');
}

export class SourcePrinter implements Spelling {
  private readonly lines: PrintedLine[] = [];
  private readonly live: Set<DtNode> = new Set(this.tree.nodes);
  /** The node of each label. Two nodes may have one label after an overlay is applied, and the last wins. */
  private readonly owners = new Map<string, DtNode>();

  constructor(
    private readonly tree: DeviceTree,
    private readonly options: PrintOptions = {},
  ) {
    for (const node of tree.nodes) for (const { name } of node.labels) this.owners.set(name, node);
  }

  print(): PrintedLine[] {
    const { root, reservations, isPlugin } = this.tree;
    const writesFixups = isPlugin && this.referencesCoverFixups();
    this.lines.push({ text: '/dts-v1/;' }, ...(writesFixups ? [{ text: '/plugin/;' }] : []));
    for (const origin of reservations)
      this.lines.push({ text: `/memreserve/ ${hex(origin.address)} ${hex(origin.size)};`, origin });

    if (writesFixups) this.printOverlay();
    else this.printBlock('/', root, 0);
    // The grammar has no place for a label before the first `/`.
    for (const label of this.labelsOf(root)) this.lines.push({ text: `${label}: &{/} { };`, origin: root });
    return this.lines;
  }

  reference(reference: Reference, phandle?: number): string | undefined {
    const { target } = reference;
    const node = phandle === undefined ? reference.node : (this.tree.phandles.get(phandle) ?? reference.node);
    if (!node) return target.includes('/') ? `&{${target}}` : `&${target}`;
    if (!this.live.has(node)) return undefined;
    const label = this.owners.get(target) === node ? target : this.labelsOf(node)[0];
    return label === undefined ? `&{${node.path}}` : `&${label}`;
  }

  number(cell: Cell, property: DtProperty): string {
    return this.options.spellNumber?.(cell, property) ?? defaultSpelling(cell.value);
  }

  /** Whether every fixup has a `&label`. If so, compiling the output recreates the tables, and they are left out. */
  private referencesCoverFixups(): boolean {
    return readFixups(this.tree)?.every(({ property, offset }) => property.cells[offset / 4]?.reference) ?? false;
  }

  /** Fragments become `&target { … };` as far as the compiler would number them the same. */
  private printOverlay(): void {
    const { root } = this.tree;
    const children = root.children.filter(
      ({ name }) => name !== GENERATED_NODES.fixups && name !== GENERATED_NODES.localFixups,
    );
    if (root.properties.size > 0 || children.length === 0) this.printBlock('/', root, 0, []);
    let fragments = 0;
    let plain: DtNode[] = [];
    const flush = (): void => {
      if (plain.length > 0) this.printBlock('/', root, 0, plain, []);
      plain = [];
    };
    for (const child of children) {
      const target = child.name === `fragment@${fragments}` ? this.shortTarget(child) : undefined;
      if (target === undefined) {
        plain.push(child);
        continue;
      }
      flush();
      this.printBlock(target, child.children[0], 0);
      fragments++;
    }
    flush();
  }

  private shortTarget(fragment: DtNode): string | undefined {
    const [body, ...others] = fragment.children;
    const isBare = fragment.properties.size === 1 && body?.name === OVERLAY_BODY && others.length === 0;
    if (!isBare || fragment.labels.length > 0 || body.labels.length > 0) return undefined;
    const [path, ...more] = fragment.get('target-path')?.strings ?? [];
    if (path !== undefined) return more.length === 0 && /^\/[\w,.+@/-]*$/.test(path) ? `&{${path}}` : undefined;
    const target = fragment.get('target');
    const reference = target?.byteLength === 4 ? target.cells[0].reference : undefined;
    return reference && !reference.node ? this.reference(reference) : undefined;
  }

  private printBlock(
    header: string,
    node: DtNode,
    depth: number,
    children: DtNode[] = node.children,
    properties: Iterable<DtProperty> = node.properties.values(),
  ): void {
    const indent = '\t'.repeat(depth);
    if (!this.lines.at(-1)!.text.endsWith('{')) this.lines.push({ text: '' });
    this.lines.push({ text: `${indent}${header} {`, origin: node });
    for (const property of properties) this.printProperty(property, depth + 1);
    for (const child of children) {
      const labels = this.labelsOf(child).map((label) => `${label}: `);
      this.printBlock(labels.join('') + writtenName(child.name), child, depth + 1);
    }
    this.lines.push({ text: `${indent}};`, origin: node });
  }

  private printProperty(property: DtProperty, depth: number): void {
    if (this.options.hidePhandles && property.name === 'phandle' && !property.statement) return;
    for (const text of propertyRows(property, this, depth)) this.lines.push({ text, origin: property });
  }

  private labelsOf(node: DtNode): string[] {
    return [...new Set(node.labels.map(({ name }) => name))].filter((name) => this.owners.get(name) === node);
  }
}

/** A value that is too long for one line gets a line for each piece. */
export function propertyRows(property: DtProperty, spelling: Spelling, depth: number): string[] {
  const indent = '\t'.repeat(depth);
  const name = writtenName(property.name);
  const pieces = printValue(property, spelling);
  const width = pieces.reduce((sum, piece) => sum + piece.length + 2, depth * TAB_WIDTH + name.length + 2);
  const rows = width <= LINE_WIDTH || pieces.length === 0 ? [pieces.join(', ')] : pieces;
  const hang = name.length + 3;
  const continuation = '\t'.repeat(Math.floor(hang / TAB_WIDTH)) + ' '.repeat(hang % TAB_WIDTH);
  return rows.map((row, index) => {
    const lead = index > 0 ? continuation : row === '' ? name : `${name} = `;
    return `${indent}${lead}${row}${index === rows.length - 1 ? ';' : ','}`;
  });
}

function writtenName(name: string): string {
  return LIKE_A_DIRECTIVE.test(name) ? `\\${name}` : name;
}
