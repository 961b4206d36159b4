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

interface Client {
  takesSnippets: boolean;
  takesLabelDetails: boolean;
  isOwn: boolean;
}

export function registerCompletion(session: Session): void {
  let latest: Completion[] = [];

  answer(session, CompletionRequest.type, async ({ textDocument, position }) => {
    const document = session.documents.get(textDocument.uri);
    const list = await document?.support.completion?.(document.file, document.file.offsetAt(position));
    const { snippetSupport = false, labelDetailsSupport = false } =
      session.client.textDocument?.completion?.completionItem ?? {};
    const client = {
      takesSnippets: snippetSupport,
      takesLabelDetails: labelDetailsSupport,
      isOwn: session.options.isOwnClient ?? false,
    };
    latest = list?.items.filter((item) => !(item.isInManifest && client.isOwn)) ?? [];
    let range: Range;
    const items = latest.map((item, index) => {
      if (item.span !== latest[index - 1]?.span) range = rangeOf(item.span);
      return itemOf(item, index, range, client);
    });
    return { isIncomplete: list?.isIncomplete ?? false, items };
  });

  answer(session, CompletionResolveRequest.type, (item) => {
    const known = latest.at(Number(item.data));
    const value = known?.label === item.label ? known.documentation?.() : undefined;
    return value ? { ...item, documentation: { kind: MarkupKind.Markdown, value } } : item;
  });
}

function itemOf(item: Completion, index: number, range: Range, client: Client): CompletionItem {
  const { takesSnippets, takesLabelDetails, isOwn } = client;
  return {
    label: item.label,
    kind: KINDS[item.kind],
    detail: item.detail,
    // Shown in every row, where `detail` is shown in the selected one alone.
    labelDetails: takesLabelDetails && item.detail ? { description: item.detail } : undefined,
    sortText: String(index).padStart(5, '0'),
    filterText: item.filterText,
    textEdit: {
      range,
      newText: item.isSnippet && !takesSnippets ? plainText(item) : item.text,
    },
    insertTextFormat: item.isSnippet && takesSnippets ? InsertTextFormat.Snippet : undefined,
    additionalTextEdits: item.extraEdits?.map(textEditOf),
    tags: item.deprecated ? [CompletionItemTag.Deprecated] : undefined,
    command: item.continues && isOwn ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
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
