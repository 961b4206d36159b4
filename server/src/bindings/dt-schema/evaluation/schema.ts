// An effective schema, compiled for evaluation. Each part is compiled on first use.
import { remembered } from '../../../base/remembered';
import { entriesOf, isObject, member, memberAt, type Json, type JsonObject, type JsonPath } from '../../../base/json';
import { firstMalformedKeyword } from '../loading/keyword-forms';
import { PythonPattern } from './python-pattern';
import { TYPE_BITS } from './value';

const NO_SCHEMAS: readonly Schema[] = [];
const FEW_NAMES = 6;
const MAX_REMEMBERED_NAMES = 10_000;

/** `broken` means that the file exists but is unusable, which is reported elsewhere. */
export type DocumentLookup = (id: string) => SchemaDocument | 'broken' | undefined;

export class SchemaDocument {
  readonly root: Schema;
  readonly selector: Schema | undefined;

  constructor(
    readonly id: string,
    readonly path: string,
    private readonly json: JsonObject,
    private readonly lookup: DocumentLookup,
  ) {
    this.root = new Schema(this, undefined, [], json);
    this.selector = this.root.inner('select');
  }

  /** What a `$ref` in this document leads to. */
  resolve(reference: string): Schema | 'broken' | undefined {
    const [, file, pointer] = /^([^#]*)#?(.*)$/s.exec(reference)!;
    if (file !== '' && !URL.canParse(file, this.id)) return undefined;
    const document = file === '' ? this : this.lookup(new URL(file, this.id).href);
    return document instanceof SchemaDocument ? document.at(pointer) : document;
  }

  /** The schema that a JSON pointer leads to. */
  private readonly at = remembered(Infinity, (pointer): Schema | undefined => {
    if (pointer === '') return this.root;
    // Older kernels often leave out the first slash, which the tools of their day accepted.
    const steps = pointer.replace(/^\//, '').split('/').map(unescapeStep);
    const target = memberAt(this.json, steps);
    // A pointer can lead into a part that wasn't checked as a schema.
    const usable = target !== undefined && !firstMalformedKeyword(target);
    return usable ? new Schema(this, undefined, steps, target) : undefined;
  });
}

function unescapeStep(step: string): string {
  return step
    .replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replaceAll('~1', '/')
    .replaceAll('~0', '~');
}

/** Groups of keywords, as bits. A schema compiles only the groups that it uses. */
const [SCALAR, LIST, NODE, LOGIC, OTHER] = [1, 2, 4, 8, 16];
const GROUPS = {
  [SCALAR]: 'minimum maximum exclusiveMinimum exclusiveMaximum multipleOf typeSize pattern minLength maxLength',
  [LIST]: 'items minItems maxItems contains uniqueItems unevaluatedItems',
  [NODE]: `properties patternProperties additionalProperties unevaluatedProperties propertyNames required
    dependentRequired dependentSchemas minProperties maxProperties`,
  [LOGIC]: 'allOf anyOf oneOf not if',
  [OTHER]: '$ref type const enum deprecated',
};
const GROUP_OF = new Map(
  Object.entries(GROUPS).flatMap(([group, keywords]) =>
    keywords.split(/\s+/).map((keyword) => [keyword, Number(group)]),
  ),
);

export class Schema {
  readonly keywords: JsonObject = isObject(this.json) ? this.json : {};
  /** The schema `false`. */
  readonly never: boolean = this.json === false;
  /** The schema `true`. */
  readonly always: boolean = this.json === true;
  /** It accepts everything and deprecates nothing. */
  readonly trivial: boolean;
  readonly deprecated: boolean = this.keywords.deprecated === true;
  readonly deprecatedValues: Json[] | undefined;
  readonly reference: string | undefined = this.keywords.$ref as string | undefined;
  /** A mask of TYPE_BITS, or 0 where any type will do. */
  readonly types: number = typeMaskOf(this.keywords.type);
  /** `const`, as a list of one. */
  readonly constant: Json[] | undefined;
  readonly choices: Json[] | undefined = this.keywords.enum as Json[] | undefined;
  readonly scalar: ScalarRules | undefined;
  readonly list: ListRules | undefined;
  readonly node: NodeRules | undefined;
  readonly logic: LogicRules | undefined;
  private knownUnconditional: Schema[] | undefined = undefined;
  private resolved: Schema | 'broken' | undefined = undefined;

  constructor(
    readonly document: SchemaDocument,
    private readonly parent: Schema | undefined,
    private readonly steps: JsonPath,
    private readonly json: Json,
  ) {
    const { keywords } = this;
    let groups = 0;
    for (const keyword in keywords) groups |= GROUP_OF.get(keyword) ?? 0;
    this.trivial = !this.never && groups === 0;
    this.deprecatedValues = Array.isArray(keywords.deprecatedValues) ? keywords.deprecatedValues : undefined;
    this.constant = keywords.const === undefined ? undefined : [keywords.const];
    this.scalar = groups & SCALAR ? new ScalarRules(this) : undefined;
    this.list = groups & LIST ? new ListRules(this) : undefined;
    this.node = groups & NODE ? new NodeRules(this) : undefined;
    this.logic = groups & LOGIC ? new LogicRules(this) : undefined;
  }

  /** Within the effective schema. */
  get path(): JsonPath {
    return this.parent ? [...this.parent.path, ...this.steps] : this.steps;
  }

  /** What `$ref` leads to. */
  get target(): Schema | 'broken' | undefined {
    return this.reference === undefined ? undefined : (this.resolved ??= this.document.resolve(this.reference));
  }

  get wantsNode(): boolean {
    return this.types === TYPE_BITS.object;
  }

  /** This schema and those that it brings in whatever the value is, through `$ref` and `allOf`. */
  get unconditional(): readonly Schema[] {
    if (!this.knownUnconditional) {
      const found = new Set<Schema>([this]);
      for (const { target, logic } of found) {
        if (target instanceof Schema) found.add(target);
        for (const part of logic?.allOf ?? []) found.add(part);
      }
      this.knownUnconditional = [...found];
    }
    return this.knownUnconditional;
  }

  /** Under a keyword, or under one name in a keyword's mapping. */
  inner(keyword: string, name?: string): Schema | undefined {
    const json = name === undefined ? this.keywords[keyword] : member(this.keywords[keyword], name);
    if (json === undefined) return undefined;
    return new Schema(this.document, this, name === undefined ? [keyword] : [keyword, name], json);
  }

  innerList(keyword: string): readonly Schema[] {
    const list = this.keywords[keyword];
    if (!Array.isArray(list)) return NO_SCHEMAS;
    return list.map((json, index) => new Schema(this.document, this, [keyword, index], json));
  }
}

function typeMaskOf(type: Json | undefined): number {
  if (Array.isArray(type)) return type.reduce<number>((mask, each) => mask | typeMaskOf(each), 0);
  return typeof type === 'string' ? TYPE_BITS[type] : 0;
}

function limit({ keywords }: Schema, keyword: string, otherwise: number): number {
  return (keywords[keyword] as number | undefined) ?? otherwise;
}

function patternOf(source: Json | undefined): PythonPattern | undefined {
  return typeof source === 'string' ? new PythonPattern(source) : undefined;
}

export class ScalarRules {
  readonly minimum: number = limit(this.schema, 'minimum', -Infinity);
  readonly maximum: number = limit(this.schema, 'maximum', Infinity);
  readonly exclusiveMinimum: number = limit(this.schema, 'exclusiveMinimum', -Infinity);
  readonly exclusiveMaximum: number = limit(this.schema, 'exclusiveMaximum', Infinity);
  /** 0 for none, as is `typeSize`. */
  readonly multipleOf: number = limit(this.schema, 'multipleOf', 0);
  readonly typeSize: number = limit(this.schema, 'typeSize', 0);
  readonly minLength: number = limit(this.schema, 'minLength', 0);
  readonly maxLength: number = limit(this.schema, 'maxLength', Infinity);
  readonly pattern: PythonPattern | undefined = patternOf(this.schema.keywords.pattern);

  constructor(private readonly schema: Schema) {}
}

export class ListRules {
  readonly minItems: number = limit(this.schema, 'minItems', 0);
  readonly maxItems: number = limit(this.schema, 'maxItems', Infinity);
  readonly unique: boolean = this.schema.keywords.uniqueItems === true;
  /** For the first entries, one each. */
  readonly positional: readonly Schema[] = this.schema.innerList('items');
  /** For all entries after those. */
  readonly rest: Schema | undefined = this.schema.inner(
    Array.isArray(this.schema.keywords.items) ? 'additionalItems' : 'items',
  );
  readonly contains: Schema | undefined = this.schema.inner('contains');
  readonly minContains: number = limit(this.schema, 'minContains', 1);
  readonly maxContains: number = limit(this.schema, 'maxContains', Infinity);
  readonly unevaluated: Schema | undefined = this.schema.inner('unevaluatedItems');

  constructor(private readonly schema: Schema) {}
}

export class LogicRules {
  readonly allOf: readonly Schema[] = this.schema.innerList('allOf');
  readonly anyOf: readonly Schema[] = this.schema.innerList('anyOf');
  readonly oneOf: readonly Schema[] = this.schema.innerList('oneOf');
  readonly not: Schema | undefined = this.schema.inner('not');
  readonly condition: Schema | undefined = this.schema.inner('if');
  readonly whenTrue: Schema | undefined = this.schema.inner('then');
  readonly whenFalse: Schema | undefined = this.schema.inner('else');

  constructor(private readonly schema: Schema) {}
}

export class NodeRules {
  readonly required = (this.schema.keywords.required ?? []) as string[];
  readonly dependentRequired: { because: string; names: string[] }[];
  readonly dependentSchemas: { because: string; dependent: Schema }[];
  readonly additional: Schema | undefined = this.schema.inner('additionalProperties');
  readonly unevaluated: Schema | undefined = this.schema.inner('unevaluatedProperties');
  readonly propertyNames: Schema | undefined = this.schema.inner('propertyNames');
  readonly minProperties: number = limit(this.schema, 'minProperties', 0);
  readonly maxProperties: number = limit(this.schema, 'maxProperties', Infinity);
  readonly patterns: PythonPattern[];
  readonly names: ReadonlySet<string>;
  /** `names`, if no other member matters and they are so few that looking them up beats scanning the node. */
  readonly onlyNames: readonly string[] | undefined;
  private readonly matches = new Map<string, readonly Schema[]>();
  private readonly patternSchemas: Schema[] = [];
  private knownCandidates: Map<string, number[]> | undefined = undefined;

  constructor(private readonly schema: Schema) {
    const { keywords } = schema;
    this.dependentRequired = entriesOf(keywords.dependentRequired).map(([because, names]) => ({
      because,
      names: names as string[],
    }));
    this.dependentSchemas = entriesOf(keywords.dependentSchemas).map(([because]) => ({
      because,
      dependent: schema.inner('dependentSchemas', because)!,
    }));
    this.patterns = entriesOf(keywords.patternProperties).map(([source]) => new PythonPattern(source));
    this.names = new Set(isObject(keywords.properties) ? Object.keys(keywords.properties) : []);
    const seesAll = this.patterns.length > 0 || this.additional || this.propertyNames;
    this.onlyNames = seesAll || this.names.size > FEW_NAMES ? undefined : [...this.names];
  }

  /** From `properties` and `patternProperties`. Throws RunawayPatternError. */
  schemasFor(name: string): readonly Schema[] {
    if (this.patterns.length === 0 && !this.names.has(name)) return NO_SCHEMAS;
    let schemas = this.matches.get(name);
    if (schemas) return schemas;
    schemas = this.names.has(name) ? [this.schema.inner('properties', name)!] : NO_SCHEMAS;
    for (const index of this.candidatesFor(name[0])) {
      if (this.patterns[index].test(name)) schemas = [...schemas, this.patternSchema(index)];
    }
    if (this.matches.size >= MAX_REMEMBERED_NAMES) this.matches.clear();
    this.matches.set(name, schemas);
    return schemas;
  }

  /** vendor-prefixes.yaml has nearly a thousand patterns, of which a name's first letter leaves a few dozen. */
  private candidatesFor(initial: string): number[] {
    let indexes = this.knownCandidates?.get(initial);
    if (!indexes) {
      indexes = [];
      for (let index = 0; index < this.patterns.length; index++) {
        const { prefix } = this.patterns[index];
        if (prefix === '' || prefix[0] === initial) indexes.push(index);
      }
      (this.knownCandidates ??= new Map()).set(initial, indexes);
    }
    return indexes;
  }

  patternSchema(index: number): Schema {
    return (this.patternSchemas[index] ??= this.schema.inner('patternProperties', this.patterns[index].source)!);
  }
}
