// The outline and the folds of a document, and the symbols of the workspace.
import {
  type DocumentSymbol,
  DocumentSymbolRequest,
  FoldingRangeRequest,
  SymbolKind,
  WorkspaceSymbolRequest,
} from 'vscode-languageserver/node';
import type { OutlineSymbol } from '../features/outline';
import { rangeOf } from './documents';
import { answer, answerIn } from './requests';
import type { Session } from './session';

const KINDS: Record<OutlineSymbol['kind'], SymbolKind> = {
  node: SymbolKind.Struct,
  property: SymbolKind.Property,
  macro: SymbolKind.Constant,
  command: SymbolKind.Function,
};

export function registerStructure(session: Session): void {
  const { documents, service } = session;
  answer(session, WorkspaceSymbolRequest.type, async ({ query }, signal) => {
    const paths = [...documents.folders, ...documents.all.map(({ file }) => file.path)];
    const found = await Promise.all(
      service.languages.map((language) => language.workspaceSymbols?.(query, paths, signal) ?? []),
    );
    return found.flat().map(({ name, kind, container, span }) => ({
      name,
      kind: KINDS[kind],
      containerName: container,
      location: documents.locationOf(span),
    }));
  });

  answerIn(session, DocumentSymbolRequest.type, async ({ support, file }) =>
    (await support.outline?.(file))?.map(symbolOf),
  );
  answerIn(session, FoldingRangeRequest.type, ({ support, file }) => support.folding?.(file));
}

function symbolOf({ name, detail, kind, span, nameSpan, children }: OutlineSymbol): DocumentSymbol {
  return {
    name,
    detail,
    kind: KINDS[kind],
    range: rangeOf(span),
    selectionRange: rangeOf(nameSpan),
    children: children.map(symbolOf),
  };
}
