import type { Compilation } from '../../devicetree/compilation';
import type { FileStore } from '../../files/file-store';
import type { Finding } from '../../findings/finding';
import type { SourceFile } from '../../text/source-file';
import type { OverlayBase, SourceTree } from '../trees/tree-kind';
import type { BaseFinder } from './base-finder';

/** What the checks of an overlay on its base read of an analysis. */
export interface AppliedOverlay {
  workspace: { files: FileStore; bases: BaseFinder };
  entry: SourceFile;
  target: { base?: OverlayBase };
  tree: SourceTree;
  alone: Compilation;
  /** The overlay merged into its base. */
  compilation: Compilation;
  sources: ReadonlySet<SourceFile>;
  owns(finding: Finding): boolean;
  reads(path: string): boolean;
  compileBase(): Compilation | undefined;
}
