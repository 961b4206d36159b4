// What the parser reads from the preprocessed text, before any merging. tree/tree.ts adds the links to nodes.
import type { Extent } from '../../preprocess/expanded-text';

export interface Label extends Extent {
  name: string;
}

/** `&label` or `&{/path}`. */
export interface Reference extends Extent {
  /** Without the `&` and the braces. */
  target: string;
}

/** The value of a cell whose reference leads to no node, or to none yet. */
export const UNRESOLVED_PHANDLE = 0xffffffff;

export interface Cell extends Extent {
  /** Unsigned, cut to the width of the array. A bigint in a 64-bit array, and only there. */
  value: number | bigint;
  reference: Reference | undefined;
}

export interface CellsPart extends Extent {
  kind: 'cells';
  bits: 8 | 16 | 32 | 64;
  cells: Cell[];
}

export interface StringPart extends Extent {
  kind: 'string';
  /** One character for each byte, after escapes and without the closing NUL. */
  value: string;
}

/** `[00 11]` or `/incbin/`. */
export interface BytesPart extends Extent {
  kind: 'bytes';
  bytes: Uint8Array;
}

/** A reference outside `<…>`, which stands for its target's path. */
export interface PathPart extends Extent {
  kind: 'path';
  reference: Reference;
}

export type ValuePart = CellsPart | StringPart | BytesPart | PathPart;

const NO_TEXT: Extent = { start: 0, end: 0 };

/** A value of one cell that the compiler makes. */
export function cellsPart(value: number, { start, end } = NO_TEXT, reference?: Reference): CellsPart {
  return { kind: 'cells', start, end, bits: 32, cells: [{ start, end, value, reference }] };
}

/** A string that the compiler makes. */
export function stringPart(value: string, { start, end } = NO_TEXT): StringPart {
  return { kind: 'string', start, end, value };
}

export interface PropertyStatement extends Extent {
  kind: 'property';
  name: string;
  nameExtent: Extent;
  /** On the property and inside its value. */
  labels: readonly Label[];
  parts: ValuePart[];
  /** The value holds a mistake or a name that nothing defines, so no check may judge it. */
  uncertain: boolean;
  /** Lets callers skip the cells of a value without references. */
  hasReference: boolean;
  /** A hash of the name and value, cached here by the schema checks if the value has no reference. */
  fingerprint: number | undefined;
}

export interface Deletion extends Extent {
  kind: 'delete-property' | 'delete-node';
  name: string;
  nameExtent: Extent;
}

/** `name { … };`, and at the top level `/ { … };` or `&target { … };`. */
export interface NodeBlock extends Extent {
  kind: 'node';
  /** Empty at the top level. */
  name: string;
  /** The name, the `/` or the reference. */
  nameExtent: Extent;
  target: Reference | undefined;
  labels: readonly Label[];
  omitIfUnreferenced: boolean;
  /** Just after the `{`. */
  bodyStart: number;
  statements: Statement[];
  /** Some of the body couldn't be read, so it may hold more than `statements`. */
  incomplete: boolean;
  /** Its body has no finding and depends only on its own text, so the next parse can reuse it. */
  isSelfContained: boolean;
}

export type Statement = PropertyStatement | Deletion | NodeBlock;

/** `/delete-node/ &target;` or `/omit-if-no-ref/ &target;`. */
export interface NodeDirective extends Extent {
  kind: 'delete-reference' | 'omit-reference';
  target: Reference;
}

export interface Reservation extends Extent {
  address: bigint;
  size: bigint;
}

export interface ParsedSource {
  isPlugin: boolean;
  reservations: Reservation[];
  topLevel: (NodeBlock | NodeDirective)[];
}
