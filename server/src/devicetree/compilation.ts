import type { Finding } from '../findings/finding';
import type { Extent } from '../preprocess/expanded-text';
import type { Preprocessed } from '../preprocess/preprocessor';
import type { SourceFile, Span } from '../text/source-file';
import type { TypedParse } from './parse/spare-blocks';
import type { ParsedSource } from './parse/statements';
import type { DeviceTree, DtNode, DtProperty } from './tree/tree';
import type { IdleDeletion } from './tree/tree-builder';

/** One source with all that it includes, read as the build reads it. */
export interface Compilation {
  entry: SourceFile;
  preprocessed: Preprocessed;
  parsed: ParsedSource;
  /** The first source's parse, kept for reuse by SpareBlocks. With an overlay, the first source is its base. */
  typed: TypedParse;
  tree: DeviceTree;
  /** The mistakes that would stop cpp or dtc. */
  findings: Finding[];
  /** Some text is missing or unreadable, so an unknown name may well be defined there. */
  incomplete: boolean;
  /** Set where the entry is an overlay that is merged into its base. */
  overlay?: OverlayOnBase;
  idleDeletions: readonly IdleDeletion[];
  /** The cache of `derive`. */
  derived: Map<object, unknown>;
}

export interface OverlayOnBase {
  /** Where the entry's text begins. All before it is the base's, or an earlier overlay's. */
  start: number;
  /** The overlay's nodes that are not in the merged tree. They have the paths that they have in the overlay alone. */
  leftOut: DtNode[];
  /** The node that each of its dormant fragments would change. */
  dormantTargets: ReadonlyMap<DtNode, DtNode>;
  /** The label or path that each of some of the findings is about. */
  missingTargets: ReadonlyMap<Finding, string>;
}

/**
 * Caches the result of `make` in the compilation, under `key`. In a WeakMap, a value that refers back to the tree would
 * keep the tree alive through V8's minor garbage collections.
 */
export function derive<T>({ derived }: Compilation, key: object, make: () => T): T {
  if (!derived.has(key)) derived.set(key, make());
  return derived.get(key) as T;
}

/** The place in a source file that an extent came from. A macro's output maps to the macro's use or its argument. */
export function locate(compilation: Compilation, extent: Extent): Span {
  return compilation.preprocessed.expanded.locate(extent);
}

/** The name in the node's first block, or in its nearest ancestor's if the compiler made the node. */
export function nodeExtent(node: DtNode): Extent {
  return node.blocks[0]?.nameExtent ?? (node.parent ? nodeExtent(node.parent) : { start: 0, end: 0 });
}

export function nameExtent(property: DtProperty): Extent {
  return property.statement?.nameExtent ?? nodeExtent(property.node);
}
