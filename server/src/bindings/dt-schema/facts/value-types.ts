import type { ValueType } from '../../value-type';

/** Translates a name from types.yaml, or `address`. */
export function valueTypeNamed(name: string): Required<ValueType> {
  return {
    name,
    kind: (['flag', 'string', 'phandle'] as const).find((kind) => name.includes(kind)) ?? 'number',
    bits: Number(/\d+/.exec(name)?.[0] ?? 32),
    isList: /-|address/.test(name),
    isSigned: name.startsWith('int'),
  };
}
