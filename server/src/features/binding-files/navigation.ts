// Definition and references in a binding: `$ref`s in both directions, and the sources that use a compatible string.
import { basename } from 'node:path';
import { type BindingText, yamlOf } from '../../bindings/dt-schema/authoring/binding-text';
import { idNamedBy, type Referent } from '../../bindings/dt-schema/authoring/references';
import type { JsonPath } from '../../base/json';
import { YamlDocument } from '../../text/yaml-document';
import { entriesAround } from '../../syntax/yaml-nodes';
import { type SourceFile, type Span, spanTouches } from '../../text/source-file';
import type { Target } from '../language-support';
import type { BindingFile } from './binding-file';
import { membersAt, standardMembers } from './node-members';
import { contentAt, subjectPath } from './schema-paths';

interface Word {
  span: Span;
  text: string;
  /** The path of its entry. */
  path: JsonPath;
  /** `name` is a property or a node, and `definition` a pattern or an entry of `$defs`. */
  role: 'keyword' | 'name' | 'definition' | 'reference' | 'compatible' | 'data';
}

const REFERENCE = /^([ \t-]*(?:\{ *)?\$ref:\s*["']?)([^\s"'}]+)/gm;
const COMPATIBLE = /\bcompatible\s*=[^;]*/g;

export function yamlWordAt({ file, nodes }: BindingText, offset: number): Word | undefined {
  const entries = entriesAround(nodes.root, offset);
  const entry = entries.at(-1);
  const path = entries.map(({ step }) => step);
  const content = contentAt(path.slice(0, -1));
  if (entry?.key && spanTouches(entry.key, file, offset)) {
    const roles: Record<string, Word['role']> = { keywords: 'keyword', names: 'name', definitions: 'definition' };
    return { span: entry.key, text: entry.key.text, path, role: roles[content] ?? 'data' };
  }
  const value = entry?.value;
  if (value?.kind !== 'scalar' || !spanTouches(value, file, offset)) return undefined;
  const word = { span: value, text: value.text, path };
  if (entry?.step === '$ref') return { ...word, role: 'reference' };
  if (contentAt(path) === 'required') return { ...word, role: 'name' };
  const isListed = path.at(-1) === 'const' || path.at(-2) === 'enum';
  return { ...word, role: isListed && subjectPath(path).includes('compatible') ? 'compatible' : 'data' };
}

/** The target of a `$ref`, or the schema elsewhere that describes a property's name. */
export function describingSchema(binding: BindingFile, { role, text, path }: Word): Referent | undefined {
  if (role === 'reference') return binding.references?.follow(text, binding.referent);
  if (role !== 'name') return undefined;
  const section = path.findLastIndex((step) => /^(properties|required|dependen)/.test(String(step)));
  const { own, inherited } = membersAt(binding, binding.text.value, path.slice(0, section));
  const listed = own.get(text);
  if (listed && listed.path.join('/') !== path.join('/')) return listed;
  return inherited.get(text) ?? standardMembers(binding).get(text);
}

export function definition(binding: BindingFile, offset: number): Target[] {
  const word = yamlWordAt(binding.text, offset);
  if (word?.role === 'compatible') {
    const span = binding.library?.describeCompatible(word.text)?.span();
    return span ? [{ span, origin: word.span }] : [];
  }
  const schema = word && describingSchema(binding, word);
  if (!schema) return [];
  const { file, path } = schema;
  const document = yamlOf(file);
  const place =
    document instanceof YamlDocument ? document.placeOf(path.length > 0 ? path : ['$id']) : { start: 0, end: 0 };
  return [{ span: { file, ...place }, origin: word.span }];
}

export function references(binding: BindingFile, offset: number, withDeclaration: boolean): Span[] {
  const word = yamlWordAt(binding.text, offset);
  if (!word) return [];
  const declaration = withDeclaration && word.role !== 'reference' ? [word.span] : [];
  if (word.role === 'compatible') return [...declaration, ...usesOfCompatible(binding, word.text)];
  const target = word.role === 'reference' ? describingSchema(binding, word) : binding.referent;
  const isPart = word.role === 'name' || word.role === 'definition';
  return target ? [...declaration, ...referencesTo(binding, isPart ? { ...target, path: word.path } : target)] : [];
}

function usesOfCompatible({ workspace, tree, examples }: BindingFile, name: string): Span[] {
  const quoted = `"${name}"`;
  const usesIn = (file: SourceFile): Span[] =>
    [...file.text.matchAll(COMPATIBLE)].flatMap((match) => {
      const start = match.index + match[0].indexOf(quoted) + 1;
      return start > match.index ? { file, start, end: start + name.length } : [];
    });
  const sources = workspace.includeIndex.sources(tree).flatMap((path) => workspace.files.skim(path, [quoted]) ?? []);
  return [...sources.flatMap(usesIn), ...usesIn(examples.file).flatMap((span) => examples.spanOf(span) ?? [])];
}

/** Each `$ref` that leads to `target` or into it. */
function referencesTo({ library, workspace }: BindingFile, target: Referent): Span[] {
  const pointer = target.path.map((step) => `/${step}`).join('');
  return (library?.catalog.schemas ?? [])
    .filter(({ body, summary }) => summary.id === target.id || body.includes(basename(target.id)))
    .flatMap(({ path, summary }) => {
      const file = workspace.files.tryRead(path);
      if (!file) return [];
      return [...file.text.matchAll(REFERENCE)].flatMap(({ index, 1: lead, 2: reference }) => {
        const start = index + lead.length;
        const isInTarget = `${reference.split('#')[1] ?? ''}/`.startsWith(`${pointer}/`);
        const leadsHere = idNamedBy(reference, summary.id) === target.id && isInTarget;
        return leadsHere ? { file, start, end: start + reference.length } : [];
      });
    });
}
