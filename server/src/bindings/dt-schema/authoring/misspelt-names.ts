// When `required` or an example has a name that the binding doesn't allow, the typo may be in its `properties`.
import type { Finding } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { nearestName } from '../../../text/nearest-name';
import type { Catalog } from '../catalog';
import { entriesOf } from '../../../base/json';
import type { BindingText } from './binding-text';
import { BINDING_RULES } from './rules';
import { renameKeyFix } from './yaml-edits';

const REFUSALS = [BINDING_RULES.impossibleRequired.code, 'additionalProperties', 'unevaluatedProperties'];

/** A listed name counts as the typo only if no other binding has it. */
export function misspeltNames(text: BindingText, findings: Finding[], catalog: Catalog): Finding[] {
  const refused = new Set(findings.flatMap(({ code, property }) => (REFUSALS.includes(code) && property) || []));
  if (refused.size === 0) return [];
  return text.schemas.flatMap(({ schema, path }) =>
    entriesOf(schema.properties).flatMap(([name]) => {
      const meant = refused.has(name) ? undefined : nearestName(name, refused, 2);
      if (meant === undefined || text.file.text.split(name).length > 2) return [];
      if (catalog.schemas.filter(({ body }) => body.includes(`"${name}":`)).length > 1) return [];
      const at = [...path, 'properties', name];
      const span = text.keySpan(at);
      if (findings.some((other) => other.span.start === span.start)) return [];
      const message = `nothing uses ${name}, while this file uses ${meant} and doesn't allow it; did you mean ${meant}?`;
      return makeFinding(BINDING_RULES.misspeltName, span, message, { fixes: renameKeyFix(text, at, meant) });
    }),
  );
}
