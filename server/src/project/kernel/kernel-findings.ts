// What is amiss in a borrowed kernel's own files is no fault of the repository, and mustn't fail its check.
import { type Compilation, locate } from '../../devicetree/compilation';
import type { FileStore } from '../../files/file-store';
import { isInside } from '../../files/folders';
import type { Finding } from '../../findings/finding';
import type { Span } from '../../text/source-file';
import type { Kernel } from '../trees/tree-kind';

/** Lowers a warning to information if the repository writes nothing of its node. dtc's stay where the build is known to give them. */
export function excuseKernel(
  files: FileStore,
  kernel: Kernel,
  compilation: Compilation,
  findings: Finding[],
  dtcFlagsAreKnown: boolean,
): Finding[] {
  const isKernels = ({ file }: Span): boolean => isInside(kernel.root, files.canonical(file.path));
  return findings.map((finding) => {
    const { severity, source, span, related = [] } = finding;
    if (severity !== 'warning' || source === 'syntax' || (source === 'dtc' && dtcFlagsAreKnown)) return finding;
    if (![span, ...related.map((each) => each.span)].every(isKernels)) return finding;
    const blocks = compilation.tree.nodes.find(({ path }) => path === finding.node)?.blocks ?? [];
    const isUntouched = blocks.every(({ nameExtent }) => isKernels(locate(compilation, nameExtent)));
    return isUntouched ? { ...finding, severity: 'info' } : finding;
  });
}
