// What dtc refuses in a merged tree, apart from unknown names.
import type { Finding } from '../../findings/finding';
import type { Rule } from '../../findings/rule';
import type { ExpandedText, Extent } from '../../preprocess/expanded-text';
import { hex } from '../cells/addresses';
import { nameExtent, nodeExtent } from '../compilation';
import { isValidPhandle, PHANDLE_NAMES } from './phandles';
import { findingAt, type Report } from '../parse/reporter';
import type { Label } from '../parse/statements';
import type { DeviceTree, DtNode, DtProperty } from './tree';
import type { TreeBuilder } from './tree-builder';
import { TREE_RULES } from './tree-rules';

type Reporter = (rule: Rule, node: DtNode, extent: Extent, message: string, report?: Report) => void;

export function findTreeErrors(tree: DeviceTree, builder: TreeBuilder, expanded: ExpandedText): Finding[] {
  const findings: Finding[] = [];
  const report: Reporter = (rule, node, extent, message, details) => {
    findings.push(findingAt(expanded, rule, extent, message, { node: node.path, ...details }));
  };
  reportDuplicates(tree, builder, report);
  const labels = new Map<string, { label: Label; node: DtNode }>();
  const checkLabel = (label: Label, node: DtNode): void => {
    const other = labels.get(label.name);
    if (!other) return void labels.set(label.name, { label, node });
    // Blocks whose targets are unknown may be for one and the same node.
    if (builder.isPartial && [node, other.node].some(({ path }) => path.includes('/__overlay__'))) return;
    const [first, second] = other.label.start < label.start ? [other, { label, node }] : [{ label, node }, other];
    const related = [{ extent: first.label, message: `${label.name} is first given here` }];
    const message = `the label ${label.name} is already on ${first.node.path}`;
    report(TREE_RULES.duplicateLabel, second.node, second.label, message, { related });
  };
  for (const node of tree.nodes) {
    checkNodeName(node, report);
    for (const label of node.labels) checkLabel(label, node);
    for (const property of node.properties.values()) {
      if (!property.statement || property.uncertain) continue;
      for (const label of property.statement.labels) checkLabel(label, node);
      checkProperty(tree, property, report);
    }
  }
  return findings;
}

/** dtc drops a `name` that repeats the node's name. */
export function isRedundantName(property: DtProperty): boolean {
  return property.strings?.length === 1 && property.strings[0] === property.node.baseName;
}

function reportDuplicates(tree: DeviceTree, builder: TreeBuilder, report: Reporter): void {
  if (builder.duplicateNodes.length + builder.duplicateProperties.length === 0) return;
  const live = new Set(tree.nodes);
  for (const { node, first, second } of builder.duplicateNodes) {
    if (!live.has(node)) continue;
    const related = [{ extent: first, message: 'the first one' }];
    report(TREE_RULES.duplicateNodes, node, second, `this block already has a node called ${node.name}`, { related });
  }
  for (const { node, first, second } of builder.duplicateProperties) {
    if (!live.has(node) || !node.get(second.name) || first.uncertain || second.uncertain) continue;
    const related = [{ extent: first.nameExtent, message: 'the first one' }];
    const message = `${second.name} is set twice in the block that creates ${node.path}`;
    report(TREE_RULES.duplicateProperties, node, second.nameExtent, message, { related, property: second.name });
  }
}

function checkNodeName(node: DtNode, report: Reporter): void {
  const bad = /[#*?]/.exec(node.name)?.[0];
  if (bad) report(TREE_RULES.nodeNameCharacters, node, nodeExtent(node), `a node's name can't hold '${bad}'`);
  else if (node.name.indexOf('@') !== node.name.lastIndexOf('@'))
    report(TREE_RULES.nodeNameFormat, node, nodeExtent(node), "a node's name can hold only one '@'");
}

function checkProperty(tree: DeviceTree, property: DtProperty, report: Reporter): void {
  const { node, name } = property;
  const fail = (rule: Rule, message: string): void =>
    report(rule, node, nameExtent(property), message, { property: name });
  if (name.includes('@')) {
    fail(TREE_RULES.propertyNameCharacters, `a property's name can't hold '@'; if ${name} is a node, it needs { }`);
  } else if (name === 'name') {
    if (property.strings?.length !== 1) fail(TREE_RULES.nameIsString, 'name must be one string');
    else if (!isRedundantName(property))
      fail(TREE_RULES.nameProperty, `name must equal the node's name, "${node.baseName}"; use label for a description`);
  } else if (PHANDLE_NAMES.includes(name)) {
    const problem = phandleProblem(tree, property);
    if (problem) fail(TREE_RULES.explicitPhandles, `${name} ${problem}`);
  }
}

function phandleProblem(tree: DeviceTree, { node, number, cells }: DtProperty): string | undefined {
  if (number === undefined) return 'must be one cell';
  const { reference } = cells[0];
  if (reference) return reference.node === node ? undefined : 'refers to another node';
  if (!isValidPhandle(number)) return "can't be 0 or 0xffffffff";
  const owner = tree.phandles.get(number);
  if (owner === node) return undefined;
  return owner ? `${hex(number)} already belongs to ${owner.path}` : "differs from the node's phandle";
}
