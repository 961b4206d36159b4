// The merged board as a read-only document, and an overlay as the difference between two of them.
import { posix } from 'node:path';
import {
  commands,
  type Disposable,
  EventEmitter,
  InlayHint,
  InlayHintLabelPart,
  languages,
  Location,
  Range,
  type TextDocument,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type { MergedSource } from '../../server/src/lsp/views-protocol';
import type { ViewedBoard } from './viewed-board';

const SCHEME = 'dtlens-merged';
const BEFORE = 'before';

export function registerMergedSource(board: ViewedBoard): Disposable[] {
  const changed = new EventEmitter<Uri>();
  const hintsChanged = new EventEmitter<void>();
  const shown = new Map<string, MergedSource>();
  const provideTextDocumentContent = async (uri: Uri): Promise<string> => {
    const source = Buffer.from(uri.query, 'base64url').toString();
    const merged = await board.ask('dtlens/mergedSource', { withoutOverlay: uri.fragment === BEFORE }, source);
    if (merged) shown.set(uri.toString(), merged);
    hintsChanged.fire();
    return shown.get(uri.toString())?.text ?? '// The board’s file is closed or gone.\n';
  };
  const originOf = ({ uri }: TextDocument, line: number): Location | undefined => {
    const origin = shown.get(uri.toString())?.origins[line];
    if (!origin) return undefined;
    const { start, end } = origin.range;
    return new Location(Uri.parse(origin.uri), new Range(start.line, start.character, end.line, end.character));
  };
  const refreshVisible = (): void => {
    for (const { document } of window.visibleTextEditors)
      if (document.uri.scheme === SCHEME) changed.fire(document.uri);
  };
  const mergedUri = (name: string, fragment = ''): Uri =>
    Uri.from({
      scheme: SCHEME,
      path: `/${name} (merged).dts`,
      query: Buffer.from(board.uri!).toString('base64url'),
      fragment,
    });

  return [
    changed,
    hintsChanged,
    workspace.registerTextDocumentContentProvider(SCHEME, { onDidChange: changed.event, provideTextDocumentContent }),
    workspace.onDidCloseTextDocument(({ uri }) => shown.delete(uri.toString())),
    board.onChange(refreshVisible),
    languages.registerDefinitionProvider(
      { scheme: SCHEME },
      { provideDefinition: (document, { line }) => originOf(document, line) },
    ),
    languages.registerInlayHintsProvider(
      { scheme: SCHEME },
      {
        onDidChangeInlayHints: hintsChanged.event,
        provideInlayHints: (document, range) => fileHints(document, range, (line) => originOf(document, line)),
      },
    ),
    board.command('dtlens.showMergedSource', async () => {
      const viewed = await board.ask('dtlens/viewedBoard', {});
      if (viewed)
        await window.showTextDocument(mergedUri(viewed.board), { viewColumn: ViewColumn.Beside, preview: false });
    }),
    board.command('dtlens.showOverlayDiff', async () => {
      const viewed = await board.ask('dtlens/viewedBoard', {});
      if (!viewed?.hasBase)
        return void window.showInformationMessage(
          'This needs a .dtso and its base. Choose the base in the status bar.',
        );
      await commands.executeCommand(
        'vscode.diff',
        mergedUri(viewed.board, BEFORE),
        mergedUri(viewed.board),
        viewed.board,
      );
    }),
  ];
}

/** Names the file on each line that comes from another one than the line above. */
function fileHints(
  document: TextDocument,
  range: Range,
  originOf: (line: number) => Location | undefined,
): InlayHint[] {
  const hints: InlayHint[] = [];
  for (let line = range.start.line; line <= range.end.line; line++) {
    const origin = originOf(line);
    const { text, range: whole } = document.lineAt(line);
    if (!origin || text.trim() === '};' || origin.uri.path === originOf(line - 1)?.uri.path) continue;
    const part = new InlayHintLabelPart(`${posix.basename(origin.uri.path)}:${origin.range.start.line + 1}`);
    part.location = origin;
    hints.push(Object.assign(new InlayHint(whole.end, [part]), { paddingLeft: true }));
  }
  return hints;
}
