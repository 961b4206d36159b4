import type { Finding } from '../findings/finding';
import type { Extent } from '../preprocess/expanded-text';
import type { Preprocessed } from '../preprocess/preprocessor';
import type { SourceFile, Span } from '../text/source-file';
import type { TypedParse } from './parse/spare-blocks';
import type { ParsedSource } from './parse/statements';
import type { DeviceTree, DtNode, DtProperty } from './tree/tree';

/** One source with all that it includes, read as the build reads it. */
export interface Compilation {
  entry: SourceFile;
  preprocessed: Preprocessed;
  parsed: ParsedSource;
  /** Of the first source, which is the base where there is one. See SpareBlocks. */
  typed: TypedParse;
  tree: DeviceTree;
  /** What cpp or dtc would stop at. */
  findings: Finding[];
  /** Some text is missing or unreadable, so an unknown name may well be defined there. */
  incomplete: boolean;
  /** See `derive`. */
  derived: Map<object, unknown>;
}

/**
 * What `make` gives, worked out once for each compilation and key. A WeakMap won't do: while its value refers back to
 * the tree, the tree outlives every minor collection.
 */
export function derive<T>({ derived }: Compilation, key: object, make: () => T): T {
  if (!derived.has(key)) derived.set(key, make());
  return derived.get(key) as T;
}

/** Where an extent was typed. What a macro produced is located at the macro's use, or at its argument. */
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
