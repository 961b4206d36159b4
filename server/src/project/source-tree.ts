import type { CompileOptions } from '../devicetree/compiler';

/** How one board is built. */
export interface Build extends Pick<CompileOptions, 'includePaths' | 'defines' | 'prepended' | 'appended'> {
  /** Those of dtc's options that turn checks on and off, such as `-Wno-alias_paths`. */
  dtcFlags: string[];
}

/** A kind of source tree, found at one place. */
export interface SourceTree {
  kind: 'Linux' | 'devicetree export' | 'U-Boot' | 'Zephyr' | 'loose files';
  root: string;
  /** Folders of dt-schema bindings. Missing where dt-schema's rules don't apply. */
  bindingFolders: string[] | undefined;
  /** Where its boards are. */
  sourceFolders: string[];
  includePathsFor(path: string): string[];
  buildOf(board: string, warningLevel: number): Build;
  /** The boards to which the build adds this file, although none of them includes it. */
  boardsExtendedBy?(path: string): string[];
  /** What the tree's sources include but the workspace lacks, such as `Zephyr`. */
  missingDependency?: string;
}
