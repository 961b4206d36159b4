// Walks a tree and turns each node's verdict into findings.
import { isOverlayNote } from '../../devicetree/tree/overlay-notes';
import { SYNTAX_RULES } from '../../devicetree/parse/syntax-rules';
import { type DtNode, type DtProperty, OVERLAY_BODY } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import type { BindingDefect } from './evaluation/failure';
import { brokenBindingFindings } from './messages/broken-binding-findings';
import type { MessageInputs } from './messages/explanation';
import { FailureFindings } from './messages/failure-findings';
import { missizedFinding, noBindingFinding, untypedFinding } from './messages/unchecked-findings';
import { CLEAN, type NodeVerdicts } from './node-verdicts';
import type { NodeView } from './values/node-view';
import type { TreeView } from './values/tree-view';

/** A device with no binding, with the untyped properties of it and of its children that have no `compatible`. */
interface UnboundDevice {
  view: NodeView;
  indexes: number[];
  untyped: DtProperty[];
}

export function validateTree(tree: TreeView, verdicts: NodeVerdicts, inputs: MessageInputs): Finding[] {
  const failures = new FailureFindings(inputs);
  const defects: BindingDefect[] = [];
  const devices: UnboundDevice[] = [];
  const untyped: DtProperty[] = [];
  const missized: DtProperty[] = [];

  function visit(view: NodeView, disabledAbove: boolean, unboundAbove: UnboundDevice | undefined): void {
    const { node } = view;
    if (node.name.startsWith('__') && node.name !== OVERLAY_BODY) return;
    const disabled = view.isDisabled ?? disabledAbove;
    // A board's own compatible string says nothing about the nodes below the root.
    let unbound = unboundAbove?.view.parent && !node.properties.has('compatible') ? unboundAbove : undefined;
    const verdict = view.hasSyntaxError || isScaffolding(node, tree.isPlugin) ? CLEAN : verdicts.of(view, tree);
    if (verdict !== CLEAN) {
      for (const { binding, failure } of verdict.failures) failures.add(view, disabled, binding, failure);
      for (const defect of verdict.defects) defects.push(defect);
      if (verdict.undocumented.length > 0)
        devices.push((unbound = { view, indexes: verdict.undocumented, untyped: [] }));
      for (const name of verdict.untyped) (unbound?.untyped ?? untyped).push(node.get(name)!);
      for (const name of verdict.missized) missized.push(node.get(name)!);
    }
    for (const child of view.children) visit(child, disabled, unbound);
  }

  visit(tree.root, false, undefined);
  verdicts.evictOld(inputs.compilation.tree.nodes.length);

  const hasNoError = (property: DtProperty): boolean => !failures.has(property.node, property.name);
  const { catalog, compilation } = inputs;
  const syntaxErrors = compilation.findings.filter(
    ({ source, severity }) => source === 'syntax' && severity === 'error',
  );
  const names = (properties: DtProperty[]): string[] => properties.filter(hasNoError).map(({ name }) => name);
  return [
    ...failures.finish().filter((finding) => !followsFromSyntax(finding)),
    ...devices.map((device) => noBindingFinding(device.view, device.indexes, names(device.untyped), inputs)),
    ...untyped
      .filter((property) => hasNoError(property) && !isExcused(property))
      .map((property) => untypedFinding(property, inputs)),
    ...missized.filter(hasNoError).map((property) => missizedFinding(property, inputs)),
    ...brokenBindingFindings(defects, inputs),
  ];

  /** A property may have its type from a binding that is broken, or that an unknown `compatible` would select. */
  function isExcused({ name, node }: DtProperty): boolean {
    return catalog.excusesMissingType(name) || (node.get('compatible')?.uncertain ?? compilation.incomplete);
  }

  function followsFromSyntax({ span, node, property }: Finding): boolean {
    // A board's compatible string replaces its SoC's, and the board's may be in the text that couldn't be read.
    if (compilation.incomplete && node === '/' && property === 'compatible') return true;
    const { file } = span;
    // If braces don't match, any statement of that file may have landed in the wrong node.
    const isNear = (mistake: Finding): boolean =>
      mistake.code === SYNTAX_RULES.unbalancedBrace.code ||
      file.lineSpanAt(mistake.span.start).start === file.lineSpanAt(span.start).start;
    return syntaxErrors.some((mistake) => mistake.span.file === file && isNear(mistake));
  }
}

/** Nodes that never reach a board: an overlay's root, fragments and metadata, and the wrappers of binding examples. */
function isScaffolding(node: DtNode, isPlugin: boolean): boolean {
  if (!node.parent) return isPlugin || node.child('example-0') !== undefined;
  if (!node.parent.parent) {
    if (isPlugin && isOverlayNote(node)) return true;
    return /^example-\d+$/.test(node.name) || node.child(OVERLAY_BODY) !== undefined;
  }
  return node.name === OVERLAY_BODY && node.parent.get('target-path')?.strings?.[0] === '/';
}
