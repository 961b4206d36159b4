// The labelled nodes and the macros of a whole tree, for workspace symbols. Sources are skimmed, not compiled.
import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { FileIndex } from '../../files/file-index';
import { DEVICETREE_SOURCES, hasKind } from '../../files/file-kinds';
import { scan } from '../../preprocess/scanned-file';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';
import type { WorkspaceSymbol } from '../language-support';

const DECLARATION =
  /(?<![\w,.+#@&-])([A-Za-z_]\w*):(?=(?:\s*\w+:)*\s*([\w,.+@&-]+)\s*\{)|^[ \t]*#[ \t]*define[ \t]+(\w+)/gm;
const MAX_SYMBOLS = 200;
const FILES_IN_A_TURN = 50;

export class LabelIndex {
  /** The names in each file, in lower case and one to a line. */
  private readonly index = new FileIndex(this.workspace.files, {
    kinds: DEVICETREE_SOURCES,
    summarise: ({ text }) =>
      ['', ...[...text.matchAll(DECLARATION)].map((match) => match[1] ?? match[3]), ''].join('\n').toLowerCase(),
  });

  constructor(private readonly workspace: Workspace) {}

  /** Exact matches come first, and among equals the files of the open boards. */
  async search(query: string, paths: string[], signal?: AbortSignal): Promise<WorkspaceSymbol[]> {
    const { workspace } = this;
    const wanted = query.replace(/^&/, '').toLowerCase();
    const open = workspace.files.openFiles.filter(({ path }) => hasKind(path, DEVICETREE_SOURCES));
    const near = open.flatMap((file) => [...workspace.analysisOf(file).sources]);
    const trees = paths.map((path) =>
      workspace.treeOf(workspace.files.kindOf(path) === 'folder' ? `${path}/any.dts` : path),
    );
    const byRoot = new Map(trees.map((tree) => [tree.root, tree]));
    const all = wanted === '' ? [] : [...byRoot.values()].flatMap((tree) => workspace.includeIndex.sources(tree));
    const sources: [string, string][] = [];
    for (const path of new Set([...near.map((file) => file.path), ...all])) {
      signal?.throwIfAborted();
      if (sources.push([path, this.index.of(path) ?? '']) % FILES_IN_A_TURN === 0) await nextTurn();
    }
    const found = new Map<string, WorkspaceSymbol>();
    for (const needle of [`\n${wanted}\n`, `\n${wanted}`, wanted]) {
      for (const [path, names] of sources) {
        const file = found.size < MAX_SYMBOLS && names.includes(needle) ? workspace.files.skim(path) : undefined;
        for (const symbol of file ? symbolsIn(file) : [])
          if (`\n${symbol.name.toLowerCase()}\n`.includes(needle)) found.set(`${symbol.span.start}:${path}`, symbol);
      }
    }
    return [...found.values()].slice(0, MAX_SYMBOLS);
  }
}

function symbolsIn(file: SourceFile): WorkspaceSymbol[] {
  const scanned = scan(file);
  return [...scanned.text.matchAll(DECLARATION)].map(({ 0: text, 1: label, 2: node, 3: macro, index }) => {
    const name = label ?? macro;
    const start = label ? index : index + text.length - name.length;
    const container = label ? `${node} in ${basename(file.path)}` : basename(file.path);
    return { name, kind: label ? 'node' : 'macro', container, span: scanned.span(start, start + name.length) };
  });
}
