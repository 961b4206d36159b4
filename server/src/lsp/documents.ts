// The open documents, and the translation between the protocol's URIs and ranges and our files and spans.
import { dirname, join } from 'node:path';
import type {
  Location,
  Range,
  TextDocumentContentChangeEvent,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { LanguageService } from '../features/language-service';
import type { Action, LanguageSupport } from '../features/language-support';
import { NO_FOLDER } from '../files/folders';
import type { Edit } from '../findings/finding';
import { isDecodedBlob } from '../project/decoded-blobs';
import { SourceFile, type Span } from '../text/source-file';
import { BLOB_SCHEME, DTS_LANGUAGE_IDS } from './custom-protocol';

interface OpenDocument {
  uri: string;
  version: number;
  languageId: string;
  file: SourceFile;
  /** The editor sent one. `file` has a space in its place. */
  hasByteOrderMark: boolean;
}

/** An open document in a language that we serve. */
export interface ServedDocument extends OpenDocument {
  support: LanguageSupport;
}

/** Other schemes get a path outside the disk, so that a `git:` copy is never taken for the file itself. */
export function pathOf(uri: string): string {
  const { scheme, path, fsPath } = URI.parse(uri);
  const hasFolder = scheme === 'file' ? !isUntitled(uri) : scheme === BLOB_SCHEME && isDecodedBlob(path);
  return hasFolder ? fsPath : join(NO_FOLDER, `${scheme === 'untitled' ? '' : scheme}${encodeURIComponent(path)}`);
}

/** Neovim sends a buffer that has no name as an empty `file:` URI. */
function isUntitled(uri: string): boolean {
  return uri.startsWith('untitled:') || uri === 'file://';
}

/** A file's extension tells a board from a fragment. An untitled buffer has only its text to tell. */
function bufferPathOf(uri: string, text: string): string {
  return pathOf(uri) + (isUntitled(uri) ? (text.includes('/dts-v1/') ? '.dts' : '.dtsi') : '');
}

export function rangeOf({ file, start, end }: Span): Range {
  return { start: file.positionAt(start), end: file.positionAt(end) };
}

export function spanOf(file: SourceFile, { start, end }: Range): Span {
  return { file, start: file.offsetAt(start), end: file.offsetAt(end) };
}

export function textEditOf({ span, newText }: Edit): TextEdit {
  return { range: rangeOf(span), newText };
}

export class Documents {
  /** The one edited last comes last. */
  private readonly byUri = new Map<string, OpenDocument>();
  /** From the real path of each workspace folder to the editor's URI, which may go through a symlink. */
  private folderAliases: [string, string][] = [];

  constructor(private readonly service: LanguageService) {}

  /** The one edited last comes first. */
  get all(): OpenDocument[] {
    return [...this.byUri.values()].reverse();
  }

  get(uri: string): ServedDocument | undefined {
    const document = this.byUri.get(uri);
    const support = document && this.service.supportFor(document.file, document.languageId);
    return support && { ...document, support };
  }

  open(uri: string, version: number, languageId: string, text: string): void {
    // Other documents without a folder are old versions and previews, whose includes we couldn't find.
    if (isUntitled(uri) ? !DTS_LANGUAGE_IDS.includes(languageId) : dirname(pathOf(uri)) === NO_FOLDER) return;
    const { workspace } = this.service;
    const path = bufferPathOf(uri, text);
    // Opening a board makes it the board of the files that it includes, which a scratch buffer shouldn't be.
    const file = isUntitled(uri) ? workspace.edit(path, text) : workspace.open(path, text);
    this.byUri.set(uri, { uri, version, languageId, file, hasByteOrderMark: text.startsWith('\ufeff') });
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.byUri.get(uri);
    if (!document) return;
    let { file } = document;
    for (const change of changes) {
      const { start, end } = 'range' in change ? spanOf(file, change.range) : { start: 0, end: file.text.length };
      file = new SourceFile(file.path, file.text.slice(0, start) + change.text + file.text.slice(end));
    }
    if (isUntitled(uri) && bufferPathOf(uri, file.text) !== file.path) {
      void this.close(uri);
      return this.open(uri, version, document.languageId, file.text);
    }
    this.byUri.delete(uri);
    this.byUri.set(uri, { ...document, version, file: this.service.workspace.edit(file.path, file.text) });
  }

  async close(uri: string): Promise<void> {
    const path = this.byUri.get(uri)?.file.path;
    this.byUri.delete(uri);
    if (path !== undefined && !this.all.some(({ file }) => file.path === path)) await this.service.close(path);
  }

  /** Of an open document or of any other file. */
  pathOf(uri: string): string {
    return this.byUri.get(uri)?.file.path ?? this.service.workspace.files.canonical(pathOf(uri));
  }

  /** The real paths of the workspace folders. */
  get folders(): string[] {
    return this.folderAliases.map(([real]) => real);
  }

  setFolders(uris: string[]): void {
    this.folderAliases = uris.map((uri) => [this.service.workspace.files.canonical(pathOf(uri)), uri]);
  }

  /** As the editor spells it, so that a jump doesn't open a second tab on the same file. */
  uriOf(path: string): string {
    for (const { uri, file } of this.byUri.values()) if (file.path === path) return uri;
    for (const [real, uri] of this.folderAliases) {
      const folder = real.replace(/[\\/]$/, '');
      if (!path.startsWith(folder) || !/[\\/]/.test(path[folder.length])) continue;
      return uri.replace(/\/$/, '') + URI.file(path.slice(folder.length)).toString().slice('file://'.length);
    }
    return URI.file(path).toString();
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file.path), range: rangeOf(span) };
  }

  /** One edit, so that one undo takes all of it back. */
  workspaceEditOf(edits: readonly Edit[], newFiles: Action['newFiles'] = []): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of edits) (changes[this.uriOf(edit.span.file.path)] ??= []).push(textEditOf(edit));
    if (newFiles.length === 0) return { changes };
    const start = { line: 0, character: 0 };
    for (const { path, text } of newFiles)
      changes[this.uriOf(path)] = [{ range: { start, end: start }, newText: text }];
    return {
      documentChanges: [
        ...newFiles.map(({ path }) => ({ kind: 'create' as const, uri: this.uriOf(path) })),
        ...Object.entries(changes).map(([uri, textEdits]) => ({
          textDocument: { uri, version: null },
          edits: textEdits,
        })),
      ],
    };
  }
}
