// What a node that is closed to other properties may have.
import { entriesOf, isObject, member } from '../../../base/json';
import { patternProblem, PythonPattern } from '../evaluation/python-pattern';
import { ADMITTED_WITH_CLOCKS, ALWAYS_ADMITTED } from '../shorthand/node-shorthand';
import { startsWith } from './binding-text';
import type { References, Referent } from './references';

/** For a listed property, the names that dtschema then allows too. */
const ADMITTED_WITH = new Map([
  ['clocks', ADMITTED_WITH_CLOCKS],
  ['ranges', ['dma-ranges']],
  ['interrupts', ['interrupts-extended', 'interrupt-parent']],
  ['interrupt-controller', ['interrupt-parent']],
]);

/** The names that some schemas list, with those that dtschema adds. */
class AllowedNames {
  readonly names: string[];
  private readonly patterns: PythonPattern[];

  constructor(schemas: Referent[]) {
    const keys = (keyword: string): string[] =>
      schemas.flatMap(({ value }) =>
        entriesOf(member(value, keyword)).flatMap(([key, rule]) => (rule === false ? [] : key)),
      );
    const listed = keys('properties');
    this.names = [...listed, ...listed.flatMap((name) => ADMITTED_WITH.get(name) ?? []), ...ALWAYS_ADMITTED];
    // A pattern that can't be read might match anything.
    const sources = ['^pinctrl-(names|[0-9]+)$', ...keys('patternProperties')];
    this.patterns = sources.map((source) => new PythonPattern(patternProblem(source) ? '' : source));
  }

  has(name: string): boolean {
    // Either form of interrupts satisfies a demand for the plain one.
    if (name === 'interrupts' && this.has('interrupts-extended')) return true;
    return this.names.includes(name) || this.patterns.some((pattern) => pattern.testQuietly(name));
  }
}

export interface ClosedNode {
  allowed: AllowedNames;
  /** Also the names in branches and references, which `additionalProperties` doesn't see. */
  everywhere: AllowedNames;
  /** The node's schema and its branches, without those that a `$ref` brings in. */
  written: Referent[];
}

/** Undefined if the node may have any property. */
export function closedNode(node: Referent, references: References): ClosedNode | undefined {
  const isStrict = member(node.value, 'additionalProperties') === false;
  if (!isStrict && member(node.value, 'unevaluatedProperties') !== false) return undefined;
  const { schemas, complete } = references.gather(node);
  const admitsRest = schemas.some(
    ({ value }) => member(value, 'unevaluatedProperties') || isObject(member(value, 'additionalProperties')),
  );
  if (!isStrict && (!complete || admitsRest)) return undefined;
  const everywhere = new AllowedNames(schemas);
  const allowed = isStrict ? new AllowedNames([node]) : everywhere;
  const isWrittenInNode = ({ file, path }: Referent): boolean =>
    file === node.file && startsWith(path, node.path) && !/^\$?def/.test(String(path[node.path.length]));
  return { allowed, everywhere, written: schemas.filter(isWrittenInNode) };
}
