// Which binding each node of a tree has.
import { type DtNode, OVERLAY_BODY } from '../../devicetree/tree/tree';
import type { Binding, PropertySpec } from './binding';
import type { Catalog } from './catalog';
import { inferredType, type PropertyType } from './property-types';
import { ZEPHYR_BINDING_RULES } from './rules';

export interface Match {
  binding: Binding | undefined;
  /** The buses that the node is on. Undefined if its place is in a part of the tree that isn't known. */
  buses: string[] | undefined;
  /** The node may have a binding that dtlens can't find or read. */
  isUnsure: boolean;
}

export const USER_NODE = '/zephyr,user';

/** What a node without a binding is still held to. */
export const STANDARD_PROPERTIES = specsOf([
  ['compatible', 'string-array'],
  ['status', 'string'],
  ['reg', 'array'],
  ['reg-names', 'string-array'],
  ['ranges', 'compound'],
  ['label', 'string'],
  ['interrupts', 'array'],
  ['interrupts-extended', 'compound'],
  ['interrupt-names', 'string-array'],
  ['interrupt-controller', 'boolean'],
]);

export class Matches {
  private readonly known = new Map<DtNode, Match>();

  constructor(
    readonly catalog: Catalog,
    /** A module that the build has is not on the disk. */
    readonly lacksBindings: boolean,
  ) {}

  of(node: DtNode): Match {
    if (!this.known.has(node)) this.known.set(node, this.match(node));
    return this.known.get(node)!;
  }

  /** The properties that the build reads from a node. */
  specsOf(node: DtNode): Map<string, PropertySpec> {
    if (node.path !== USER_NODE) return this.of(node).binding?.properties ?? STANDARD_PROPERTIES;
    return specsOf([...node.properties].map(([name, { parts }]) => [name, inferredType(parts)]));
  }

  private match(node: DtNode): Match {
    const compatibles = compatiblesOf(node);
    const parent = node.parent && this.of(node.parent);
    const isUnplaced = node.name === OVERLAY_BODY;
    const buses = isUnplaced ? undefined : compatibles.includes('fixed-partitions') ? [] : busesBelow(parent);
    if (!node.get('compatible'))
      return { binding: parent?.binding?.child, buses, isUnsure: isUnplaced || !!parent?.isUnsure };
    if (node.get('compatible')!.uncertain) return { binding: undefined, buses, isUnsure: true };
    for (const compatible of compatibles) {
      const { bindings, problems } = this.catalog.lookUp(compatible);
      const isBroken = problems.some(
        ({ code, severity }) => severity === 'error' || code === ZEPHYR_BINDING_RULES.key.code,
      );
      const binding = buses
        ? [...buses, undefined].flatMap((bus) => bindings.filter(({ onBus }) => onBus === bus)).at(0)
        : bindings.at(0);
      if (binding || isBroken) return { binding, buses, isUnsure: isBroken || (!buses && bindings.length > 1) };
    }
    return { binding: undefined, buses, isUnsure: this.lacksBindings };
  }
}

export function compatiblesOf(node: DtNode): string[] {
  return node.get('compatible')?.strings ?? [];
}

function busesBelow(parent: Match | undefined): string[] | undefined {
  if (!parent) return [];
  if (parent.binding?.buses.length) return parent.binding.buses;
  return parent.isUnsure ? undefined : parent.buses;
}

function specsOf(types: [string, PropertyType | undefined][]): Map<string, PropertySpec> {
  return new Map(types.map(([name, type]) => [name, { name, type, required: false, deprecated: false }]));
}
