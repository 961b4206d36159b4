// The `properties` of a drafted binding, with types taken from a node's values.
import { typeReference } from '../../bindings/dt-schema/authoring/references';
import { yamlString } from '../../bindings/dt-schema/authoring/yaml-edits';
import type { BindingLibrary } from '../../bindings/dt-schema/binding-library';
import { ALWAYS_ADMITTED } from '../../bindings/dt-schema/shorthand/node-shorthand';
import { entriesOf } from '../../devicetree/cells/entries';
import { cellCountName } from '../../devicetree/cells/formats';
import type { DeviceTree, DtNode, DtProperty } from '../../devicetree/tree/tree';
import { groupBy } from '../../base/group-by';

export const PLACEHOLDER = 'TODO';
const DESCRIPTION = `description: ${PLACEHOLDER}`;
const CLOSED = 'additionalProperties: false';
const GRAPH = '/schemas/graph.yaml#';
const COUNTED = /^(reg|interrupts|memory-region|nvmem-cells|assigned-clock.*)$/;
const PORT = /^port(@|$)/;

export function indented(lines: string[], by = '  '): string[] {
  return lines.map((line) => line && by + line);
}

function section(key: string, blocks: string[][]): string[] {
  return blocks.length === 0 ? [] : [`${key}:`, ...indented(blocks.flatMap((block) => [...block, '']))];
}

/** False for the properties that dt-schema allows in every node. */
function needsListing({ name, node }: DtProperty): boolean {
  const goesWithClocks = name.startsWith('assigned-clock') && node.properties.has('clocks');
  const goesWithInterrupts =
    name === 'interrupt-parent' && (node.get('interrupts') ?? node.get('interrupt-controller'));
  return (
    !ALWAYS_ADMITTED.includes(name) && !/^pinctrl-(\d+|names)$/.test(name) && !goesWithClocks && !goesWithInterrupts
  );
}

export class PropertyDrafter {
  constructor(
    private readonly tree: DeviceTree,
    private readonly library: BindingLibrary,
    /** The core schemas give these a type. */
    private readonly isStandard: (name: string) => boolean,
  ) {}

  /** `nodes` are alike, such as channel@0 and channel@1, and one schema is to fit them all. */
  membersOf(nodes: DtNode[], skips: (property: DtProperty) => boolean = () => false): string[] {
    const properties = nodes
      .flatMap((node) => [...node.properties.values()])
      .filter((each) => needsListing(each) && !skips(each));
    const nameOf = ({ name }: DtProperty): string => (name === 'interrupts-extended' ? 'interrupts' : name);
    const children = nodes.flatMap((node) => node.children);
    const isNumbered = (child: DtNode): boolean => child.unitAddress !== '' && !PORT.test(child.name);
    const patternOf = (child: DtNode): string => `'^${child.baseName.replace(/[.+]/g, '\\$&')}@[0-9a-f,]+$'`;
    const childBlocks = (some: DtNode[], keyOf: (child: DtNode) => string): string[][] =>
      [...groupBy(some, keyOf)].map(([key, alike]) => [`${key}:`, ...indented(this.nodeSchema(alike))]);
    const named = [...groupBy(properties, nameOf)].map(([name, alike]) => {
      const lines = this.valueSchema(name, alike);
      return lines.length === 0 ? [`${yamlString(name)}: true`] : [`${yamlString(name)}:`, ...indented(lines)];
    });
    const single = children.filter((child) => !isNumbered(child));
    return [
      ...section('properties', [...named, ...childBlocks(single, (child) => yamlString(child.name))]),
      ...section('patternProperties', childBlocks(children.filter(isNumbered), patternOf)),
    ];
  }

  private nodeSchema(alike: DtNode[]): string[] {
    const [{ name, parent }] = alike;
    const isGraph = (node: DtNode): boolean => node.subtree().some(({ baseName }) => baseName === 'endpoint');
    const isStructural = ({ name: property }: DtProperty): boolean =>
      /^(reg|remote-endpoint|#(address|size)-cells)$/.test(property);
    const isEndpoint = name.startsWith('endpoint') && PORT.test(parent!.name);
    const base = PORT.test(name) ? 'port' : isEndpoint ? 'endpoint' : undefined;
    if (base) {
      const isPlain = alike
        .flatMap((node) => node.subtree())
        .every((node) => [...node.properties.values()].filter(needsListing).every(isStructural));
      if (isPlain) return [`$ref: ${GRAPH}/properties/${base}`, DESCRIPTION];
      const members = this.membersOf(alike, isStructural).slice(0, -1);
      return [`$ref: ${GRAPH}/$defs/${base}-base`, DESCRIPTION, 'unevaluatedProperties: false', '', ...members];
    }
    if (/^(\w+-)?ports$/.test(name) && alike.some(isGraph)) {
      return [`$ref: ${GRAPH}/properties/ports`, '', ...this.membersOf(alike, isStructural).slice(0, -1)];
    }
    if (alike.some((node) => node.properties.has('compatible')))
      return ['type: object', DESCRIPTION, 'additionalProperties: true'];
    const members = this.membersOf(alike).slice(0, -1);
    return ['type: object', DESCRIPTION, CLOSED, ...(members.length > 0 ? ['', ...members] : [])];
  }

  private valueSchema(name: string, alike: DtProperty[]): string[] {
    const [first] = alike;
    const isUniform = alike.every((other) => other.bytes.equals(first.bytes));
    const strings =
      first.parts.length > 0 && first.parts.every(({ kind }) => kind === 'string') ? first.strings : undefined;
    if (strings && (name === 'compatible' || name.endsWith('-names'))) {
      const lead = name.includes(',') ? [DESCRIPTION] : [];
      const type = this.isStandard(name) || name === 'compatible' ? [] : [`$ref: ${typeReference('string-array')}`];
      const isListable = isUniform && strings.every((text) => /^[\w ,.+/#-]+$/.test(text));
      if (!isListable) return [...lead, ...type, ...countLimits(alike.map((each) => each.strings?.length ?? 1))];
      if (strings.length === 1 && name === 'compatible') return [`const: ${yamlString(strings[0])}`];
      return [...lead, ...type, 'items:', ...strings.map((text) => `  - const: ${yamlString(text)}`)];
    }
    if (/^#.*-cells$/.test(name) && this.isStandard(name))
      return isUniform && first.number !== undefined ? [`const: ${first.number}`] : [];
    if (name.endsWith('-supply')) return [DESCRIPTION];
    if (COUNTED.test(name) || (cellCountName(name) && this.isStandard(name)))
      return countLimits(alike.map((each) => this.entryCount(each)));
    if (this.isStandard(name)) return name.includes(',') || first.byteLength === 4 ? [DESCRIPTION] : [];
    // A name must have the same type in all bindings, so prefer a fitting type that is already in use.
    const guessed = typeOf(alike);
    const known = this.library.typesOf(name).find((type) => canHold(type.name, guessed))?.name;
    if (known === 'flag' && !name.includes(',')) return [];
    const type = known ?? guessed;
    return [type === 'flag' ? 'type: boolean' : `$ref: ${typeReference(type)}`, DESCRIPTION];
  }

  private entryCount(property: DtProperty): number {
    const references = property.cells.filter((cell) => cell.reference).length;
    if (property.name.startsWith('assigned-clock-rates'))
      return property.byteLength / (property.name.endsWith('u64') ? 8 : 4);
    return entriesOf(this.tree, property)?.length ?? (references || property.parts.length);
  }
}

/** Both have the same kind of element, whatever its sign, and a list needs a type for lists. */
function canHold(type: string, guessed: string): boolean {
  const elementOf = (name: string): string => name.replace(/^u|-.*/g, '');
  return elementOf(type) === elementOf(guessed) && (type.includes('-') || !guessed.includes('-'));
}

function countLimits(counts: number[]): string[] {
  const [least, most] = [Math.min(...counts), Math.max(...counts)];
  return least < 1 ? [] : [...(least < most ? [`minItems: ${least}`] : []), `maxItems: ${most}`];
}

function typeOf(alike: DtProperty[]): string {
  const { parts, byteLength, cells, strings } = alike.toSorted((one, other) => other.byteLength - one.byteLength)[0];
  const [first] = parts;
  if (byteLength === 0) return 'flag';
  if (parts.every(({ kind }) => kind === 'string' || kind === 'path')) {
    const distinct = new Set(strings).size;
    return parts.length === 1 ? 'string' : distinct < parts.length ? 'non-unique-string-array' : 'string-array';
  }
  if (first.kind !== 'cells' || parts.some((part) => part.kind !== 'cells' || part.bits !== first.bits))
    return 'uint8-array';
  if (first.cells[0]?.reference) return cells.length === 1 ? 'phandle' : 'phandle-array';
  return `uint${first.bits}${byteLength === first.bits / 8 ? '' : '-array'}`;
}
