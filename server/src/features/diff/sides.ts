// Reads the two trees that a diff compares: sources, blobs or folders, each in a workspace of its own revision.
import { basename } from 'node:path';
import { RefusalError } from '../../base/expected-error';
import type { Bindings } from '../../bindings/bindings';
import { readTreeFolder } from '../../devicetree/blob/folder-reader';
import type { Compilation } from '../../devicetree/compilation';
import { compile } from '../../devicetree/compiler';
import { GENERATED_NODES } from '../../devicetree/tree/fixups';
import type { DeviceTree } from '../../devicetree/tree/tree';
import type { Finding } from '../../findings/finding';
import type { Analysis } from '../../project/analysis';
import type { Workspace } from '../../project/workspace';
import { placeName } from '../dts/quotes';
import { bindingsFor, holdsBlob, readBlob } from '../views/blob/decode-blob';
import { typeValues } from '../views/blob/type-values';
import { type NumberedTree, PHANDLE_NAMES } from './same-value';

export interface SidePlace {
  workspace: Workspace;
  path: string;
  /** What to call it in a message. */
  name: string;
}

export interface Side extends NumberedTree {
  kind: 'source' | 'blob' | 'folder';
  compilation?: Compilation;
}

export interface Sides {
  old: Side;
  now: Side;
  /** They tell which numbers are phandles. Two ordinary sources need none. */
  bindings: Bindings | undefined;
}

/** Throws RefusalError or UnreadableFileError. */
export async function readSides(places: [old: SidePlace, now: SidePlace]): Promise<Sides> {
  const compiled = places.map(readCompiled);
  const home = places[compiled.findLastIndex((side) => !side)] ?? places[1];
  const hasNumbers = places.some((place, index) => compiled[index] ?? writesPhandles(analyse(place).alone.tree));
  const bindings = hasNumbers ? await bindingsFor(home.workspace, home.path) : undefined;
  for (const side of compiled) if (side) typeValues(side.tree, bindings);
  const analyses = places.map((place, index) => (compiled[index] ? undefined : analyse(place)));
  const [old, now] = places.map((place, index) => {
    const other = compiled[1 - index]?.tree ?? merged(analyses[1 - index]!).tree;
    return compiled[index] ?? sourceSide(place, analyses[index]!, other);
  });
  return { old, now, bindings };
}

function readCompiled({ workspace, path, name }: SidePlace): Side | undefined {
  const kind = workspace.files.kindOf(path);
  if (!kind) throw new RefusalError(`there is no file or folder ${name}`);
  if (kind === 'folder') return { kind, tree: readTreeFolder(workspace.files.disk, path), hidesReferences: true };
  return holdsBlob(workspace, path)
    ? { kind: 'blob', tree: readBlob(workspace, path), hidesReferences: true }
    : undefined;
}

function analyse({ workspace, path }: SidePlace): Analysis {
  return workspace.analysisOf(workspace.files.read(path)!);
}

/** An overlay that doesn't fit its base, which may be a guess, stands alone. */
function merged({ compilation, alone }: Analysis): Compilation {
  return firstError(compilation) ? alone : compilation;
}

/** Builds the source as the other side was built: an overlay without its base, a board with `-@`. */
function sourceSide({ workspace, name }: SidePlace, analysis: Analysis, other: DeviceTree): Side {
  let compilation = other.isPlugin ? analysis.alone : merged(analysis);
  // `-@` keeps the labelled nodes that /omit-if-no-ref/ would drop.
  if (compilation === analysis.alone && other.root.child(GENERATED_NODES.symbols))
    compilation = compile(analysis.entry, workspace.files, { ...analysis.options, symbols: true });
  const error = firstError(compilation);
  if (error) throw new RefusalError(`${name} doesn't compile: ${placeName(error.span)}: ${error.message}`);
  if (analysis.target.isFragment && compilation.incomplete)
    throw new RefusalError(`${name} is only a part of a tree, and no board includes ${basename(analysis.entry.path)}`);
  const { tree } = compilation;
  return { kind: 'source', tree, compilation, hidesReferences: writesPhandles(tree) };
}

/** As a decompiled source does. */
function writesPhandles({ nodes }: DeviceTree): boolean {
  return nodes.some((node) => PHANDLE_NAMES.some((name) => node.get(name)?.statement));
}

function firstError({ findings }: Compilation): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error');
}
