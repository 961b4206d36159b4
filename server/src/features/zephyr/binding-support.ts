// Language support for Zephyr's binding files.
import { basename } from 'node:path';
import { BINDING_KEYS, PROPERTY_KEYS } from '../../bindings/zephyr/binding-shape';
import type { Binding } from '../../bindings/zephyr/binding';
import type { Catalog } from '../../bindings/zephyr/catalog';
import { describeProperty } from '../../bindings/zephyr/describe';
import { FILTER_KEYS } from '../../bindings/zephyr/entries';
import { factsOf, TYPE_NAMES } from '../../bindings/zephyr/property-types';
import type { ZephyrBindings } from '../../bindings/zephyr/zephyr-bindings';
import { fileKind } from '../../files/file-kinds';
import type { Finding } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { asZephyrTree } from '../../project/trees/zephyr/zephyr';
import { SourceFile, type Span, spanTouches, textOf } from '../../text/source-file';
import { type TypingPlace, typingPlaceAt } from '../binding-files/typing-place';
import { memberMarkdown } from '../dts/binding-quotes';
import type { Completion, CompletionList, Hover, LanguageSupport, Services, Target } from '../language-support';
import { inlineCode, paragraphs, prose } from '../markdown';

const IN_BINDINGS_FOLDER = /[\\/]dts[\\/]bindings[\\/]/;
const INCLUDED_NAME = /[\w,.+-]+\.ya?ml\b/g;

type Choice = Pick<Completion, 'label' | 'kind' | 'detail' | 'documentation'>;

export class ZephyrBindingSupport implements LanguageSupport {
  readonly claims = {
    language: 'yaml',
    features: ['codeAction', 'completion', 'definition', 'documentLink', 'hover'],
  } as const;

  constructor(private readonly services: Services) {}

  handles({ path }: Pick<SourceFile, 'path'>): boolean {
    return (
      IN_BINDINGS_FOLDER.test(path) && fileKind(path) === 'yaml' && !!asZephyrTree(this.services.workspace.treeOf(path))
    );
  }

  async check(file: SourceFile): Promise<Finding[]> {
    return this.diagnostics(file);
  }

  diagnostics(file: SourceFile): Finding[] {
    const own = this.bindingsOf(file)
      .problemsOf(file)
      .filter(({ span }) => span.file.path === file.path);
    return applyPolicy(own, this.services.workspace.settingsOf(file.path).severity);
  }

  /** Each file name that stands in an `include`. */
  links(file: SourceFile): { span: Span; path: string }[] {
    const { catalog } = this.bindingsOf(file);
    return [...file.text.matchAll(INCLUDED_NAME)].flatMap(({ 0: name, index }) => {
      const included = catalog.fileNamed(name);
      const place = included && typingPlaceAt(file, index + 1);
      return place && isInInclude(place)
        ? { span: { file, start: index, end: index + name.length }, path: included.path }
        : [];
    });
  }

  /** To an included file, or from a property to where an included file declares it. */
  definition(file: SourceFile, offset: number): Target[] {
    const link = this.links(file).find(({ span }) => spanTouches(span, file, offset));
    const included = link && this.services.workspace.files.tryRead(link.path);
    if (included) return [{ span: { file: included, start: 0, end: 0 }, origin: link.span }];
    const place = typingPlaceAt(file, offset);
    const span = place && this.propertyAt(file, place)?.rule();
    return span ? [{ span, origin: place.word }] : [];
  }

  hover(file: SourceFile, offset: number): Hover | undefined {
    const place = typingPlaceAt(file, offset);
    if (!place) return undefined;
    const link = this.links(file).find(({ span }) => spanTouches(span, file, offset));
    if (link) return { span: link.span, markdown: includeMarkdown(this.bindingsOf(file).catalog, basename(link.path)) };
    const property = this.propertyAt(file, place);
    const keys = place.key === undefined ? keysAt(levelOf(place).path) : {};
    const markdown = property ? memberMarkdown(property) : Object.hasOwn(keys, wordOf(place)) && keys[wordOf(place)];
    return markdown ? { span: place.word, markdown } : undefined;
  }

  completion(file: SourceFile, offset: number): CompletionList {
    const place = typingPlaceAt(file, offset);
    if (!place) return { items: [] };
    const isKey = place.key === undefined && !isInList(place);
    const choices = this.choicesAt(file, place).filter(({ label }) => !isKey || !place.siblings.includes(label));
    const textFor = (label: string): string =>
      (label.startsWith('#') ? `"${label}"` : label) + (isKey && !place.hasColon ? ': ' : '');
    return { items: choices.map((choice) => ({ ...choice, span: place.word, text: textFor(choice.label) })) };
  }

  private choicesAt(file: SourceFile, place: TypingPlace): Choice[] {
    const { catalog } = this.bindingsOf(file);
    const { path } = levelOf(place);
    const value = (label: string): Choice => ({ label, kind: 'value' });
    const listKey = place.key ?? path.findLast((step) => typeof step === 'string');
    if (FILTER_KEYS.includes(listKey!) || (place.key === undefined && path.join() === 'properties')) {
      const specs = [...(this.bindingAt(file, place)?.properties.values() ?? [])].map(describeProperty);
      return specs.map((member) => ({
        label: member.name,
        kind: 'property',
        detail: member.type?.name,
        documentation: () => memberMarkdown(member),
      }));
    }
    if (isInInclude(place) && (place.key !== undefined || place.siblings.length === 0)) {
      const names = [...catalog.fileNames()].filter((name) => name !== basename(file.path));
      return names.map((label) => ({ label, kind: 'file', documentation: () => includeMarkdown(catalog, label) }));
    }
    if (place.key === 'type') return TYPE_NAMES.map((type) => ({ ...value(type), detail: factsOf(type).wanted }));
    if (place.key === 'required' || place.key === 'deprecated') return ['true', 'false'].map(value);
    if (place.key !== undefined) return [];
    return Object.entries(keysAt(path)).map(([label, about]) => ({
      label,
      kind: 'keyword',
      documentation: () => about,
    }));
  }

  private propertyAt(file: SourceFile, place: TypingPlace): ReturnType<typeof describeProperty> | undefined {
    const isName = place.key === undefined && levelOf(place).path.join() === 'properties';
    const spec = isName ? this.bindingAt(file, place, false)?.properties.get(wordOf(place)) : undefined;
    return spec && describeProperty(spec);
  }

  /** The binding or child binding around the cursor. The line being typed is rarely valid, so it is left out. */
  private bindingAt(file: SourceFile, place: TypingPlace, isTyping = true): Binding | undefined {
    const { start, end } = file.lineSpanAt(place.word.start);
    const { catalog } = this.bindingsOf(file);
    const asTyped = catalog.read(file).binding;
    const rest = (): SourceFile =>
      new SourceFile(file.path, file.text.slice(0, start) + ' '.repeat(end - start) + file.text.slice(end));
    let binding = isTyping ? (catalog.read(rest()).binding ?? asTyped) : asTyped;
    for (let depth = levelOf(place).depth; depth > 0; depth--) binding = binding?.child;
    return binding;
  }

  private bindingsOf({ path }: SourceFile): ZephyrBindings {
    return asZephyrTree(this.services.workspace.treeOf(path))!.bindingsAround(path);
  }
}

/** The path within the innermost child binding, and how deep that one is. */
function levelOf({ path }: TypingPlace): { path: TypingPlace['path']; depth: number } {
  const depth = [...path, undefined].findIndex((step) => step !== 'child-binding');
  return { path: path.slice(depth), depth };
}

function keysAt(path: TypingPlace['path']): Record<string, string> {
  if (path.length === 0) return BINDING_KEYS;
  if (path[0] === 'include') return INCLUDE_KEYS;
  return path.length === 2 && path[0] === 'properties' ? PROPERTY_KEYS : {};
}

const INCLUDE_KEYS = {
  name: 'The name of the file to include.',
  'property-allowlist': 'Only these of its properties are included.',
  'property-blocklist': 'These of its properties are left out.',
  'child-binding': 'The same filters, for the properties of its child binding.',
};

function isInInclude(place: TypingPlace): boolean {
  const { path } = levelOf(place);
  return path.length === 0
    ? place.key === 'include'
    : path[0] === 'include' && path.length <= 2 && (place.key ?? 'name') === 'name';
}

function isInList(place: TypingPlace): boolean {
  return place.inFlow || (typeof place.path.at(-1) === 'number' && place.siblings.length === 0);
}

function wordOf({ word }: TypingPlace): string {
  return textOf(word).replace(/["']/g, '');
}

function includeMarkdown(catalog: Catalog, name: string): string {
  const file = catalog.fileNamed(name);
  const binding = file && catalog.read(file).binding;
  const description = binding?.entry.members?.get('description')?.value;
  const names = [...(binding?.properties.keys() ?? [])];
  return paragraphs(
    prose(typeof description === 'string' ? description : undefined),
    names.length > 0 && `Properties: ${names.map(inlineCode).join(', ')}`,
  );
}
