// The outline and the folds of a document, and the symbols of the workspace.
import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver/node';
import type { OutlineSymbol } from '../features/outline';
import { signalOf } from './cancellation';
import { rangeOf } from './documents';
import type { Session } from './session';

const KINDS: Record<OutlineSymbol['kind'], SymbolKind> = {
  node: SymbolKind.Struct,
  property: SymbolKind.Property,
  macro: SymbolKind.Constant,
  command: SymbolKind.Function,
};

export function registerStructure({ connection, documents, service }: Session): void {
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    const paths = [...documents.folders, ...documents.all.map(({ file }) => file.path)];
    const found = await Promise.all(
      service.languages.map((language) => language.workspaceSymbols?.(query, paths, signalOf(token)) ?? []),
    );
    return found.flat().map(({ name, kind, container, span }) => ({
      name,
      kind: KINDS[kind],
      containerName: container,
      location: documents.locationOf(span),
    }));
  });

  connection.onDocumentSymbol(async ({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return (await document?.support.outline?.(document.file))?.map(symbolOf) ?? null;
  });

  connection.onFoldingRanges(async ({ textDocument }) => {
    const document = documents.get(textDocument.uri);
    return (await document?.support.folding?.(document.file)) ?? null;
  });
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
