// A compatible string that another binding has too.
import { basename } from 'node:path';
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { type JsonPath, listOf } from '../../../base/json';
import type { BindingText, WrittenSchema } from './binding-text';
import type { OtherBindings } from './other-bindings';
import { BINDING_RULES } from './rules';

export function duplicateCompatibles(text: BindingText, others: OtherBindings): Finding[] {
  return others.own.summary.claims.flatMap((name) => {
    const rival = others.claiming(name);
    const [path] = rival ? compatiblePaths(text.schemas, name) : [];
    if (!rival || !path) return [];
    const message = `${basename(rival.path)} has ${name} too, and only one of the two is applied; remove it from one, or add a select`;
    const related = others.placeIn(rival, (schemas) => compatiblePaths(schemas, name)[0]);
    return makeFinding(BINDING_RULES.duplicateCompatible, text.valueSpan(path), message, { related });
  });
}

/** Where the binding's own `compatible` names a string. */
function compatiblePaths(schemas: WrittenSchema[], name: string): JsonPath[] {
  return schemas
    .filter(({ path }) => path[0] === 'properties' && path[1] === 'compatible')
    .flatMap(({ schema, path }) => {
      const index = listOf(schema.enum).indexOf(name);
      return schema.const === name ? [[...path, 'const']] : index >= 0 ? [[...path, 'enum', index]] : [];
    });
}
