// All that edtlib refuses or warns of in a merged tree. edtlib stops at the first error; this goes on.
import type { Compilation } from '../../../devicetree/compilation';
import type { DtNode, DtProperty } from '../../../devicetree/tree/tree';
import type { Finding } from '../../../findings/finding';
import { renameFix } from '../../fixes';
import { specifierSpace } from '../binding';
import type { Matches } from '../matching';
import { ZEPHYR_RULES } from '../rules';
import { checkAddresses } from './addresses';
import { checkCompatibles } from './compatibles';
import { checkCycles } from './cycles';
import { checkPath, checkProperties, hasType } from './properties';
import { checkGpioHog, checkInterrupts, checkNames, checkPhandleArray } from './specifiers';
import { nameOf, Validation } from './validation';

export interface ValidationOptions {
  vendors: ReadonlySet<string>[];
  comparesUnitAddresses: boolean;
}

export function validateTree(compilation: Compilation, matches: Matches, options: ValidationOptions): Finding[] {
  const validation = new Validation(compilation, matches);
  const { nodes, root } = compilation.tree;
  // Each node by itself first, so that a wrong #gpio-cells is reported there and not at each of its users.
  for (const node of nodes) {
    checkCompatibles(validation, node, options.vendors);
    checkProperties(validation, node);
  }
  for (const node of nodes) {
    checkAddresses(validation, node, options.comparesUnitAddresses);
    checkInterrupts(validation, node);
    checkReferences(validation, node);
    checkPinStates(validation, node);
    checkGpioHog(validation, node);
  }
  for (const alias of root.child('aliases')?.properties.values() ?? []) checkAlias(validation, alias);
  checkMemoryRegions(validation, nodes);
  if (validation.isWhole) checkCycles(validation);
  return validation.findings;
}

function checkReferences(validation: Validation, node: DtNode): void {
  const { matches } = validation;
  if (matches.of(node).isUnsure) return;
  const specs = matches.specsOf(node);
  for (const property of node.properties.values()) {
    const spec = specs.get(property.name);
    if (!spec?.type?.startsWith('phandle') || !validation.isSound(property)) continue;
    if (spec.type === 'phandle-array') checkPhandleArray(validation, property, specifierSpace(spec));
    else for (const { reference } of property.cells) if (reference?.node) validation.depend(property, reference.node);
  }
}

function checkPinStates(validation: Validation, node: DtNode): void {
  const states: DtProperty[] = [];
  for (const property of node.properties.values()) if (/^pinctrl-\d+$/.test(property.name)) states.push(property);
  for (const state of states) hasType(validation, state, 'phandles');
  if (!validation.isComplete(node)) return;
  const gap = states.findIndex((_, index) => !node.get(`pinctrl-${index}`));
  const beyond = states.findLast(({ name }) => Number(name.slice('pinctrl-'.length)) >= states.length) ?? states[0];
  if (gap < 0) return checkNames(validation, node, 'pinctrl', states.length, states.at(-1));
  validation.fail(
    ZEPHYR_RULES.malformed,
    beyond,
    `pin states are numbered from 0 without a gap, and pinctrl-${gap} is missing`,
    {
      related: validation.deletionOf(node, `pinctrl-${gap}`),
    },
  );
}

function checkAlias(validation: Validation, alias: DtProperty): void {
  if (!alias.statement) return;
  if (/^[\da-z-]+$/.test(alias.name))
    return hasType(validation, alias, 'path') ? checkPath(validation, alias) : undefined;
  const right = alias.name.toLowerCase().replace(/[^\da-z-]/g, '-');
  const message = `the name of an alias holds only small letters, digits and '-'; in C, DT_ALIAS writes '-' as '_'`;
  const fixes = renameFix(validation.compilation, alias.statement.nameExtent, right);
  validation.fail(ZEPHYR_RULES.malformed, alias, message, { fixes });
}

function checkMemoryRegions(validation: Validation, nodes: DtNode[]): void {
  const named = new Map<string, DtProperty>();
  for (const region of nodes.flatMap((node) => node.get('zephyr,memory-region') ?? [])) {
    const name = region.strings?.[0];
    if (name === undefined || !validation.matches.specsOf(region.node).has(region.name)) continue;
    const first = named.get(name);
    if (!first) named.set(name, region);
    else
      validation.fail(ZEPHYR_RULES.malformed, region, `${nameOf(first.node)} is the memory region ${name} already`, {
        causes: [first],
      });
  }
}
