import type { Bindings } from '../../bindings/bindings';
import type { Compilation } from '../../devicetree/compilation';
import type { Analysis } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';

/** What a feature is asked about. Make it after any `await`: once an edit has come, reading it throws. */
export interface Query {
  workspace: Workspace;
  analysis: Analysis;
  compilation: Compilation;
  /** Undefined if none apply, or while they are being indexed: no answer waits for them. */
  bindings: Bindings | undefined;
  file: SourceFile;
  offset: number;
}

export function queryAt(workspace: Workspace, file: SourceFile, offset = 0): Query {
  const analysis = workspace.analysisOf(file);
  const bindings = workspace.libraries.ifReadyFor(analysis);
  return { workspace, analysis, compilation: analysis.compilation, bindings, file, offset };
}
