// What is amiss in a borrowed kernel's own files is no fault of the repository, and mustn't fail its check.
import { type Compilation, locate } from '../../devicetree/compilation';
import { nodeAtPath } from '../../devicetree/tree/tree';
import type { FileStore } from '../../files/file-store';
import type { Finding } from '../../findings/finding';
import type { Span } from '../../text/source-file';
import type { Kernel } from '../trees/tree-kind';
import { isInKernel } from './in-kernel';

/** Lowers a warning to information if the repository writes nothing of its node. dtc's stay where the build is known to give them. */
export function excuseKernel(
  files: FileStore,
  kernel: Kernel,
  compilation: Compilation,
  findings: Finding[],
  dtcFlagsAreKnown: boolean,
): Finding[] {
  const isKernels = ({ file }: Span): boolean => isInKernel(files, kernel, file.path);
  return findings.map((finding) => {
    const { severity, source, span, related = [] } = finding;
    if (severity !== 'warning' || source === 'syntax' || (source === 'dtc' && dtcFlagsAreKnown)) return finding;
    if (![span, ...related.map((each) => each.span)].every(isKernels)) return finding;
    const blocks = (finding.node && nodeAtPath(compilation.tree.root, finding.node)?.blocks) || [];
    const isUntouched = blocks.every(({ nameExtent }) => isKernels(locate(compilation, nameExtent)));
    return isUntouched ? { ...finding, severity: 'info' } : finding;
  });
}
