import { join } from 'node:path';
import { perObject, remembered } from '../../base/remembered';
import { BindingText } from '../../bindings/dt-schema/authoring/binding-text';
import { checkBinding } from '../../bindings/dt-schema/authoring/check-binding';
import { examplePathOf } from '../../bindings/dt-schema/authoring/example-source';
import { MetaSchemas } from '../../bindings/dt-schema/authoring/meta-schemas';
import { misspeltNames } from '../../bindings/dt-schema/authoring/misspelt-names';
import { BINDING_RULES } from '../../bindings/dt-schema/authoring/rules';
import { type BindingLibrary, SchemaFolderError } from '../../bindings/dt-schema/binding-library';
import { failsCheck, type Finding, type Source } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { readYamlNodes } from '../../syntax/yaml-nodes';
import type { SourceFile, Span } from '../../text/source-file';
import type { DtsSupport } from '../dts/dts-support';
import type { FoldingRange } from '../folding';
import type {
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  SemanticToken,
  Services,
  Signature,
  Target,
} from '../language-support';
import type { OutlineSymbol } from '../outline';
import { BindingFile } from './binding-file';
import { completion } from './completion';
import { completionInYaml, foldingInYaml, hintsInYaml, inYaml, outlineInYaml, targetsInYaml } from './example-answers';
import { exampleFindings } from './example-findings';
import { hover } from './hover';
import { definition, references } from './navigation';
import { isBinding } from './recognition';
import { foldingRanges, outline } from './structure';

export class BindingSupport implements LanguageSupport {
  /** Caches open files only, or the command would keep the compiled examples of thousands of bindings. */
  private readonly opened = new WeakMap<SourceFile, BindingFile>();
  private readonly cachedFindings = perObject((binding: BindingFile) => this.findingsOf(binding, binding.library));
  readonly generatedPathOf = examplePathOf;

  constructor(
    private readonly services: Services,
    private readonly dts: DtsSupport,
  ) {}

  handles(file: SourceFile): boolean {
    return isBinding(this.services.workspace, file);
  }

  async check(file: SourceFile, sources: readonly Source[]): Promise<Finding[]> {
    const binding = await this.open(file);
    if (!sources.includes('binding') && !sources.includes('schema')) return this.findingsOf(binding, undefined);
    await binding.waitForLibrary();
    return this.findingsOf(binding, binding.library);
  }

  async diagnostics(file: SourceFile): Promise<Finding[]> {
    return this.cachedFindings(await this.open(file));
  }

  async completion(file: SourceFile, offset: number): Promise<CompletionList> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    if (!place) return { items: completion(binding, offset) };
    return completionInYaml(binding.examples, this.dts.completion(...place), offset);
  }

  async hover(file: SourceFile, offset: number): Promise<Hover | undefined> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    return place ? inYaml(binding.examples, [await this.dts.hover(...place)])[0] : hover(binding, offset);
  }

  async definition(file: SourceFile, offset: number): Promise<Target[]> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    return place ? targetsInYaml(binding.examples, this.dts.definition(...place)) : definition(binding, offset);
  }

  async declaration(file: SourceFile, offset: number): Promise<Target[]> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    return place ? targetsInYaml(binding.examples, this.dts.declaration(...place)) : [];
  }

  async implementation(file: SourceFile, offset: number): Promise<Target[]> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    return place ? targetsInYaml(binding.examples, await this.dts.implementation(...place)) : [];
  }

  async highlights(file: SourceFile, offset: number): Promise<{ span: Span; isDeclaration: boolean }[]> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    return place ? inYaml(binding.examples, this.dts.highlights(...place)) : [];
  }

  async signature(file: SourceFile, offset: number): Promise<Signature | undefined> {
    const place = (await this.open(file)).placeInExamples(offset);
    return place && this.dts.signature(...place);
  }

  async references(file: SourceFile, offset: number, withDeclaration: boolean): Promise<Span[]> {
    const binding = await this.open(file);
    const place = binding.placeInExamples(offset);
    const spans = place && (await this.dts.references(...place, withDeclaration));
    if (spans) return spans.flatMap((span) => binding.examples.spanOf(span) ?? []);
    // A partial list would look complete, so this one request waits for the index.
    await binding.waitForLibrary();
    return references(binding, offset, withDeclaration);
  }

  async links(file: SourceFile): Promise<{ span: Span; path: string }[]> {
    const binding = await this.open(file);
    const { examples } = binding;
    return examples.isEmpty ? [] : inYaml(examples, this.dts.links(binding.analyseExamples().entry));
  }

  async semanticTokens(file: SourceFile): Promise<SemanticToken[]> {
    const binding = await this.open(file);
    const { examples } = binding;
    return examples.isEmpty ? [] : inYaml(examples, this.dts.semanticTokens(binding.analyseExamples().entry));
  }

  async inlayHints(visible: Span): Promise<InlayHint[]> {
    const binding = await this.open(visible.file);
    if (binding.examples.isEmpty) return [];
    const file = binding.analyseExamples().entry;
    return hintsInYaml(binding.examples, this.dts.inlayHints({ file, start: 0, end: file.text.length }), visible);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    const { text, examples } = await this.open(file);
    return outline(text, outlineInYaml(examples, await this.dts.outline(examples.file)));
  }

  async folding(file: SourceFile): Promise<FoldingRange[]> {
    const { text, examples } = await this.open(file);
    return foldingRanges(text, foldingInYaml(examples, await this.dts.folding(examples.file), file));
  }

  private async open(file: SourceFile): Promise<BindingFile> {
    const { workspace } = this.services;
    const trees = await this.services.syntax();
    await trees.loadLanguage('yaml');
    const known = this.opened.get(file);
    if (known?.revision === workspace.files.revision) return known;
    const binding = new BindingFile(workspace, known?.text ?? new BindingText(file, readYamlNodes(trees, file)));
    if (workspace.files.isOpen(file.path)) this.opened.set(file, binding);
    else trees.close(file.path);
    return binding;
  }

  private findingsOf(binding: BindingFile, library: BindingLibrary | undefined): Finding[] {
    const { text, home, settings, workspace } = binding;
    const { files } = workspace;
    const own = checkBinding(text, {
      files,
      id: home.id,
      layoutConfig: files.tryRead(join(home.root, '.yamllint')),
      metaSchemas: this.metaSchemasFor(settings.schemas),
      catalog: binding.isIndexed ? library?.catalog : undefined,
    });
    // `broken-binding` is meant for boards. Show it here only if checkBinding found no cause.
    const isExplained = own.some(
      ({ severity, code }) => severity === 'error' || code === BINDING_RULES.danglingReference.code,
    );
    // dt-validate picks either of two conflicting types at random, so report the conflict but no type error.
    const conflicting = own.filter((each) => each.code === BINDING_RULES.typeConflict.code && failsCheck(each));
    const ofExamples = exampleFindings(binding, library).filter(({ code, property }) =>
      code === 'type'
        ? !conflicting.some((each) => each.property === property)
        : code !== 'broken-binding' || !isExplained,
    );
    const found = [...own, ...ofExamples];
    if (library) found.push(...misspeltNames(text, found, library.catalog));
    return applyPolicy(found, settings.severity).sort((one, other) => one.span.start - other.span.start);
  }

  private readonly metaSchemasFor = remembered(Infinity, (choice): MetaSchemas => {
    try {
      return new MetaSchemas(choice, this.services.workspace.files);
    } catch (error) {
      // Opening the library has told the user about the setting.
      if (error instanceof SchemaFolderError && choice !== 'builtin') return this.metaSchemasFor('builtin');
      throw error;
    }
  });
}
