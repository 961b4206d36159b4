// How sure it is that a label or path which the base lacks is a mistake.
import { basename, dirname } from 'node:path';
import { fileKind } from '../../files/file-kinds';
import type { Finding } from '../../findings/finding';
import { isSlip } from '../../text/slips';
import type { AppliedOverlay } from './applied-overlay';
import { isGuess, type OverlayBase } from '../trees/tree-kind';

export function weighMissingTarget(analysis: AppliedOverlay, finding: Finding, target: string): Finding {
  const base = analysis.target.base!;
  // The Makefile names all that is applied before the overlay.
  if (base.origin === 'build') return finding;
  const supplier = supplierOf(analysis, target);
  if (supplier !== undefined) {
    const message = `${finding.message.split(';')[0]}; ${basename(supplier)} adds one, so it must be applied first`;
    return { ...finding, message, severity: 'info', fixes: undefined };
  }
  if (!isGuess(base)) return finding;
  return { ...finding, severity: isTypo(analysis, finding, target, base) ? 'warning' : 'info' };
}

/** An overlay beside this one that has the label, or a node with the path's last name. */
function supplierOf(analysis: AppliedOverlay, target: string): string | undefined {
  const { outlines } = analysis.workspace.bases;
  const name = target.split('/').findLast(Boolean) ?? '';
  const node = target.includes('/') && new RegExp(`(?<![\\w,.+@&-])${name.replace(/\W/g, '\\$&')}\\s*\\{`);
  return outlines.sourcesIn(dirname(analysis.entry.path)).find((path) => {
    if (path === analysis.entry.path || !outlines.of(path).isOverlay) return false;
    return node ? node.test(analysis.workspace.files.tryRead(path)?.text ?? '') : outlines.defines(path, target);
  });
}

/** On a guessed base, a missing name may only show that the overlay is for another board or another kernel. */
function isTypo(analysis: AppliedOverlay, finding: Finding, target: string, base: OverlayBase): boolean {
  const { entry, sources, alone, compilation, tree } = analysis;
  const { bases } = analysis.workspace;
  const { outlines } = bases;
  if (target.includes('/')) return compilation.tree.nodes.some(({ path }) => isSlip(target, path));
  const family = base.origin === 'family' ? bases.of(entry.path).map(({ paths }) => paths[0]) : [];
  const included = [...sources].map(({ path }) => path).filter((path) => fileKind(path) !== 'header');
  const nearby = [...new Set([...included, ...family].map(dirname))].flatMap((folder) => outlines.sourcesIn(folder));
  const own = new Set([...alone.preprocessed.sources].map(({ path }) => path));
  const isKnownTo = (path: string): boolean =>
    outlines.defines(path, target) || outlines.of(path).uses.includes(target);
  if (nearby.some((path) => isKnownTo(path) && !own.has(path))) return false;
  if (base.origin === 'family') return true;
  // The user's kernel may be a vendor's, with more labels than the one that was found.
  const hasAllBoards = base.origin === 'name' || (base.origin === 'compatible' && !tree.kernel);
  return hasAllBoards
    ? finding.fixes !== undefined
    : [...compilation.tree.labels.keys()].some((label) => isSlip(target, label));
}
