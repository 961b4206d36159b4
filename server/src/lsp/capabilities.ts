import {
  CodeActionKind,
  type Connection,
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { COMMANDS, UBOOT_COMMANDS } from './custom-protocol';
import { TOKEN_LEGEND } from './marks';

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ['(', ',', '<', ' '] },
  inlayHintProvider: true,
  workspaceSymbolProvider: true,
  completionProvider: { triggerCharacters: ['&', '"', '<', '/'], resolveProvider: true },
  declarationProvider: true,
  implementationProvider: true,
  documentHighlightProvider: true,
  documentLinkProvider: {},
  selectionRangeProvider: true,
  semanticTokensProvider: { legend: TOKEN_LEGEND, full: true },
  callHierarchyProvider: true,
  codeLensProvider: {},
  renameProvider: { prepareProvider: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] },
  executeCommandProvider: {
    commands: [COMMANDS.addIncludePath, COMMANDS.showPeer, COMMANDS.connect, ...Object.values(UBOOT_COMMANDS)],
  },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export const NO_FORMATTER: ServerCapabilities = {
  documentFormattingProvider: false,
  documentRangeFormattingProvider: false,
};

/** As a capability it would cover YAML and C too, and VS Code would ask which of two formatters is to format them. */
export function registerDtsFormatter({ client, console }: Connection): void {
  const options = { documentSelector: [{ scheme: 'file', language: 'dts' }] };
  Promise.all([
    client.register(DocumentFormattingRequest.type, options),
    client.register(DocumentRangeFormattingRequest.type, options),
  ]).catch((error: Error) => console.warn(error.message));
}
