import {
  createConnection,
  DidChangeConfigurationNotification,
  ErrorCodes,
  ExecuteCommandRequest,
  ResponseError,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { Emphasis } from '../features/history/emphasis';
import { LanguageService } from '../features/language-service';
import type { FileSystem } from '../files/file-system';
import { SettingsError } from '../project/settings';
import { settingsEncodingFindings } from '../project/settings-file';
import { registerBoardRequests } from './boards';
import { registerBoot } from './boot';
import { Capabilities } from './capabilities';
import { registerCodeActions, addToSettings } from './code-actions';
import { registerCompletion } from './completion';
import { Configuration } from './configuration';
import { COMMANDS, type InitializationOptions, LANGUAGES, METHODS, UBOOT_COMMANDS } from './custom-protocol';
import { DiagnosticsPublisher } from './diagnostics';
import { registerDiff } from './diff';
import { DiskWatcher } from './disk-watcher';
import { Documents } from './documents';
import { editorHost } from './editor-host';
import { registerExplanations } from './explanations';
import { connectEndpoint, registerGraph, showPeer } from './graph';
import { registerHistory } from './history';
import { refreshMarks, registerMarks } from './marks';
import { registerNavigation } from './navigation';
import { registerPipelines } from './pipelines';
import { answer, DROP_CANCELLED } from './requests';
import { registerRewriting } from './rewriting';
import type { Session } from './session';
import { registerStructure } from './structure';
import { runUbootCommand } from './uboot-commands';
import { registerViews } from './views';

export function startServer(disk: FileSystem): void {
  const connection = createConnection(process.stdin, process.stdout, { connectionStrategy: DROP_CANCELLED });
  let claims: Capabilities;
  /** Nothing is checked before the settings are known, or a missing include path would raise a false alarm. */
  let settled = Promise.resolve();
  const refresh = (): void => void settled.then(() => publisher.schedule());

  const service = new LanguageService(disk, editorHost(connection, refresh));
  const documents = new Documents(service);
  const emphasis = new Emphasis(service.workspace);
  const session: Session = { connection, service, documents, emphasis, client: {}, options: {}, refresh };
  const publisher = new DiagnosticsPublisher(session, () => {
    claims.claimOpenFiles();
    if (session.options.isOwnClient) void connection.sendNotification(METHODS.checked);
    refreshMarks(session);
  });
  const configuration = new Configuration(session);
  const watcher = new DiskWatcher(session);
  const reconfigure = (): void => {
    settled = settled.then(() => configuration.load());
    refresh();
  };

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    session.client = capabilities;
    session.options = readOptions(initializationOptions);
    emphasis.head.isTrusted = session.options.isTrusted !== false;
    configuration.pushed = session.options.settings ?? {};
    configuration.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    claims = new Capabilities(session);
    return { capabilities: claims.declared, serverInfo: { name: 'dtlens', version } };
  });

  connection.onInitialized(() => {
    const { workspace } = session.client;
    reconfigure();
    watcher.start();
    claims.claimDevicetrees();
    if (workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type, { section: 'dtlens' })
        .catch((error: Error) => connection.console.warn(error.message));
    }
    if (!workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      const kept = configuration.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      configuration.folders = [...kept, ...added.map(({ uri }) => uri)];
      reconfigure();
    });
  });

  connection.onDidChangeConfiguration(({ settings }) => {
    configuration.pushed = (settings as { dtlens?: unknown } | null)?.dtlens ?? configuration.pushed;
    reconfigure();
  });

  connection.onDidOpenTextDocument(({ textDocument: { uri, version: revision, languageId, text } }) => {
    documents.open(uri, revision, languageId, text);
    const document = documents.get(uri);
    if (document) {
      emphasis.open(document.file);
      claims.claimOpenFiles();
      const { files, host } = service.workspace;
      for (const { message } of settingsEncodingFindings(files, [document.file.path]))
        host.badSettings(new SettingsError(message));
    }
    refresh();
  });
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    documents.change(textDocument.uri, textDocument.version, contentChanges);
    refresh();
  });
  connection.onDidCloseTextDocument(({ textDocument }) => {
    emphasis.close(documents.pathOf(textDocument.uri));
    void documents.close(textDocument.uri);
    publisher.clear(textDocument.uri);
    refresh();
  });

  answer(session, ExecuteCommandRequest.type, ({ command, arguments: given = [] }) => {
    if (command === COMMANDS.addIncludePath) return addToSettings(session, [given[0], 'includePaths', given[1]]);
    if (command === COMMANDS.addSetting) return addToSettings(session, given);
    if (command === COMMANDS.showPeer) return showPeer(session, given);
    if (command === COMMANDS.connect) return connectEndpoint(session, given);
    return Object.values(UBOOT_COMMANDS).includes(command) ? runUbootCommand(session, command, given) : undefined;
  });

  registerBoardRequests(session);
  registerBoot(session);
  registerCodeActions(session);
  registerCompletion(session);
  registerDiff(session);
  registerExplanations(session);
  registerGraph(session);
  registerHistory(session);
  registerMarks(session);
  registerPipelines(session);
  registerNavigation(session);
  registerRewriting(session);
  registerStructure(session);
  registerViews(session);
  connection.listen();
}

function readOptions(given: InitializationOptions | null | undefined): InitializationOptions {
  const languages = given?.languages ?? [];
  if (Array.isArray(languages) && languages.every((language) => LANGUAGES.includes(language))) return given ?? {};
  const message = `The initialization option "languages" must be a list of some of: ${LANGUAGES.join(', ')}.`;
  throw new ResponseError(ErrorCodes.InvalidParams, message);
}
