// Completion in a binding's YAML: keywords, names and values, by where the cursor is.
import { schemasIn } from '../../bindings/dt-schema/authoring/binding-text';
import { CLOSINGS } from '../../bindings/dt-schema/authoring/closed-nodes';
import { CORE_META_SCHEMA, type Referent } from '../../bindings/dt-schema/authoring/references';
import { yamlString } from '../../bindings/dt-schema/authoring/yaml-edits';
import { type Json, type JsonPath, listOf, member, memberAt } from '../../base/json';
import { parseYaml, YamlDocument } from '../../text/yaml-document';
import { textOf } from '../../text/source-file';
import type { Completion } from '../language-support';
import { escapeSnippet } from '../snippet-syntax';
import type { BindingFile } from './binding-file';
import { KEYWORDS, type Level, levelsOf, snippetAfter } from './keywords';
import { membersAt, standardMembers } from './node-members';
import { contentAt, subjectPath } from './schema-paths';
import { referenceItems } from './reference-completion';
import { schemaMarkdown } from './schema-markdown';
import { aligned, snippetsFor } from './snippets';
import { type TypingPlace, typingPlaceAt } from './typing-place';

const NODE_KEYWORDS = ['properties', 'patternProperties', 'required', ...CLOSINGS];
const BOOLEAN_KEYWORDS = /^(deprecated|uniqueItems|select|additionalItems|(additional|unevaluated)Properties)$/;
const WITH_CHOICES = ['$id', '$schema', '$ref', 'type', 'required', 'properties'];
/** The properties that most bindings list. The core schemas match some of them only by a pattern. */
const USUAL_NAMES = `compatible reg reg-names interrupts interrupt-names clocks clock-names resets reset-names
  power-domains dmas dma-names #address-cells #size-cells ranges $nodename`.split(/\s+/);

export function completion(binding: BindingFile, offset: number): Completion[] {
  const place = typingPlaceAt(binding.text.file, offset);
  if (!place) return [];
  const completer = new Completer(binding, place);
  const { path, key } = place;
  if (key !== undefined) return completer.valuesOf(key);
  switch (contentAt(path)) {
    case 'keywords':
      return completer.keywords();
    case 'names':
      return completer.propertyNames();
    case 'required':
      return typeof path.at(-1) === 'number' ? completer.requiredNames(path.slice(0, -1)) : [];
    default:
      return path.at(-2) === 'enum' ? completer.compatibles() : [];
  }
}

class Completer {
  /** The parsed file, without the word being typed if that breaks the YAML. */
  private readonly root: Json | undefined;

  constructor(
    private readonly binding: BindingFile,
    private readonly place: TypingPlace,
  ) {
    const { file, value } = binding.text;
    const without = ({ start, end }: TypingPlace['word']): Json | undefined => {
      const document = parseYaml(file.text.slice(0, start) + file.text.slice(end));
      return document instanceof YamlDocument ? document.value : undefined;
    };
    this.root = value ?? without(place.word) ?? without(file.lineSpanAt(place.word.start));
  }

  keywords(): Completion[] {
    const { path, siblings, word, hasColon } = this.place;
    const levels = this.levels();
    const fits = (name: string): boolean =>
      !siblings.includes(name) &&
      (!['then', 'else'].includes(name) || siblings.includes('if')) &&
      !(CLOSINGS.includes(name) && siblings.some((other) => CLOSINGS.includes(other)));
    const items = [...KEYWORDS]
      .filter(([name]) => fits(name) && levelsOf(name).some((level) => levels.includes(level)))
      .map(([name, meaning]): Completion => {
        const text = hasColon ? name : aligned(`${escapeSnippet(name)}:${snippetAfter(name)}`, word);
        const continues = !hasColon && WITH_CHOICES.includes(name);
        const documentation = (): string => meaning;
        return { label: name, kind: 'keyword', span: word, text, isSnippet: !hasColon, continues, documentation };
      });
    if (hasColon) return items;
    const isNew = path.length === 0 && siblings.length === 0;
    const takesCondition = subjectPath(path).length === 0 && !siblings.includes('if');
    return [
      ...(isNew ? snippetsFor('file', this.binding, word) : []),
      ...items,
      ...(takesCondition && !isNew ? snippetsFor('node', this.binding, word) : []),
    ];
  }

  propertyNames(): Completion[] {
    const { path, siblings, word, hasColon } = this.place;
    const { own, inherited } = membersAt(this.binding, this.root, path.slice(0, -1));
    const standard = standardMembers(this.binding);
    const names = new Set([...own.keys(), ...inherited.keys(), ...USUAL_NAMES, ...standard.keys()]);
    const items = [...names]
      .filter((name) => !siblings.includes(name))
      .map((name) => {
        const item = this.nameItem(name, inherited.get(name) ?? own.get(name) ?? standard.get(name));
        if (hasColon) return item;
        const body = path.at(-1) === 'properties' ? this.bodyFor(name, inherited.has(name), own.has(name)) : '\n  $0';
        return { ...item, text: aligned(`${escapeSnippet(item.text)}:${body}`, word), isSnippet: true };
      });
    const takesSnippets = !hasColon && path.at(-1) === 'properties';
    return [...items, ...(takesSnippets ? snippetsFor('properties', this.binding, word) : [])];
  }

  /** `list` is the path of `required`, or of a property under `dependencies`. */
  requiredNames(list: JsonPath): Completion[] {
    const { own, inherited } = membersAt(this.binding, this.root, list.slice(0, list.at(-1) === 'required' ? -1 : -2));
    const typed = textOf(this.place.word).replace(/['"]/g, '');
    const listed = listOf(memberAt(this.root, list)).filter((name) => name !== typed);
    return [...new Set([...own.keys(), ...inherited.keys()])]
      .filter((name) => !listed.includes(name) && name !== '$nodename')
      .map((name) => this.nameItem(name, own.get(name) ?? inherited.get(name)));
  }

  valuesOf(key: string): Completion[] {
    const { path, word, inFlow } = this.place;
    const content = contentAt(path);
    if (inFlow && contentAt([...path, key, 0]) === 'required') return this.requiredNames([...path, key]);
    if (content === 'names' || content === 'definitions') return this.values(['true', 'false']);
    if (content !== 'keywords') return [];
    if (key === '$ref') return referenceItems(this.binding, this.root, word, !this.levels().includes('value'));
    if (key === '$id') return this.values([`${this.binding.home.id}#`]);
    if (key === '$schema') return this.values([CORE_META_SCHEMA, CORE_META_SCHEMA.replace('core', 'base')]);
    if (key === 'type') return this.values(['object', 'boolean']);
    if (key === 'const' || (key === 'enum' && inFlow)) return this.compatibles();
    return BOOLEAN_KEYWORDS.test(key) ? this.values(['false', 'true']) : [];
  }

  /** In a condition, the binding's own compatible strings. */
  compatibles(): Completion[] {
    const { path, inFlow } = this.place;
    if (path[0] === 'properties' || !subjectPath(path).includes('compatible')) return [];
    const names = stringsIn(memberAt(this.root, ['properties', 'compatible']));
    return this.values([...new Set(names)].map((name) => yamlString(name, inFlow)));
  }

  private values(texts: string[]): Completion[] {
    return texts.map((text) => ({ label: text, kind: 'value', span: this.place.word, text }));
  }

  private nameItem(name: string, schema: Referent | undefined): Completion {
    const { word, inFlow } = this.place;
    return {
      label: name,
      kind: 'property',
      span: word,
      text: yamlString(name, inFlow),
      filterText: /^['"]?/.exec(textOf(word))![0] + name,
      detail: this.binding.typeNamesOf(name) || undefined,
      documentation: () => schema && schemaMarkdown(schema, this.binding.references),
    };
  }

  /** The snippet that follows the colon of such a property. */
  private bodyFor(name: string, isInherited: boolean, isListed: boolean): string {
    const [type] = this.binding.library?.typesOf(name) ?? [];
    if (isListed) return '\n  $0';
    if (isInherited || type?.kind === 'flag' || name === 'ranges') return ' ${0:true}';
    if (name === '$nodename') return "\n  pattern: '^$0\\$'";
    if (name === 'compatible' || /^#.*-cells$/.test(name)) return '\n  const: $0';
    if (name.endsWith('-names')) return '\n  items:\n    - const: $0';
    return type?.isList ? '\n  maxItems: ${0:1}' : '\n  $0';
  }

  /** Whether the schema at the cursor describes a node or a property. It may be either until a keyword tells. */
  private levels(): Level[] {
    const { path, siblings } = this.place;
    const subject = subjectPath(path);
    if (subject.length === 0) return [path.length === 0 ? 'top' : 'node'];
    const schema = memberAt(this.root, subject);
    const reference = String(member(schema, '$ref') ?? '');
    const isTyped = reference.includes('types.yaml') || member(schema, 'type') === 'boolean';
    const isNode = member(schema, 'type') === 'object' || reference.includes('graph.yaml');
    if (isNode || NODE_KEYWORDS.some((keyword) => siblings.includes(keyword))) return ['node'];
    const name = String(subject.at(-1));
    const isValue = isTyped || ['items', 'contains', ...USUAL_NAMES].includes(name);
    return isValue ? ['value'] : ['value', 'node'];
  }
}

function stringsIn(schema: Json | undefined): string[] {
  return schemasIn(schema)
    .flatMap(({ schema: { const: one, enum: several } }) => [one, ...listOf(several)])
    .filter((name) => typeof name === 'string');
}
