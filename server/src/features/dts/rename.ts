// Renames a label in every board and overlay that shares it.
import { basename, dirname } from 'node:path';
import { RefusalError } from '../../base/expected-error';
import { type Compilation, locate } from '../../devicetree/compilation';
import { writeDtb } from '../../devicetree/blob/dtb-writer';
import { READ_BY_CPP } from '../../files/file-kinds';
import type { Edit } from '../../findings/finding';
import { scan } from '../../preprocess/scanned-file';
import { callSite, outermost } from '../../preprocess/tokens';
import type { Workspace } from '../../project/workspace';
import { FileStore } from '../../files/file-store';
import { repositoryOf } from '../../files/folders';
import { mayEdit } from '../../project/edit-boundary';
import { type SourceFile, type Span, textOf } from '../../text/source-file';
import { cursorAt } from './cursor';
import { labelAt, type LabelUse, labelUses, spellingOfLabel } from './label-uses';
import { distinct } from './mentions';
import { boardsReading, compileBoard } from './other-boards';
import type { Query } from './query';
import { placeName } from './quotes';

interface Renaming extends Query {
  name: string;
  newName: string;
  signal?: AbortSignal;
}

/** The label's name at the cursor. Throws RefusalError. */
export function renameTarget(query: Query): Span {
  const { compilation, file, offset } = query;
  const found = labelAt(query);
  const { label, reference } = cursorAt(compilation, file, offset);
  const name = found?.name ?? label?.name ?? reference?.target;
  const uses = labelUses(compilation).filter((use) => use.name === name);
  for (const use of uses) spellingOrRefusal(compilation, use);
  if (!found) throw new RefusalError('Only a label can be renamed.');
  if (!uses.some(({ isDeclaration }) => isDeclaration))
    throw new RefusalError(`No known file defines ${name}, so its other uses can't be found.`);
  return found.span;
}

/** Throws RefusalError. */
export async function rename(query: Query, typedName: string, signal?: AbortSignal): Promise<Edit[]> {
  const { workspace } = query;
  const revision = workspace.files.revisionOf(READ_BY_CPP);
  const name = textOf(renameTarget(query));
  const newName = typedName.replace(/^&/, '');
  if (!/^[A-Za-z_]\w*$/.test(newName))
    throw new RefusalError(
      `'${typedName}' is no label: it must be letters, digits and '_', and not start with a digit.`,
    );
  if (newName === name) return [];

  const renaming = { ...query, name, newName, signal };
  const { spans, withMacros } = await findSpellings(renaming);
  const edits = distinct(spans.map((span) => ({ span, newText: newName })));
  for (const board of withMacros) {
    signal?.throwIfAborted();
    await refuseSideEffects(renaming, board, edits);
  }
  if (workspace.files.revisionOf(READ_BY_CPP) !== revision)
    throw new RefusalError('A file changed during the search. Try again.');
  workspace.boards.expectEdits(edits.map(({ span }) => span.file.path));
  return edits;
}

/** In every board that shares the label. `withMacros` are the boards that pass it to a macro. */
async function findSpellings(renaming: Renaming): Promise<{ spans: Span[]; withMacros: Set<string> }> {
  const { workspace, compilation, file, name, newName, signal } = renaming;
  const spans: Span[] = [];
  const touched = new Set<string>();
  const boards = new Set<string>();
  const withMacros = new Set<string>();
  const repository = repositoryOf(workspace.files, dirname(file.path));
  const overlays = overlaysWithBases(workspace, file);
  const collect = (board: Compilation): void => {
    const uses = labelUses(board);
    const own = uses.filter((use) => use.name === name);
    // The definition goes first, since it is the best reason for a refusal.
    own.sort((a, b) => Number(b.isDeclaration) - Number(a.isDeclaration));
    const spelt = own.map((use) => editableSpelling(renaming, board, use));
    if (own.length > 0) refuseClash(board, uses, newName);
    if (own.some((use) => isInMacroCall(board, use))) withMacros.add(board.entry.path);
    const inactive = inactiveSpellings(board, name).filter((span) => mayEdit(workspace, file.path, span.file.path));
    for (const span of [...spelt, ...inactive]) {
      spans.push(span);
      if (touched.has(span.file.path)) continue;
      touched.add(span.file.path);
      // A file that is changed for one board is changed for all that read it, wherever they define the label.
      for (const other of boardsReading(workspace, span.file.path)) boards.add(other);
    }
    for (const [overlay, bases] of overlays) {
      if (bases.includes(board.entry.path) && own.some((use) => use.isDeclaration)) boards.add(overlay);
      if (overlay === board.entry.path && own.length > 0 && !own.some((use) => use.isDeclaration))
        for (const base of bases) boards.add(base);
    }
  };
  collect(compilation);
  for (const path of boards) {
    signal?.throwIfAborted();
    // The boards of another repository, such as a submodule, are not this one's to change.
    if (repositoryOf(workspace.files, dirname(path)) !== repository) continue;
    const board = await compileBoard(workspace, path);
    if (board) collect(board);
  }
  return { spans, withMacros };
}

function spellingOrRefusal(compilation: Compilation, use: LabelUse): Span {
  const span = spellingOfLabel(compilation, use);
  if (span) return span;
  const { expansion } = compilation.preprocessed.expanded.originAt(use.start);
  const maker = expansion ? `${expansion.macro.name} at ${placeName(callSite(expansion))}` : 'a macro';
  throw new RefusalError(
    `${use.name} is made by token pasting, in ${maker}, so it is not spelt there and can't be renamed.`,
  );
}

function editableSpelling({ workspace, file }: Renaming, board: Compilation, use: LabelUse): Span {
  const span = spellingOrRefusal(board, use);
  if (mayEdit(workspace, file.path, span.file.path)) return span;
  const place = `${use.isDeclaration ? 'defined' : 'used'} in ${span.file.path}`;
  throw new RefusalError(`${use.name} is ${place}, outside this repository, so it can't be renamed here.`);
}

function refuseClash(board: Compilation, uses: LabelUse[], newName: string): void {
  const other =
    uses.find((use) => use.name === newName && use.isDeclaration) ?? uses.find((use) => use.name === newName);
  const macro = board.preprocessed.definitions.find((each) => each.name === newName && !each.parameters);
  const place = other ? locate(board, other) : macro?.nameSpan;
  if (place)
    throw new RefusalError(
      `${newName} is already a ${other ? 'label' : 'macro'} in ${basename(board.entry.path)}, at ${placeName(place)}.`,
    );
}

function overlaysWithBases(workspace: Workspace, file: SourceFile): [string, string[]][] {
  const tree = workspace.treeOf(file.path);
  return workspace.includeIndex
    .sources(tree)
    .filter((path) => workspace.bases.isOverlay(path))
    .map((path) => [path, workspace.bases.of(path).flatMap(({ paths }) => paths)]);
}

/** A branch that no board takes today must still build when one does. */
function inactiveSpellings({ preprocessed }: Compilation, name: string): Span[] {
  const pattern = new RegExp(`"[^"\\n]*"|(?<=&)${name}(?![\\w]|\\s*##)|(?<![\\w,.+#@-])${name}(?=:)`, 'g');
  return preprocessed.inactive.flatMap(({ file, start, end }) => {
    const scanned = scan(file);
    const from = scanned.fromSource(start);
    return [...scanned.text.slice(from, scanned.fromSource(end)).matchAll(pattern)]
      .filter(([text]) => text === name)
      .map(({ index }) => scanned.span(from + index, from + index + name.length));
  });
}

function isInMacroCall(board: Compilation, use: LabelUse): boolean {
  const { file, start } = locate(board, use);
  return board.preprocessed.calls.some((call) => {
    const site = call.macro.parameters && callSite(outermost(call));
    return site?.file === file && site.start <= start && start < site.end;
  });
}

/** A macro may use one argument for a label and for a node's name or another label too. So compile both ways. */
async function refuseSideEffects({ workspace, name, newName }: Renaming, path: string, edits: Edit[]): Promise<void> {
  const edited = new FileStore(workspace.files.disk);
  for (const open of workspace.files.openFiles) edited.setBuffer(open.path, open.text);
  for (const { span } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    const { text } = edited.read(span.file.path)!;
    edited.setBuffer(span.file.path, text.slice(0, span.start) + newName + text.slice(span.end));
  }
  const [before, after] = [await compileBoard(workspace, path), await compileBoard(workspace, path, edited)];
  if (!before || !after) return;
  const labelsOf = (board: Compilation): string =>
    labelUses(board)
      .map((use) => (use.name === name ? newName : use.name))
      .join();
  // An overlay's blob holds the names of the labels that it takes from its base.
  const isSameBlob = before.tree.isPlugin || Buffer.compare(writeDtb(before.tree), writeDtb(after.tree)) === 0;
  if (!isSameBlob || labelsOf(before) !== labelsOf(after))
    throw new RefusalError(
      `A macro in ${basename(path)} uses ${name} for more than this label, so renaming it would change the board.`,
    );
}
