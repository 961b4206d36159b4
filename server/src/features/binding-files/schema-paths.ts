// What a path in a binding's YAML leads to: keywords, the names of properties, or plain data.
import type { JsonPath } from '../../base/json';

type Content = 'keywords' | 'names' | 'definitions' | 'schemas' | 'required' | 'data';

const INSIDE: [RegExp, Content][] = [
  [/^(properties|dependentSchemas|dependencies|dependentRequired)$/, 'names'],
  [/^(patternProperties|\$defs|definitions)$/, 'definitions'],
  [/^(allOf|anyOf|oneOf)$/, 'schemas'],
  [/^required$/, 'required'],
  [/^(select|if|then|else|not|contains|items|additionalItems|(additional|unevaluated)Properties)$/, 'keywords'],
];

/** What the keys or the entries of the value at `path` are. */
export function contentAt(path: JsonPath): Content {
  let content: Content = 'keywords';
  for (const [index, step] of path.entries()) {
    if (content === 'names' || content === 'definitions') {
      const listsNames = path[index - 1] === 'dependentRequired';
      content = listsNames ? 'required' : 'keywords';
    } else if (typeof step === 'number') {
      if (path[index - 2] === 'dependencies') content = 'required';
      else if (content === 'schemas' || path[index - 1] === 'items') content = 'keywords';
      else if (content !== 'required') content = 'data';
    } else {
      content = content === 'keywords' ? (INSIDE.find(([keys]) => keys.test(step))?.[1] ?? 'data') : 'data';
    }
  }
  return content;
}

/** The path without steps such as `allOf` and `if`, so that all schemas for one node or property share it. */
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
