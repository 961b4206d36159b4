// What the features may ask of a tree's bindings, whichever dialect those are written in.
import type { Compilation } from '../devicetree/compilation';
import type { DtNode } from '../devicetree/tree/tree';
import type { Finding } from '../findings/finding';
import type { CompatibleDescription, NodeDescription } from './descriptions';
import type { ValueType } from './value-type';

export interface Bindings {
  /** Where they are read from, if a build chooses that for each target. */
  readonly folders?: readonly string[];
  /** Every compatible string that a binding lists. */
  readonly compatibles: readonly string[];
  /** Where the tree violates its bindings. */
  validate(compilation: Compilation): Finding[];
  /** A node that isn't in the compilation's tree, such as a deleted one, is described by its compatible strings. */
  describeNode(compilation: Compilation, node: DtNode): NodeDescription;
  /** For a node that is yet to be written, with these compatible strings and nothing else. */
  describeNewNode(compatibles: string[]): NodeDescription;
  /** With a node, the binding that applies there, where a string has several. */
  describeCompatible(compatible: string, compilation?: Compilation, node?: DtNode): CompatibleDescription | undefined;
  /** The `#…-cells` of the providers that a property refers to, in a dialect whose bindings say that. */
  countNameOf?(compilation: Compilation, node: DtNode, property: string): string | undefined;
  /** What a provider's binding calls the cells that its `countName` counts. */
  cellNamesOf?(compilation: Compilation, provider: DtNode, countName: string): string[] | undefined;
  /** Every type that some binding gives a property of this name. */
  typesOf(property: string): readonly ValueType[];
  /** The minimum and maximum number of cells in one entry of a property, over all bindings. A maximum of 0 is no limit. */
  entryLengthOf(property: string): readonly [number, number] | undefined;
}
