import type { Finding } from '../findings/finding';
import type { FileStore } from '../files/file-store';
import type { SourceFile, Span } from '../text/source-file';
import type { ExpandedText } from './expanded-text';
import type { Expander } from './expander';
import type { Macro } from './macro';

export interface Include {
  /** The name with its quotes or angle brackets. */
  span: Span;
  name: string;
  /** Undefined if it wasn't found. */
  file: SourceFile | undefined;
}

/** What a run notes beside its output. */
export interface PreprocessLog {
  /** Every `#define` that was reached, in order. */
  definitions: Macro[];
  includes: Include[];
  sources: Set<SourceFile>;
  inactive: Span[];
  findings: Finding[];
  /** An include, a definition or a branch was lost, so names may be undefined for that reason alone. */
  textIsMissing: boolean;
}

/** The state that all files of one preprocessor run share. */
export interface PreprocessorState extends PreprocessLog {
  files: FileStore;
  includePaths: readonly string[];
  directivesOnly: boolean;
  output: ExpandedText;
  expander: Expander;
  /** Files with `#pragma once`. */
  readOnce: Set<SourceFile>;
  /** Reads the first file called `name` in `folders`, at this point of the output. */
  include(name: string, span: Span, folders: readonly string[]): void;
}
