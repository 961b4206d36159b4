import type { ClientCapabilities, Connection, TextDocumentPositionParams } from 'vscode-languageserver/node';
import type { LanguageService } from '../features/language-service';
import type { Awaitable, LanguageSupport } from '../features/language-support';
import type { SourceFile } from '../text/source-file';
import type { InitializationOptions } from './custom-protocol';
import type { Documents } from './documents';

/** What the handlers of one connection share. */
export interface Session {
  connection: Connection;
  service: LanguageService;
  documents: Documents;
  /** Empty until the client has said what it can do. */
  client: ClientCapabilities;
  options: InitializationOptions;
  /** Has the open files checked again. */
  refresh(): void;
}

/** Asks the document's language; nothing if the document isn't open or isn't ours. */
export async function askAt<T>(
  { documents }: Session,
  { textDocument, position }: TextDocumentPositionParams,
  ask: (support: LanguageSupport, file: SourceFile, offset: number) => Awaitable<T> | undefined,
): Promise<T | undefined> {
  const document = documents.get(textDocument.uri);
  return document && ask(document.support, document.file, document.file.offsetAt(position));
}
