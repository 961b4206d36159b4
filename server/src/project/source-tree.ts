import type { DtcEdition } from '../checks/dtc/dtc-edition';
import type { Compilation } from '../devicetree/compilation';
import type { CompileOptions } from '../devicetree/compiler';
import type { Finding } from '../findings/finding';

/** How one board is built. */
export interface Build extends Pick<
  CompileOptions,
  'includePaths' | 'defines' | 'prepended' | 'appended' | 'redirectInclude' | 'hasUnknownValue'
> {
  /** Those of dtc's options that turn checks on and off, such as `-Wno-alias_paths`. */
  dtcFlags: string[];
  /** Those that it gets besides if it is an overlay. */
  overlayDtcFlags?: string[];
  /** Missing where the tree holds no dtc of its own. */
  dtcEdition?: DtcEdition;
}

/** A kind of source tree, found at one place. */
export interface SourceTree {
  kind: 'Linux' | 'devicetree export' | 'U-Boot' | 'Zephyr' | 'loose files';
  root: string;
  /** Folders of dt-schema bindings. Missing where dt-schema's rules don't apply. */
  bindingFolders: string[] | undefined;
  /** Its boards were never held to dt-schema's core rules, which then serve only for completion and hover. */
  predatesSchemas?: boolean;
  /** Where its boards are. */
  sourceFolders: string[];
  includePathsFor(path: string): string[];
  buildOf(board: string, warningLevel: number): Build;
  /** The boards to which the build adds this file, although none of them includes it. */
  boardsExtendedBy?(path: string): string[];
  /** What is wrong by the rules of this kind of tree alone. */
  ownFindings?(compilation: Compilation): Finding[];
  /** A general rule that doesn't hold at that place in this kind of tree. */
  excuses?(finding: Finding, compilation: Compilation): boolean;
  /** For what it has read without the store. The path may lie outside the tree. */
  diskChanged?(path: string): void;
  /** What the tree's sources include but the workspace lacks, such as `Zephyr`. */
  missingDependency?: string;
}
