// A DTB holds only bytes, so a property's type comes from what all bindings together declare for its name.
import { groupBy } from '../../../base/group-by';
import { remembered } from '../../../base/remembered';
import { PythonPattern } from '../evaluation/python-pattern';
import {
  hasRows,
  type CountRange,
  type MatrixShape,
  type TypeDeclaration,
  type TypeDeclarations,
} from './declarations';

export interface PropertyType {
  /** Empty if no binding gives the name a type. */
  types: string[];
  shape: MatrixShape | undefined;
}

const MAX_CACHED_NAMES = 20_000;
/** It would make nearly every name a string. */
const ALIAS_PATTERN = '^[a-z][a-z0-9\\-]*$';

export class PropertyTypes {
  private readonly named: Map<string, TypeDeclaration[]>;
  private readonly patterns: (PropertyType & { pattern: PythonPattern })[];

  /** `bindings` is in order of precedence. */
  constructor(bindings: TypeDeclarations[]) {
    const byName = (kind: keyof TypeDeclarations): Map<string, TypeDeclaration[]> =>
      groupBy(
        bindings.flatMap((binding) => binding[kind]),
        ([name]) => name,
      );
    this.named = byName('named');
    this.patterns = [...byName('patterned')]
      .filter(([source]) => source !== ALIAS_PATTERN)
      .sort(([one], [other]) => (one < other ? -1 : 1))
      .map(([source, declarations]) => ({ pattern: new PythonPattern(source), ...this.combine(declarations) }));
  }

  get names(): Iterable<string> {
    return this.named.keys();
  }

  readonly of = remembered(MAX_CACHED_NAMES, (name): PropertyType => {
    const own = this.combine(this.named.get(name) ?? []);
    const matching = this.patterns.filter(({ pattern, types }) => types.length > 0 && pattern.testQuietly(name));
    const types = own.types.length > 0 ? own.types : [...new Set(matching.map(({ types }) => types[0]))];
    const shape = own.shape ?? matching.find(({ types, shape }) => shape && hasRows(types[0]))?.shape;
    return { types, shape: name === 'iommu-map' ? undefined : shape };
  });

  private combine(declarations: TypeDeclaration[]): PropertyType {
    const types = new Set<string>();
    let shape: MatrixShape | undefined;
    for (const [, declared, added] of declarations) {
      const type = declared.startsWith('=') ? this.named.get(declared.slice(1))?.[0][1] : declared;
      if (!type || type.startsWith('=')) continue;
      if (!added || ![...types].some(hasRows)) types.add(type);
      shape = shape && added ? [spanning(shape[0], added[0]), spanning(shape[1], added[1])] : (shape ?? added);
    }
    const widened = [...types].map((type) => (type === 'string' && types.has('string-array') ? 'string-array' : type));
    return { types: [...new Set(widened)], shape };
  }
}

function spanning(one: CountRange, other: CountRange): CountRange {
  const most = one[1] && other[1] && Math.max(one[1], other[1]);
  return [most === 1 ? 1 : Math.min(one[0], other[0]), most];
}
