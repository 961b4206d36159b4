import {
  type CompletionItem,
  CompletionItemKind,
  CompletionItemTag,
  CompletionRequest,
  CompletionResolveRequest,
  InsertTextFormat,
  MarkupKind,
  type Range,
} from 'vscode-languageserver/node';
import type { Completion } from '../features/language-support';
import { rangeOf, textEditOf } from './documents';
import { answer } from './requests';
import type { Session } from './session';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  property: CompletionItemKind.Property,
  node: CompletionItemKind.Struct,
  label: CompletionItemKind.Reference,
  value: CompletionItemKind.EnumMember,
  macro: CompletionItemKind.Constant,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
  function: CompletionItemKind.Function,
};

export function registerCompletion(session: Session): void {
  let latest: Completion[] = [];

  answer(session, CompletionRequest.type, async ({ textDocument, position }) => {
    const document = session.documents.get(textDocument.uri);
    const list = await document?.support.completion?.(document.file, document.file.offsetAt(position));
    latest = list?.items.filter((item) => !(item.isInManifest && session.options.isOwnClient)) ?? [];
    let range: Range;
    const items = latest.map((item, index) => {
      if (item.span !== latest[index - 1]?.span) range = rangeOf(item.span);
      return itemOf(session, item, index, range);
    });
    return { isIncomplete: list?.isIncomplete ?? false, items };
  });

  answer(session, CompletionResolveRequest.type, (item) => {
    const known = latest.at(Number(item.data));
    const value = known?.label === item.label ? known.documentation?.() : undefined;
    return value ? { ...item, documentation: { kind: MarkupKind.Markdown, value } } : item;
  });
}

function itemOf({ client, options }: Session, item: Completion, index: number, range: Range): CompletionItem {
  const { snippetSupport, labelDetailsSupport } = client.textDocument?.completion?.completionItem ?? {};
  const suggestsAgain = item.continues && options.isOwnClient;
  return {
    label: item.label,
    kind: KINDS[item.kind],
    detail: item.detail,
    // Shown in every row, where `detail` is shown in the selected one alone.
    labelDetails: labelDetailsSupport && item.detail ? { description: item.detail } : undefined,
    sortText: String(index).padStart(5, '0'),
    filterText: item.filterText,
    textEdit: { range, newText: item.isSnippet && !snippetSupport ? plainText(item) : item.text },
    insertTextFormat: item.isSnippet && snippetSupport ? InsertTextFormat.Snippet : undefined,
    additionalTextEdits: item.extraEdits?.map(textEditOf),
    tags: item.deprecated ? [CompletionItemTag.Deprecated] : undefined,
    command: suggestsAgain ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
    data: index,
  };
}

/** An editor indents the lines of a snippet, but not those of plain text. */
function plainText({ text, span: { file, start } }: Completion): string {
  return withoutTabStops(text).replace(
    /\n(?=(.?))/g,
    (_, next) => file.lineEnding + (next ? file.indentAt(start) : ''),
  );
}

/** Each tab stop becomes its default or its first choice. */
function withoutTabStops(snippet: string): string {
  return snippet.replace(
    /\\([\\$}])|\$\d+|\$\{\d+(?::([^}]*)|\|([^,|]*)[^}]*)?\}/g,
    (_, escaped?: string, text?: string, choice?: string) => escaped ?? text ?? choice ?? '',
  );
}
