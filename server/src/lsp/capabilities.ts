import { CodeActionKind, type ServerCapabilities, TextDocumentSyncKind } from 'vscode-languageserver/node';
import { COMMANDS, UBOOT_COMMANDS } from './custom-protocol';

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  definitionProvider: true,
  referencesProvider: true,
  hoverProvider: true,
  signatureHelpProvider: { triggerCharacters: ['(', ',', '<', ' '] },
  inlayHintProvider: true,
  workspaceSymbolProvider: true,
  completionProvider: { triggerCharacters: ['&', '"', '<', '/'], resolveProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] },
  executeCommandProvider: { commands: [COMMANDS.addIncludePath, ...Object.values(UBOOT_COMMANDS)] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};
