import type { BindingLibrary, MemberDescription } from '../../bindings/binding-library';
import type { Compilation } from '../../devicetree/compilation';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile, Span } from '../../text/source-file';
import type { Completion } from '../language-support';
import { escapeMarkdown } from '../markdown';
import { cursorAt, wordAt } from './cursor';

export function completion(
  compilation: Compilation,
  library: BindingLibrary | undefined,
  file: SourceFile,
  offset: number,
): Completion[] {
  const word = wordAt(file, offset);
  if (file.text[word.start - 1] === '&') {
    return [...compilation.tree.labels].map(([label, node]) => ({
      label,
      kind: 'label',
      span: word,
      text: label,
      detail: node.path,
    }));
  }
  const name = wordAt(file, offset, /[\w,.+#?-]/);
  const scanned = scan(file);
  const before = scanned.text.slice(0, scanned.fromSource(name.start)).trimEnd();
  const { block } = cursorAt(compilation, file, name.start);
  if (!library || !block?.node || !/[{;]$/.test(before)) return [];
  const written = new Set(block.statements.map((statement) => statement.name));
  return library
    .describeNode(compilation, block.node)
    .properties.filter((member) => !member.isPattern && !written.has(member.name))
    .map((member) => propertyItem(member, name));
}

function propertyItem(member: MemberDescription, span: Span): Completion {
  const value = member.type === 'flag' ? '' : member.type?.includes('string') ? ' = "$1"' : ' = <$1>';
  return {
    label: member.name,
    kind: 'property',
    span,
    text: `${member.name}${value};`,
    isSnippet: true,
    detail: [member.required ? 'required' : '', member.type ?? ''].join(' ').trim(),
    documentation: () => escapeMarkdown(member.description() ?? ''),
    deprecated: member.deprecated,
  };
}
