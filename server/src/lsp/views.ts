// Answers the requests of views-protocol.ts.
import { basename } from 'node:path';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { hex } from '../devicetree/cells/addresses';
import { joinLines } from '../devicetree/tree/source-printer';
import { nodeAtPath } from '../devicetree/tree/tree';
import { cursorAt } from '../features/dts/cursor';
import type { Awaitable } from '../features/language-support';
import { addressMap, type MappedRegion } from '../features/views/address-map';
import { decodeBlob } from '../features/views/blob/decode-blob';
import { boardGraph } from '../features/views/graph/board-graph';
import { formatGraph } from '../features/views/graph/formats';
import { LayoutError } from '../features/views/graph/layout-thread';
import { baseOf, locateOrigin, mergedSource } from '../features/views/merged-source';
import { treeEntries } from '../features/views/tree-entries';
import type { Analysis } from '../project/analysis';
import { UnreadableFileError } from '../files/file-store';
import type { Session } from './session';
import { blobPathOf, type ViewRequests } from './views-protocol';

export function registerViews({ connection, documents, service: { workspace } }: Session): void {
  const answer = <Method extends keyof ViewRequests>(
    method: Method,
    respond: (
      analysis: Analysis,
      parameters: ViewRequests[Method][0],
    ) => Awaitable<ViewRequests[Method][1] | undefined>,
  ): unknown =>
    connection.onRequest(method, async (parameters: ViewRequests[Method][0] & { uri: string }) => {
      const file = workspace.files.tryRead(documents.pathOf(parameters.uri));
      return (file && (await respond(workspace.analysisOf(file), parameters))) ?? null;
    });

  answer('dtlens/viewedBoard', (analysis, { other }) => ({
    board: boardName(analysis),
    hasBase: analysis.context.base !== undefined,
    hasOther: other !== undefined && analysis.reads(documents.pathOf(other)),
  }));

  answer('dtlens/graph', async (analysis, { format, ...selection }) => {
    const { compilation, findings, hasBindings, tree, settings } = analysis;
    const graph = boardGraph(
      compilation,
      findings,
      hasBindings ? workspace.libraries.ifReady(tree, settings) : undefined,
    );
    return {
      board: boardName(analysis),
      text: await formatGraph(graph, format, selection).catch(explain),
      brokenLinks: graph.wires.filter(({ problem }) => problem).length,
      hasSyntaxErrors: compilation.findings.some(({ source, severity }) => source === 'syntax' && severity === 'error'),
    };
  });

  answer('dtlens/addressMap', (analysis) => ({
    board: boardName(analysis),
    rows: addressMap(analysis.compilation.tree).map((region) => ({
      kind: region.kind,
      start: hex(region.start),
      size: hex(region.size),
      name: regionName(region),
      part: region.part,
      path: region.node?.path,
      compatible: region.node?.get('compatible')?.strings?.[0],
      enabled: region.enabled,
      depth: region.depth,
      overlaps: region.overlaps.map(regionName),
      location: documents.locationOf(locateOrigin(analysis.compilation, region.extent)),
    })),
  }));

  answer('dtlens/tree', ({ compilation }, { path }) => {
    const node = nodeAtPath(compilation.tree.root, path);
    return (
      node &&
      treeEntries(compilation, node).map(({ span, ...row }) => ({ ...row, location: documents.locationOf(span) }))
    );
  });

  answer('dtlens/mergedSource', (analysis, { withoutOverlay }) => {
    const compilation = withoutOverlay ? baseOf(analysis, workspace.files) : analysis.compilation;
    const lines = compilation && mergedSource(compilation);
    return (
      lines && {
        text: joinLines(lines),
        origins: lines.map(({ origin }) => (origin ? documents.locationOf(origin) : null)),
      }
    );
  });

  answer('dtlens/nodeAt', ({ compilation }, { document, position }) => {
    const file = workspace.files.tryRead(documents.pathOf(document));
    return file && cursorAt(compilation, file, file.offsetAt(position)).block?.node?.path;
  });

  answer('dtlens/locateNode', ({ compilation }, { path }) => {
    const node = nodeAtPath(compilation.tree.root, path);
    // An endpoint is often declared empty by the SoC, and linked by the board.
    return node && documents.locationOf(locateOrigin(compilation, node.get('remote-endpoint') ?? node));
  });

  connection.onRequest('dtlens/decodeBlob' satisfies keyof ViewRequests, ({ uri }: { uri: string }) =>
    decodeBlob(workspace, documents.pathOf(uri)).catch(explain),
  );
}

function explain(error: Error): never {
  const isForUser = error instanceof UnreadableFileError || error instanceof LayoutError;
  throw isForUser ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
}

function boardName({ context: { base, entry } }: Analysis): string {
  return [...(base?.paths ?? []), blobPathOf(entry)].map((path) => basename(path)).join(' + ');
}

function regionName({ node }: MappedRegion): string {
  const label = node?.labels.at(-1)?.name;
  return node ? `${label ? `${label}: ` : ''}${node.name}` : '/memreserve/';
}
