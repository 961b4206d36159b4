import { member, memberAt } from '../../base/json';
import type { Hover } from '../language-support';
import { inlineCode } from '../markdown';
import type { BindingFile } from './binding-file';
import { KEYWORDS, NODE_NAME_MEANING } from './keywords';
import { describingSchema, yamlWordAt } from './navigation';
import { schemaMarkdown } from './schema-markdown';

export function hover(binding: BindingFile, offset: number): Hover | undefined {
  const word = yamlWordAt(binding.text, offset);
  if (!word) return undefined;
  const { span, role, text, path } = word;
  const meaning = text === '$nodename' ? NODE_NAME_MEANING : role === 'keyword' ? KEYWORDS.get(text) : undefined;
  if (meaning !== undefined) return { span, markdown: `${inlineCode(text)}\n\n${meaning}` };
  const schema = describingSchema(binding, word);
  const lines = schema?.value === undefined ? [] : [schemaMarkdown(schema, binding.references)];
  const isNode = member(memberAt(binding.text.value, path), 'type') === 'object';
  const types = role === 'name' && !isNode ? binding.typeNamesOf(text) : '';
  if (types) lines.unshift(`${inlineCode(text)}: ${types}`);
  return lines.length > 0 ? { span, markdown: lines.join('\n\n') } : undefined;
}
