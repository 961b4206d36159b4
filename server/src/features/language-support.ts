// What the editor and the command can ask of a language: plain data in, plain data out.
import type { Edit, Finding, Source } from '../findings/finding';
import type { Workspace } from '../project/workspace';
import type { SyntaxTrees } from '../syntax/syntax-trees';
import type { SourceFile, Span } from '../text/source-file';
import type { FoldingRange } from './folding';
import type { OutlineSymbol } from './outline';

export type Awaitable<T> = T | Promise<T>;

/** What each LanguageSupport is given. */
export interface Services {
  workspace: Workspace;
  /** Loads tree-sitter on first use, so that findings never wait for it. */
  syntax(): Promise<SyntaxTrees>;
}

export interface BoardFinding extends Finding {
  /** The .dts that was being checked. */
  board?: string;
}

export interface Target {
  /** What to select on arrival. */
  span: Span;
  /** What was under the cursor. */
  origin?: Span;
}

export interface Completion {
  label: string;
  kind: 'property' | 'node' | 'label' | 'value' | 'macro' | 'file' | 'folder' | 'keyword' | 'snippet' | 'function';
  /** What `text` replaces. */
  span: Span;
  text: string;
  isSnippet?: boolean;
  /** What the typed letters are matched against, if not the label. */
  filterText?: string;
  /** One short line. */
  detail?: string;
  /** Markdown. Called only for the item that is shown, since it may read a file. */
  documentation?: () => string | undefined;
  deprecated?: boolean;
  extraEdits?: Edit[];
  /** Opens the list again after inserting, as for a value that has choices. */
  continues?: boolean;
  /** VS Code has this snippet from the extension's manifest already. */
  isInManifest?: boolean;
}

export interface CompletionList {
  /** The likeliest first. */
  items: Completion[];
  /** The editor must ask again as the user types on, rather than filter this list. */
  isIncomplete?: boolean;
}

export interface Hover {
  span: Span;
  markdown: string;
}

export interface Signature {
  /** Shown as `prefix`, the parameters with `separator` between them, and `suffix`. */
  prefix: string;
  separator: string;
  suffix: string;
  parameters: { label: string; markdown?: string }[];
  active: number;
  markdown?: string;
}

export interface InlayHint {
  offset: number;
  label: string;
  /** Which side of the text at `offset` it belongs to. */
  side: 'before' | 'after';
  markdown?: string;
}

/** A change that the user may ask for, as opposed to the fix of a finding. */
export interface Action {
  title: string;
  edits: Edit[];
  newFiles?: { path: string; text: string }[];
}

export interface WorkspaceSymbol {
  name: string;
  kind: OutlineSymbol['kind'];
  container?: string;
  span: Span;
}

export interface SemanticToken {
  span: Span;
  kind: 'macro' | 'label' | 'node' | 'property';
  isDeclaration: boolean;
}

export interface LanguageSupport {
  /** For files that another server serves too: the only features to claim, by their names in LSP's capabilities. */
  readonly claims?: { language: 'yaml' | 'c' | 'boot'; features: readonly string[] };
  /** `languageId` is the editor's language mode, if an editor is asking. */
  handles(file: SourceFile, languageId?: string): boolean;
  /** For the command: every finding. Waits for the bindings, and may skip checks that aren't in `sources`. */
  check(file: SourceFile, sources: readonly Source[]): Promise<BoardFinding[]>;
  /** For the editor: the findings to show in this file. Doesn't wait for the bindings. */
  diagnostics(file: SourceFile): Awaitable<Finding[]>;
  /** The path of the source that it generates from a file, whose syntax tree is closed along with the file's. */
  generatedPathOf?(path: string): string;
  definition?(file: SourceFile, offset: number): Awaitable<Target[]>;
  /** Here and below, aborting `signal` cancels a search of many files, which then throws. */
  references?(file: SourceFile, offset: number, withDeclaration: boolean, signal?: AbortSignal): Awaitable<Span[]>;
  hover?(file: SourceFile, offset: number): Awaitable<Hover | undefined>;
  signature?(file: SourceFile, offset: number): Awaitable<Signature | undefined>;
  inlayHints?(visible: Span): Awaitable<InlayHint[]>;
  actions?(selection: Span): Awaitable<Action[]>;
  /** `paths` are the workspace folders and the open files, whose trees are to be searched. */
  workspaceSymbols?(query: string, paths: string[], signal?: AbortSignal): Awaitable<WorkspaceSymbol[]>;
  completion?(file: SourceFile, offset: number): Awaitable<CompletionList>;
  declaration?(file: SourceFile, offset: number): Awaitable<Target[]>;
  implementation?(file: SourceFile, offset: number): Awaitable<Target[]>;
  highlights?(file: SourceFile, offset: number): Awaitable<{ span: Span; isDeclaration: boolean }[]>;
  links?(file: SourceFile): Awaitable<{ span: Span; path: string }[]>;
  /** Innermost first. */
  selections?(file: SourceFile, offset: number): Awaitable<Span[]>;
  semanticTokens?(file: SourceFile): Awaitable<SemanticToken[]>;
  /** These three throw RefusalError. */
  renameTarget?(file: SourceFile, offset: number): Awaitable<Span>;
  rename?(file: SourceFile, offset: number, newName: string, signal?: AbortSignal): Promise<Edit[]>;
  format?(lines: Span): Promise<Edit[]>;
  outline?(file: SourceFile): Awaitable<OutlineSymbol[]>;
  folding?(file: SourceFile): Awaitable<FoldingRange[]>;
}
