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

/** The state that all files of one preprocessor run share. */
export interface PreprocessorState {
  files: FileStore;
  includePaths: readonly string[];
  directivesOnly: boolean;
  output: ExpandedText;
  expander: Expander;
  findings: Finding[];
  definitions: Macro[];
  inactive: Span[];
  /** Files with `#pragma once`. */
  readOnce: Set<SourceFile>;
  textIsMissing: boolean;
  /** Reads the first file called `name` in `folders`, at this point of the output. */
  include(name: string, span: Span, folders: readonly string[]): void;
}
