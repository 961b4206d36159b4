// Turns a binding into the plain JSON Schema that it stands for. See "What a binding means" in docs/schemas.md.
import { isObject, member, type Json, type JsonObject } from '../../../base/json';
import { mapSubschemas } from '../loading/subschemas';
import { expandNodeRule, splitDependencies } from './node-shorthand';
import { expandValueRule, simplifyValueRule, type ValuePosition } from './value-shorthand';

const PROSE = ['description', 'title', 'maintainers', 'examples', '$comment', '$schema'];
const MAX_COPIED_CHARACTERS = 2_000_000;

type Shorthand = 'none' | 'node' | 'node and value';

const NAMING_KEYWORDS = ['properties', '$defs', 'definitions'];
/** Below any other keyword there is none. */
const SHORTHAND_BELOW = new Map<string, Shorthand | 'inherited'>([
  ...[...NAMING_KEYWORDS, 'patternProperties', 'dependentSchemas'].map((key) => [key, 'node and value'] as const),
  ...['allOf', 'anyOf', 'oneOf', 'then'].map((key) => [key, 'inherited'] as const),
  ...['select', 'if', 'else', 'not', 'additionalProperties'].map((key) => [key, 'node'] as const),
]);

/** Where a rule is written, which decides what its shorthand means. */
interface Position extends ValuePosition {
  shorthand: Shorthand;
  /** The keyword that the rule stands under. */
  keyword: string;
}

const TOP: Position = { shorthand: 'node', keyword: '', key: '', name: '', inReg: false, isConditional: false };
const PLAIN: Position = { ...TOP, shorthand: 'none' };

/** The result has no prose, and may share parts with `binding`. Throws RangeError if its copies grow past the limit. */
export function effectiveSchema(binding: JsonObject): JsonObject {
  let copied = 0;
  const countCopy = (rule: Json): void => {
    copied += JSON.stringify(rule).length;
    if (copied > MAX_COPIED_CHARACTERS) throw new RangeError('too many copies of rules');
  };
  const expand = (written: JsonObject, position: Position): JsonObject => {
    const expandInner = (rule: JsonObject): JsonObject =>
      mapSubschemas(rule, (inner, keyword, key) => expand(inner, positionBelow(position, keyword, key)), PROSE);
    if (position.shorthand === 'none') return expandInner(written);
    const rule = splitDependencies(written);
    const expanded =
      position.shorthand === 'node'
        ? expandInner(rule)
        : expandValueRule(expandInner(simplifyValueRule(rule, position)), position, countCopy);
    return expandNodeRule(expanded, position.keyword === 'oneOf', countCopy);
  };
  const schema = expand(binding, TOP);
  return { ...schema, type: 'object', ...selectByNodeName(schema) };
}

function positionBelow(holder: Position, keyword: string, key = ''): Position {
  const below = SHORTHAND_BELOW.get(keyword);
  if (!below || holder.shorthand === 'none') return PLAIN;
  return {
    shorthand: below === 'inherited' ? holder.shorthand : below,
    keyword,
    key,
    name: NAMING_KEYWORDS.includes(keyword) ? key : holder.name,
    inReg: holder.inReg || key === 'reg',
    isConditional: holder.isConditional || keyword === 'then' || keyword === 'else',
  };
}

/** A binding with neither `select` nor `compatible` applies to the nodes that pass its rule for `$nodename`. */
function selectByNodeName({ select, properties }: JsonObject): JsonObject {
  if (select !== undefined || !isObject(properties) || 'compatible' in properties) return {};
  const $nodename = member(properties, '$nodename') ?? true;
  return $nodename === true ? {} : { select: { required: ['$nodename'], properties: { $nodename } } };
}
