// Findings that an overlay causes in its base's files, as when it enables a device whose pins are taken.
import { checkTree, type CheckOptions } from '../../checks/tree-checks';
import { type Compilation, locate } from '../../devicetree/compilation';
import { type DtNode, nodeAtPath } from '../../devicetree/tree/tree';
import { failsCheck, type Finding } from '../../findings/finding';
import type { SourceFile, Span } from '../../text/source-file';
import type { AppliedOverlay } from './applied-overlay';

/** What each board has without the overlay, kept so that a keystroke in the overlay needn't check the board twice. */
const ownFindings = new WeakMap<SourceFile, { sources: SourceFile[]; layout: number; keys: Set<string> }>();

/** Those of the findings in the base's files that are new with the overlay, moved to the overlay's line behind them. */
export function sideEffects(analysis: AppliedOverlay, inBase: Finding[], options: CheckOptions): Finding[] {
  const before = inBase.length > 0 ? keysWithoutOverlay(analysis, options) : undefined;
  return inBase.flatMap((finding) => {
    // An overlay that disables a device may leave its links as they are.
    const node = nodeAtPath(analysis.compilation.tree.root, finding.node ?? '/');
    if (before!.has(keyOf(finding)) || (finding.source !== 'lint' && node?.enabled === false)) return [];
    const span = causeOf(analysis, finding) ?? (failsCheck(finding) ? analysis.entry.lineSpan(0) : undefined);
    if (!span) return [];
    const message = `with this overlay, in ${finding.node}: ${finding.message}`;
    const related = [
      { span: finding.span, message: finding.message },
      ...(finding.related ?? []).filter((each) => each.span !== span),
    ];
    return { ...finding, span, message, related, fixes: undefined };
  });
}

function keyOf({ code, node, span }: Finding): string {
  return `${code} ${node} ${span.start} ${span.file.path}`;
}

function keysWithoutOverlay(analysis: AppliedOverlay, options: CheckOptions): Set<string> {
  const sources = [...analysis.sources].filter((file) => !analysis.alone.preprocessed.sources.has(file));
  const layout = analysis.workspace.files.layoutRevision;
  const known = ownFindings.get(sources[0]);
  const isSame = known?.sources.length === sources.length && known.sources.every((file, at) => file === sources[at]);
  if (isSame && known.layout === layout) return known.keys;
  const keys = new Set(checkTree(analysis.compileBase()!, options).map(keyOf));
  ownFindings.set(sources[0], { sources, layout, keys });
  return keys;
}

/** A related place in the overlay, else where it sets the `status` of a node that is involved, else its block there. */
function causeOf({ compilation, alone }: AppliedOverlay, finding: Finding): Span | undefined {
  const own = finding.related?.find(({ span }) => alone.preprocessed.sources.has(span.file));
  if (own) return own.span;
  const nodes = involvedNodes(compilation, finding);
  const statements = [
    ...nodes.flatMap((each) => each.get('status')?.statement ?? []),
    ...nodes.flatMap(({ blocks }) => blocks),
  ];
  const cause = statements.find(({ start }) => start >= compilation.overlay!.start);
  return cause && locate(compilation, cause.nameExtent);
}

/** The nodes that a finding is about or points to, each followed by its ancestors. */
export function involvedNodes(compilation: Compilation, { node, related = [] }: Finding): DtNode[] {
  const around = related.map(({ span }) => nodeAround(compilation, span));
  return [nodeAtPath(compilation.tree.root, node ?? '/'), ...around].flatMap(withAncestors);
}

function nodeAround({ tree, preprocessed }: Compilation, { file, start }: Span): DtNode | undefined {
  const at = preprocessed.expanded.offsetOf(file, start) ?? -1;
  return tree.nodes.findLast(({ blocks }) => blocks.some((block) => block.start <= at && at < block.end));
}

/** Without the root. */
function withAncestors(node: DtNode | undefined): DtNode[] {
  return node?.parent ? [node, ...withAncestors(node.parent)] : [];
}
