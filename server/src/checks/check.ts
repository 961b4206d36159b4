// The interface of a check, and the indexed tree that it reads.
import { type Compilation, nameExtent, nodeExtent } from '../devicetree/compilation';
import type { Report } from '../devicetree/parse/reporter';
import { isPort } from '../devicetree/tree/graph';
import { type DeviceTree, type DtNode, DtProperty } from '../devicetree/tree/tree';
import type { Source } from '../findings/finding';
import type { Rule } from '../findings/rule';
import type { Extent } from '../preprocess/expanded-text';
import type { DtcEdition } from './dtc/dtc-edition';

export interface FailDetails extends Omit<Report, 'node' | 'property'> {
  /** Where to underline, if not on the subject's name. */
  at?: Extent;
  /** Other nodes that the finding depends on. It is dropped if one of them has a syntax mistake. */
  involves?: (DtNode | undefined)[];
}

export type Fail = (subject: DtNode | DtProperty, message: string, details?: FailDetails) => void;

export interface Check extends Rule {
  /** DTS in which `«wrong→right»` marks the mistake and its repair: the root's body, unless it has a `/ {` of its own. */
  example?: string;
  /** The check looks at one name or value only, so it also reports where the rest of the board is unknown. */
  isLocal?: boolean;
  /** The check doesn't rest on Linux's conventions, so it holds in Zephyr too. */
  isPortable?: boolean;
  run(checked: CheckedTree, fail: Fail): void;
}

/** A check without its source and code. The severity defaults to `warning`. */
export type CheckBody = Pick<Check, 'about' | 'run'> & Partial<Check>;

export function defineCheck(source: Source, code: string, check: CheckBody): Check {
  return { source, code, severity: 'warning', ...check };
}

export interface BoardTraits {
  /** The source is an include file whose board isn't known. */
  isFragment?: boolean;
  /** A boot loader reads the tree. Unlike Linux it probes few devices, and lets any of them set any pin. */
  isForBootLoader?: boolean;
  /** Where a device is enabled without its driver being built, as in Zephyr: whether that may hold for this node. */
  mayLackDriver?(compilation: Compilation, node: DtNode): boolean;
}

export type BusName = 'pci' | 'simple_bus' | 'i2c_bus' | 'spi_bus';

/** A tree with its properties indexed by name, since most checks are about a few names. */
export class CheckedTree {
  readonly tree: DeviceTree = this.compilation.tree;
  readonly nodes: readonly DtNode[];
  /** A kind has an entry once its `…_bridge` check has run. If that is off, dtc knows no such buses. */
  readonly buses = new Map<BusName, ReadonlySet<DtNode>>();
  private cachedPorts: DtNode[] | undefined;
  private readonly byName = new Map<string, DtProperty[]>();

  constructor(
    readonly compilation: Compilation,
    readonly dtc: DtcEdition,
    readonly board: BoardTraits = {},
  ) {
    const { tree } = compilation;
    const written = tree.root.children.some(isGenerated) ? tree.nodes.filter((node) => !isGenerated(node)) : tree.nodes;
    this.nodes = tree.isPlugin ? written : tree.nodes;
    for (const node of written) {
      for (const property of node.properties.values()) {
        const others = this.byName.get(property.name);
        if (others) others.push(property);
        else this.byName.set(property.name, [property]);
      }
    }
  }

  /** Not an overlay or an include file by itself, where the rest of the board may add or enable anything. */
  get isWholeBoard(): boolean {
    return !this.board.isFragment && !this.tree.isPlugin;
  }

  get ports(): readonly DtNode[] {
    return (this.cachedPorts ??= this.nodes.filter(isPort));
  }

  named(name: string): readonly DtProperty[] {
    return this.byName.get(name) ?? [];
  }

  namedLike(matches: (name: string) => boolean): DtProperty[] {
    const found: DtProperty[] = [];
    for (const name of this.byName.keys()) {
      if (matches(name)) for (const property of this.named(name)) found.push(property);
    }
    return found;
  }
}

/** Whether the node is in `__symbols__` or a fixup table. Goes by name, since a decompiled blob has them as source. */
function isGenerated({ name, parent }: DtNode): boolean {
  return parent !== undefined && (parent.parent ? isGenerated(parent) : /^__(\w*fixups|symbols)__/.test(name));
}

export function extentOf(subject: DtNode | DtProperty): Extent {
  return subject instanceof DtProperty ? nameExtent(subject) : nodeExtent(subject);
}

/** The `related` places of a finding that depends on another property. */
export function setHere({ name }: DtProperty, extent: Extent | undefined): Report['related'] {
  return extent && [{ extent, message: `${name} is set here` }];
}

/** How a message names a node: by its label where it has one. */
export function describe(node: DtNode): string {
  return node.labels.length > 0 ? `&${node.labels[node.labels.length - 1].name}` : node.path;
}
