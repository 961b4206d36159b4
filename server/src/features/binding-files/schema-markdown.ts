// A schema in a few lines of Markdown.
import { basename } from 'node:path';
import type { References, Referent } from '../../bindings/dt-schema/authoring/references';
import { entriesOf, listOf, member } from '../../base/json';
import { escapeMarkdown, inlineCode, paragraphs } from '../markdown';

const MAX_NAMES = 40;
const MAX_PROSE = 1200;
const LIMITS = ['$ref', 'type', 'const', 'enum', 'minimum', 'maximum', 'minItems', 'maxItems', 'default', 'deprecated'];

function nameList(label: string, names: string[]): string {
  const unique = [...new Set(names)];
  const more = unique.length > MAX_NAMES ? ` and ${unique.length - MAX_NAMES} more` : '';
  return unique.length === 0 ? '' : `${label}: ${unique.slice(0, MAX_NAMES).map(inlineCode).join(', ')}${more}`;
}

/** Its title, description and limits, and its properties with those that it inherits through `$ref`s. */
export function schemaMarkdown(schema: Referent, references: References | undefined): string {
  const { file, path, value } = schema;
  const text = (keyword: string): string => {
    const prose = member(value, keyword);
    if (typeof prose !== 'string') return '';
    const shown = prose.length > MAX_PROSE ? `${prose.slice(0, MAX_PROSE)}…` : prose.trim();
    return escapeMarkdown(shown).replace(/^ +/gm, '');
  };
  const schemas = references?.gather(schema).schemas ?? [schema];
  const keys = (keyword: string): string[] =>
    schemas.flatMap((each) => entriesOf(member(each.value, keyword)).map(([name]) => name));
  const limits = LIMITS.filter((keyword) => member(value, keyword) !== undefined).map(
    (keyword) => `${keyword}: ${[member(value, keyword)].flat().slice(0, MAX_NAMES).join(', ')}`,
  );
  const place = inlineCode(basename(file.path) + (path.length > 0 ? `#/${path.join('/')}` : ''));
  return paragraphs(
    text('title') ? `**${text('title')}** ${place}` : place,
    text('description'),
    limits.map(inlineCode).join(' · '),
    nameList('Properties', keys('properties')),
    nameList('Patterns', keys('patternProperties')),
    nameList('Required', listOf(member(value, 'required')).map(String)),
  );
}
