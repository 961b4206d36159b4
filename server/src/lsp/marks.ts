// What the editor marks in the text: highlights, links, selections and semantic colours.
import {
  DocumentHighlightKind,
  DocumentHighlightRequest,
  DocumentLinkRequest,
  type Range,
  type SelectionRange,
  SelectionRangeRequest,
  SemanticTokensBuilder,
  type SemanticTokensLegend,
  SemanticTokensRequest,
} from 'vscode-languageserver/node';
import type { SemanticToken } from '../features/language-support';
import { rangeOf } from './documents';
import { answerAt, answerIn } from './requests';
import type { Session } from './session';

/** Standard types only, so that every editor has a colour for each. */
const TOKEN_TYPES: Record<SemanticToken['kind'], string> = {
  macro: 'macro',
  label: 'variable',
  node: 'type',
  property: 'property',
};

export const TOKEN_LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TOKEN_TYPES),
  tokenModifiers: ['declaration'],
};

/** A refresh makes the editor query every visible file at once, so it is debounced to let diagnostics go first. */
const PAUSE_MS = 300;
const refreshTimers = new WeakMap<Session, NodeJS.Timeout>();

export function registerMarks(session: Session): void {
  answerAt(session, DocumentHighlightRequest.type, async ({ support, file, offset }) => {
    const mentions = await support.highlights?.(file, offset);
    // An empty list would keep the editor from asking another server, or from marking the same word itself.
    if (!mentions?.length) return null;
    return mentions.map(({ span, isDeclaration }) => ({
      range: rangeOf(span),
      kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  });

  answerIn(session, DocumentLinkRequest.type, async ({ support, file }) => {
    const links = await support.links?.(file);
    return links?.map(({ span, path }) => ({ range: rangeOf(span), target: session.documents.uriOf(path) }));
  });

  answerIn(session, SelectionRangeRequest.type, ({ support, file }, { positions }) => {
    if (!support.selections) return null;
    const nest = (parent: SelectionRange | undefined, range: Range): SelectionRange => ({ range, parent });
    return Promise.all(
      positions.map(async (position) => {
        const spans = await support.selections!(file, file.offsetAt(position));
        return spans.map(rangeOf).reduceRight(nest, undefined) ?? { range: { start: position, end: position } };
      }),
    );
  });

  answerIn(session, SemanticTokensRequest.type, async ({ support, file }) => {
    if (!support.semanticTokens) return null;
    const builder = new SemanticTokensBuilder();
    for (const { span, kind, isDeclaration } of await support.semanticTokens(file)) {
      const { line, character } = span.file.positionAt(span.start);
      const type = TOKEN_LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]);
      builder.push(line, character, span.end - span.start, type, Number(isDeclaration));
    }
    return builder.build();
  });
}

/** What a file shows depends on the other files of its board and on the settings, which the editor can't know. */
export function refreshMarks(session: Session): void {
  clearTimeout(refreshTimers.get(session));
  refreshTimers.set(session, setTimeout(() => askForRefresh(session), PAUSE_MS).unref());
}

function askForRefresh({ connection, client: { workspace } }: Session): void {
  for (const feature of ['codeLens', 'inlayHint', 'semanticTokens'] as const)
    if (workspace?.[feature]?.refreshSupport)
      connection
        .sendRequest(`workspace/${feature}/refresh`)
        .catch((error: Error) => connection.console.warn(error.message));
}
