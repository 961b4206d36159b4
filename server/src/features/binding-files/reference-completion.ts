// What a `$ref` can lead to: types, files, and the parts of a file.
import { dirname } from 'node:path/posix';
import { referenceTo, typeReference } from '../../bindings/dt-schema/authoring/references';
import { yamlString } from '../../bindings/dt-schema/authoring/yaml-edits';
import { entriesOf, type Json, member, memberAt } from '../../base/json';
import { type Span, textOf } from '../../text/source-file';
import type { Completion } from '../language-support';
import type { BindingFile } from './binding-file';
import { schemaMarkdown } from './schema-markdown';

const DEFINITIONS = ['$defs', 'definitions'];
const GRAPH = '/schemas/graph.yaml#';

/** `root` is the parsed file. */
export function referenceItems(
  binding: BindingFile,
  root: Json | undefined,
  span: Span,
  forNode: boolean,
): Completion[] {
  const { references, referent, home } = binding;
  if (!references) return [];
  const [quote] = /^['"]?/.exec(textOf(span))!;
  const typed = textOf(span).replace(/['"]/g, '');
  const partsOf = (file: string, sections: string[]): string[] =>
    pointersIn(file === '#' ? root : references.follow(file, referent)?.value, sections).map(
      (pointer) => file + pointer,
    );
  const named = typed.includes('#') ? typed.replace(/#.*/, '#') : undefined;
  const types = partsOf(typeReference('').replace(/#.*/, '#'), DEFINITIONS);
  const graph = [
    ...partsOf(GRAPH, ['properties']).filter((part) => /\/ports?$/.test(part)),
    ...partsOf(GRAPH, DEFINITIONS),
  ];
  const neighbours = references.ids.filter((id) => id !== home.id && dirname(id) === dirname(home.id));
  const targets = [
    ...(named === undefined ? [] : partsOf(named, [...DEFINITIONS, 'properties', 'patternProperties'])),
    ...(forNode ? [...graph, ...types] : [...types, ...graph]),
    ...partsOf('#', DEFINITIONS),
    ...neighbours.map((id) => `${id.slice(dirname(id).length + 1)}#`),
    ...references.ids.filter((id) => id !== home.id).map((id) => `${referenceTo(id)}#`),
  ];
  return [...new Set(targets)]
    .filter((target) => named === undefined || target.startsWith(named))
    .map((target) => ({
      label: target,
      kind: target.endsWith('#') ? 'file' : 'value',
      span,
      text: yamlString(target),
      filterText: quote + target,
      documentation() {
        const schema = references.follow(target, referent);
        return schema && schemaMarkdown(schema, references);
      },
    }));
}

function pointersIn(schema: Json | undefined, sections: string[]): string[] {
  return sections.flatMap((section) =>
    entriesOf(member(schema, section))
      .filter(([name]) => /^[\w,@.+-]+$/.test(name) && memberAt(schema, [section, name]) !== true)
      .map(([name]) => `/${section}/${name}`),
  );
}
