import type { ClientCapabilities, Connection } from 'vscode-languageserver/node';
import type { Emphasis } from '../features/history/emphasis';
import type { LanguageService } from '../features/language-service';
import type { InitializationOptions } from './custom-protocol';
import type { Documents } from './documents';

/** What the handlers of one connection share. */
export interface Session {
  connection: Connection;
  service: LanguageService;
  documents: Documents;
  emphasis: Emphasis;
  /** Empty until the client has said what it can do. */
  client: ClientCapabilities;
  options: InitializationOptions;
  /** Has the open files checked again. */
  refresh: () => void;
}
