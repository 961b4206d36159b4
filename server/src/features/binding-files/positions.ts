// What stands at a path in a binding: keywords, the names of properties, or plain data.
import type { JsonPath } from '../../bindings/dt-schema/loading/json';

export type Position = 'keywords' | 'names' | 'definitions' | 'schemas' | 'required' | 'data';

const INSIDE: [RegExp, Position][] = [
  [/^(properties|dependentSchemas|dependencies|dependentRequired)$/, 'names'],
  [/^(patternProperties|\$defs|definitions)$/, 'definitions'],
  [/^(allOf|anyOf|oneOf)$/, 'schemas'],
  [/^required$/, 'required'],
  [/^(select|if|then|else|not|contains|items|additionalItems|(additional|unevaluated)Properties)$/, 'keywords'],
];

/** What the keys or the entries of the value at `path` are. */
export function positionAt(path: JsonPath): Position {
  let position: Position = 'keywords';
  for (const [index, step] of path.entries()) {
    if (position === 'names' || position === 'definitions') {
      const listsNames = path[index - 1] === 'dependentRequired';
      position = listsNames ? 'required' : 'keywords';
    } else if (typeof step === 'number') {
      if (path[index - 2] === 'dependencies') position = 'required';
      else if (position === 'schemas' || path[index - 1] === 'items') position = 'keywords';
      else if (position !== 'required') position = 'data';
    } else {
      position = position === 'keywords' ? (INSIDE.find(([keys]) => keys.test(step))?.[1] ?? 'data') : 'data';
    }
  }
  return position;
}

/** Without the steps through `allOf`, `if` and the like, which all speak of the same node or value. */
export function subjectPath(path: JsonPath): JsonPath {
  const subject: (string | number)[] = [];
  for (let index = 0; index < path.length; index++) {
    const step = String(path[index]);
    if (/^(properties|patternProperties|\$defs|definitions)$/.test(step)) {
      subject.push(...path.slice(index, index + 2));
      index++;
    } else if (/^(dependent|dependencies)/.test(step)) index++;
    else if (/^(items|contains|additionalProperties)$/.test(step)) subject.push(step);
  }
  return subject;
}
