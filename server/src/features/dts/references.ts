import { basename } from 'node:path';
import { BOARDS_AND_OVERLAYS, hasKind, READ_BY_CPP } from '../../files/file-kinds';
import { scan } from '../../preprocess/scanned-file';
import { OutdatedError } from '../../project/analysis';
import type { SourceFile, Span } from '../../text/source-file';
import { includeAt } from './cursor';
import { distinct, type Mention, mentionsOf } from './mentions';
import { boardsReading, compileBoard } from './other-boards';
import type { Query } from './query';
import { subjectAt } from './subject';

/** Asked in a board, it looks in that board. Asked in an include file, it looks in every board that has the file. */
export async function references(query: Query, withDeclaration: boolean, signal?: AbortSignal): Promise<Span[]> {
  const { workspace, compilation, file } = query;
  const include = includeAt(query);
  if (include) return include.file ? includeLines(query, include.file) : [];
  const subject = subjectAt(query);
  if (!subject) return [];
  const revision = workspace.files.revisionOf(READ_BY_CPP);
  const ownBoard = compilation.entry.path;
  let mentions = distinct(mentionsOf(compilation, subject));
  for (const board of hasKind(file.path, BOARDS_AND_OVERLAYS) ? [] : boardsReading(workspace, file.path)) {
    signal?.throwIfAborted();
    const other = board === ownBoard ? undefined : await compileBoard(workspace, board);
    if (other) mentions = distinct([...mentions, ...mentionsOf(other, subject)]);
  }
  // Boards that were compiled before and after an edit disagree on where things are.
  if (workspace.files.revisionOf(READ_BY_CPP) !== revision) throw new OutdatedError(file.path);
  return mentions.filter(({ isDeclaration }) => withDeclaration || !isDeclaration).map(({ span }) => span);
}

export function highlights(query: Query): Mention[] {
  const subject = subjectAt(query);
  return distinct(subject ? mentionsOf(query.compilation, subject) : []).filter(({ span }) => span.file === query.file);
}

function includeLines({ workspace, file: from }: Query, included: SourceFile): Span[] {
  const includers = workspace.includeIndex.includersOf(workspace.treeOf(from.path), included.path);
  return [...new Set([from.path, ...includers])].flatMap((path) => {
    const file = workspace.files.tryRead(path);
    if (!file) return [];
    const scanned = scan(file);
    return [...scanned.text.matchAll(/(include\/?\s*)["<]([^">\n]+)[">]/g)]
      .filter((match) => basename(match[2]) === basename(included.path))
      .map((match) => scanned.span(match.index + match[1].length, match.index + match[0].length));
  });
}
