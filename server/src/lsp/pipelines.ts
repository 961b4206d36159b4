// The call hierarchy: a device "calls" those that its data flows to.
import { type CallHierarchyItem, type Range, SymbolKind } from 'vscode-languageserver/node';
import { hopsFrom, type Stage, stageAt } from '../features/dts/graph/pipeline';
import type { Context } from '../project/analysis';
import { rangeOf } from './documents';
import type { Session } from './session';

/** An item may lie in a shared file, so it remembers the board that the walk began in. */
interface Origin {
  context: Context;
  path: string;
}

export function registerPipelines({ connection, documents, service }: Session): void {
  const { workspace } = service;
  const itemOf = ({ name, detail, span, path }: Stage, context: Context): CallHierarchyItem => {
    const data: Origin = { context, path };
    const { uri, range } = documents.locationOf(span);
    return { name, detail, kind: SymbolKind.Struct, uri, range, selectionRange: range, data };
  };

  const hopsOf = (
    item: CallHierarchyItem | undefined,
    towards: 'sinks' | 'sources',
  ): [CallHierarchyItem, Range[]][] => {
    // Older Neovim asks with no item after we found none.
    const origin = item?.data as Origin | undefined;
    const analysis = origin?.context && workspace.analyse(origin.context);
    if (!analysis) return [];
    const library = workspace.libraries.ifReady(analysis.tree, analysis.settings);
    return hopsFrom(analysis.compilation, library, origin.path, towards).map(({ stage, outputs }) => [
      itemOf(stage, origin.context),
      outputs.map(rangeOf),
    ]);
  };

  const { callHierarchy } = connection.languages;
  callHierarchy.onPrepare(({ textDocument, position }) => {
    const document = documents.get(textDocument.uri);
    if (document?.support !== service.dts) return null;
    const { compilation, context } = workspace.analysisOf(document.file);
    const stage = stageAt(compilation, document.file, document.file.offsetAt(position));
    return stage ? [itemOf(stage, context)] : null;
  });
  callHierarchy.onOutgoingCalls(({ item }) => hopsOf(item, 'sinks').map(([to, fromRanges]) => ({ to, fromRanges })));
  callHierarchy.onIncomingCalls(({ item }) =>
    hopsOf(item, 'sources').map(([from, fromRanges]) => ({ from, fromRanges })),
  );
}
