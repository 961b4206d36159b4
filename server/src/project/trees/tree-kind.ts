import type { Bindings } from '../../bindings/bindings';
import type { BoardTraits } from '../../checks/check';
import type { DtcEdition } from '../../checks/dtc/dtc-edition';
import type { Compilation } from '../../devicetree/compilation';
import type { CompileOptions } from '../../devicetree/compiler';
import type { FileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { ancestors } from '../../files/folders';
import type { Finding } from '../../findings/finding';
import type { Settings } from '../settings';
import type { BlobOptions } from '../builds/command-options';

/** How one board is built. */
export interface Build extends Pick<
  CompileOptions,
  | 'includePaths'
  | 'defines'
  | 'prepended'
  | 'appended'
  | 'redirectInclude'
  | 'relocateInclude'
  | 'hasUnknownValue'
  | 'isDtlib'
  | 'isFragment'
> {
  /** The dtc options that turn checks on and off, such as `-Wno-alias_paths`. */
  dtcFlags: string[];
  /** Further such options that apply only to an overlay. */
  overlayDtcFlags?: string[];
  /** Undefined if the tree has no dtc of its own. */
  dtcEdition?: DtcEdition;
  isForBootLoader?: BoardTraits['isForBootLoader'];
  mayLackDriver?: BoardTraits['mayLackDriver'];
  /** Undefined where the blob is as Linux builds it. */
  blob?: BlobOptions;
  /** The files that these were read from, for `dtlens doctor`. */
  origins?: { includePaths?: ReadonlyMap<string, string>; defines?: string; dtcFlags?: string };
  /** Where the build has bindings of its own, and not the tree's dt-schema folders. */
  bindings?: Bindings;
  /** Takes all findings of the board, and returns those to report. */
  review?(findings: Finding[], compilation: Compilation): Finding[];
}

/** For a build that is asked for a target by name, and appends files to the board's, as Zephyr's does. */
export interface NamedTargets {
  /** Those that the file is built for, the likeliest first. Undefined for a file that the build never takes itself. */
  of(path: string): { name: string; origin: string }[] | undefined;
  /** The names of all that the user may choose for it. */
  choicesFor(path: string): string[];
}

/** A folder that may be a tree's kernel. */
export interface KernelLead {
  folder: string;
  /** In words, such as `the build folder`. */
  origin: string;
  /** The tree's build has applied its patches to it. */
  isPatched?: boolean;
  /** Nothing names it: it only lies nearby, so it may not be the one that the tree is for. */
  isNearby?: boolean;
}

export interface Kernel extends SourceTree, Omit<KernelLead, 'folder'> {
  /** Such as `6.12`. */
  version: string | undefined;
}

/** What a tree may ask about the user's set-up. */
export interface Surroundings {
  /** The innermost workspace folder that holds the tree. */
  workspaceFolder: string | undefined;
  settingsOf: (path: string) => Settings;
  /** `top` is the repository, `built` the kernels that its build made or names, and `version` what it builds with. */
  findKernel(top: string, built: () => KernelLead[], version?: string): Kernel | undefined;
}

export interface OverlayBase {
  /** A board, and the overlays that are applied to it first. */
  paths: string[];
  origin: keyof typeof BASE_ORIGINS;
}

/** Where an overlay's base may come from, in the words that the user is told. */
export const BASE_ORIGINS = {
  chosen: 'chosen in the editor',
  setting: 'named by the settings',
  build: 'named by the Makefile',
  name: "guessed from the overlay's name",
  family: "guessed among the boards that this kernel's overlays are for",
  compatible: "guessed from the overlay's compatible",
  labels: 'guessed from the labels that the overlay uses',
};

export function isGuess({ origin }: OverlayBase): boolean {
  return !['chosen', 'setting', 'build'].includes(origin);
}

/** One way to lay out and build devicetrees, such as Linux's. Each has a file here, and is listed in tree-finder.ts. */
export interface TreeKind {
  /** Where the tree starts that a file in `folder` belongs to, if it is of this kind. A kind whose parts build differently gives the part's folder. */
  findRoot(files: FileStore, folder: string, file?: FileKind): string | undefined;
  /** The result is kept until the layout changes, so it may cache what it reads of the build. */
  open(files: FileStore, root: string, surroundings: Surroundings): SourceTree;
}

/** For a kind that is recognised by what its root holds. */
export function nearestRoot(isRoot: (files: FileStore, folder: string) => boolean): TreeKind['findRoot'] {
  return (files, folder) => ancestors(folder).find((ancestor) => isRoot(files, ancestor));
}

/** One tree on the disk. */
export interface SourceTree {
  /** The name shown to the user, such as `Linux`. */
  kind: string;
  root: string;
  /** No kind of tree was recognised, so the root and the folders are guesses. */
  isGuessed?: boolean;
  /** Folders of dt-schema bindings. Missing where dt-schema's rules don't apply. */
  bindingFolders: string[] | undefined;
  /** Its boards were never held to dt-schema's core rules, which then serve only for completion and hover. */
  predatesSchemas?: boolean;
  /** The Linux tree elsewhere that gives it headers, .dtsi files, base boards, bindings and drivers. */
  kernel?: Kernel;
  /** Its sources may include the kernel's files. */
  needsKernel?: boolean;
  /** The kernel that the tree builds with, where that differs from a plain one. */
  expectedKernel?: { version?: string; patchFolders: string[] };
  /** Its build may define macros that dtlens can't find, such as one that selects the platform. */
  mayLackDefines?: boolean;
  /** Whether some of its .dts files are pieces that the build inserts into others. */
  hasPiecesAsDts?(): boolean;
  /** The Makefile that has a rule for an include of this name. */
  generatorOf?(name: string): string | undefined;
  /** The build doesn't run dt-validate on this source, so violations of bindings are only advice. */
  skipsValidation?(source: string): boolean;
  /** Where its boards are. */
  sourceFolders: string[];
  /** The folders to search for drivers. By default, those nearest the root. */
  driverFolders?: string[];
  includePathsFor(path: string): string[];
  relocateInclude?: CompileOptions['relocateInclude'];
  /** `target` is one of `targets`. */
  buildOf(board: string, warningLevel: number, target?: string): Build;
  targets?: NamedTargets;
  /** The boards that an overlay is applied to, the likeliest first. */
  basesOf(overlay: string): OverlayBase[];
  /** Where overlays are picked at boot: all boards that one with this root `compatible` may be for, the likeliest first. */
  boardsFor?(overlay: string, compatibles: string[]): string[];
  /** The boards to which the build adds this file, although none of them includes it. */
  boardsExtendedBy?(path: string): string[];
  /** Whether to drop a finding, because its rule doesn't hold there in this kind of tree. */
  excuses?(finding: Finding, compilation: Compilation): boolean;
  /** What the tree's sources include but the workspace lacks, such as `Zephyr`. */
  missingDependency?: string;
  /** A sentence without its full stop. */
  howToGetDependency?: string;
}
