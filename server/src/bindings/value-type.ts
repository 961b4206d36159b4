/** How a value is written in source. */
export interface ValueSyntax {
  /** `flag` has no value, `phandle` is cells that begin with a reference, and `path` is a bare `&label`. */
  kind: 'flag' | 'string' | 'number' | 'phandle' | 'path' | 'bytes';
  /** The width of a cell. The default is 32. */
  bits?: number;
}

/** The type that a binding gives a property. */
export interface ValueType extends ValueSyntax {
  /** The binding's own name for it, such as `uint32-array`, to show to the user. */
  name: string;
  /** It may hold more than one string, number or phandle. */
  isList: boolean;
  isSigned: boolean;
}
