// What the editor's views and its status bar show of the board that a file is analysed in.
import { basename } from 'node:path';
import { hex } from '../../devicetree/cells/addresses';
import { joinLines } from '../../devicetree/tree/source-printer';
import { nodeAtPath } from '../../devicetree/tree/tree';
import { fileKind } from '../../files/file-kinds';
import { blobPathOf, isDecodedBlob } from '../../project/decoded-blobs';
import { BASE_ORIGINS, isGuess } from '../../project/trees/tree-kind';
import type { Position, Span } from '../../text/source-file';
import { cursorAt } from '../dts/cursor';
import type { Query } from '../dts/query';
import { addressMap, type MappedRegion } from './address-map';
import { boardGraph } from './graph/board-graph';
import { formatGraph } from './graph/formats';
import { locateOrigin, mergedSource } from './merged-source';
import type { AddressEntry, BoardStatus, GraphFormat, GraphSelection, GraphText, ViewedBoard } from './vocabulary';

export function boardStatus({ analysis: { target, entry, tree, alone }, file }: Query): BoardStatus {
  const where = `${tree.kind} at ${tree.root}`;
  const named = entry === file ? tree.targets?.of(file.path) : undefined;
  if (named && (fileKind(file.path) !== 'board' || named.length > 1)) {
    const words = named.find(({ name }) => name === target.name)?.origin ?? 'your choice';
    return { role: 'target', board: target.name, origin: { words, isGuess: false, isStored: true }, tree: where };
  }
  if (target.isFragment) return { role: 'alone', board: undefined, tree: where };
  const { base } = target;
  if (entry === file && (fileKind(file.path) === 'overlay' || alone.tree.isPlugin) && !isDecodedBlob(file.path)) {
    const origin = base && {
      words: BASE_ORIGINS[base.origin],
      isGuess: isGuess(base),
      isStored: base.origin === 'setting',
    };
    return { role: 'overlay', board: base?.paths[0], origin, tree: where };
  }
  return { role: entry === file ? 'board' : 'included', board: entry.path, tree: where };
}

export function viewedBoard(query: Query, otherPath: string | undefined): ViewedBoard {
  const { analysis } = query;
  const hasOther = otherPath !== undefined && analysis.reads(otherPath);
  return { board: boardName(query), hasBase: analysis.target.base !== undefined, hasOther };
}

/** Throws RefusalError. */
export async function graphView(query: Query, format: GraphFormat, selection: GraphSelection): Promise<GraphText> {
  const { analysis, compilation, bindings } = query;
  const graph = boardGraph(compilation, analysis.findings, bindings);
  return {
    board: boardName(query),
    brokenLinks: graph.wires.filter(({ problem }) => problem).length,
    hasSyntaxErrors: compilation.findings.some(({ source, severity }) => source === 'syntax' && severity === 'error'),
    // Last, since an edit may outdate the query while the layout runs.
    text: await formatGraph(graph, format, selection),
  };
}

export function addressView(query: Query): { board: string; rows: (AddressEntry & { span: Span })[] } {
  const rows = addressMap(query.compilation.tree).map((region) => ({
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
    span: locateOrigin(query.compilation, region.extent),
  }));
  return { board: boardName(query), rows };
}

/** `origins` has an entry for each line. */
export function mergedView(
  query: Query,
  withoutOverlay = false,
): { text: string; origins: (Span | undefined)[] } | undefined {
  const compilation = withoutOverlay ? query.analysis.compileBase() : query.compilation;
  const lines = compilation && mergedSource(compilation);
  return lines && { text: joinLines(lines), origins: lines.map(({ origin }) => origin) };
}

/** `path` is any file of the board. */
export function nodePathAt({ compilation, workspace }: Query, path: string, position: Position): string | undefined {
  const file = workspace.files.tryRead(path);
  return file && cursorAt(compilation, file, file.offsetAt(position)).block?.node?.path;
}

export function locateNode({ compilation }: Query, path: string): Span | undefined {
  const node = nodeAtPath(compilation.tree.root, path);
  // An endpoint is often declared empty by the SoC, and linked by the board.
  return node && locateOrigin(compilation, node.get('remote-endpoint') ?? node);
}

export function boardName({ analysis: { target } }: Query): string {
  if (target.name !== undefined) return target.name;
  return [...(target.base?.paths ?? []), blobPathOf(target.entry)].map((path) => basename(path)).join(' + ');
}

function regionName({ node }: MappedRegion): string {
  const label = node?.labels.at(-1)?.name;
  return node ? `${label ? `${label}: ` : ''}${node.name}` : '/memreserve/';
}
