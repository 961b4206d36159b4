// A DTB has no types, so one table, gathered from all bindings, says how each property name is read.
import { remembered } from '../../../base/remembered';
import { PythonPattern } from '../evaluation/python-pattern';
import { isTable, type Range, type Shape, type TypeDeclarations } from '../loading/type-declarations';

/** dtschema's rule for the names of aliases, which would make a string of nearly every property. */
const ALIAS_PATTERN = '^[a-z][a-z0-9\\-]*$';
const MAX_REMEMBERED_NAMES = 20_000;

export interface PropertyType {
  /** Names from types.yaml. None, if no binding gives one. */
  types: string[];
  shape: Shape | undefined;
}

interface Reading {
  type: string;
  shape: Shape | undefined;
}

export class TypeTable {
  private readonly named = new Map<string, Reading[]>();
  private readonly patterned: [PythonPattern, Reading][];

  constructor(declarations: Iterable<TypeDeclarations>) {
    const patterned = new Map<string, Reading[]>();
    for (const binding of declarations) {
      for (const [name, type, shape] of binding.named) declare(this.named, name, { type, shape });
      for (const [pattern, type, shape] of binding.patterned) declare(patterned, pattern, { type, shape });
    }
    patterned.delete(ALIAS_PATTERN);
    this.patterned = [...patterned.keys()].sort().flatMap((source) =>
      this.resolved(patterned.get(source))
        .slice(0, 1)
        .map((reading): [PythonPattern, Reading] => [new PythonPattern(source), reading]),
    );
  }

  get names(): Iterable<string> {
    return this.named.keys();
  }

  readonly of = remembered(MAX_REMEMBERED_NAMES, (name): PropertyType => {
    const exact = this.resolved(this.named.get(name));
    const matching = this.patterned.filter(([pattern]) => pattern.testQuietly(name)).map(([, reading]) => reading);
    return {
      types: [...new Set((exact.length > 0 ? exact : matching).map((reading) => reading.type))],
      shape: [...exact, ...matching].find((reading) => reading.shape)?.shape,
    };
  });

  private resolved(readings: Reading[] = []): Reading[] {
    return readings
      .map(({ type, shape }) => ({ type: (type[0] === '=' && this.named.get(type.slice(1))?.[0].type) || type, shape }))
      .filter((reading) => reading.type[0] !== '=');
  }
}

function declare(table: Map<string, Reading[]>, name: string, reading: Reading): void {
  const readings = table.get(name);
  if (!readings) return void table.set(name, [reading]);
  const { type, shape } = reading;
  for (const earlier of readings) {
    if (shape && isTable(earlier.type)) {
      earlier.shape = earlier.shape ? [widest(earlier.shape[0], shape[0]), widest(earlier.shape[1], shape[1])] : shape;
      return;
    }
    if (earlier.type === type) return;
    if (earlier.type.startsWith('string') && type.startsWith('string')) return void (earlier.type = 'string-array');
  }
  readings.push(reading);
}

function widest(one: Range, other: Range): Range {
  const most = one[1] === 0 || other[1] === 0 ? 0 : Math.max(one[1], other[1]);
  return [most === 1 ? 1 : Math.min(one[0], other[0]), most];
}
