import { join } from 'node:path';
import { BindingText } from '../../bindings/dt-schema/authoring/binding-text';
import { checkBinding } from '../../bindings/dt-schema/authoring/check-binding';
import { MetaSchemas } from '../../bindings/dt-schema/authoring/meta-schemas';
import { misspeltNames } from '../../bindings/dt-schema/authoring/misspelt-names';
import { BINDING_RULES } from '../../bindings/dt-schema/authoring/rules';
import { type BindingLibrary, SchemaFolderError } from '../../bindings/dt-schema/binding-library';
import { failsCheck, type Finding, type Source } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { readYamlNodes } from '../../syntax/yaml-nodes';
import type { SourceFile, Span } from '../../text/source-file';
import type { FoldingRange } from '../folding';
import type { Services } from '../language-service';
import type {
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  SemanticToken,
  Signature,
  Target,
} from '../language-support';
import type { OutlineSymbol } from '../outline';
import { BindingFile } from './binding-file';
import { completion } from './completion';
import { ExampleFeatures } from './example-features';
import { exampleFindings } from './example-findings';
import { hover } from './hover';
import { definition, references } from './navigation';
import { isBinding } from './recognition';
import { foldingRanges, outline } from './structure';

interface Opened {
  version: number;
  binding: BindingFile;
  examples: ExampleFeatures;
  findings?: Finding[];
}

export class BindingSupport implements LanguageSupport {
  /** Only for files that are open, since the command would keep a compiled example for each of thousands. */
  private readonly opened = new WeakMap<SourceFile, Opened>();
  private readonly metaSchemas = new Map<string, MetaSchemas>();

  constructor(
    private readonly services: Services,
    private readonly dts: LanguageSupport,
  ) {}

  handles(file: SourceFile): boolean {
    return isBinding(this.services.workspace, file);
  }

  async check(file: SourceFile, sources: readonly Source[]): Promise<Finding[]> {
    const { binding } = await this.open(file);
    const needsLibrary = sources.includes('binding') || sources.includes('schema');
    const library = needsLibrary ? await binding.workspace.libraries.open(binding.tree, binding.settings) : undefined;
    return this.findingsOf(binding, library);
  }

  async diagnostics(file: SourceFile): Promise<Finding[]> {
    const opened = await this.open(file);
    return (opened.findings ??= this.findingsOf(opened.binding, opened.binding.library));
  }

  async completion(file: SourceFile, offset: number): Promise<CompletionList> {
    const { binding, examples } = await this.open(file);
    return examples.holds(offset) ? examples.completion(offset) : { items: completion(binding, offset) };
  }

  async hover(file: SourceFile, offset: number): Promise<Hover | undefined> {
    const { binding, examples } = await this.open(file);
    return examples.holds(offset) ? examples.hover(offset) : hover(binding, offset);
  }

  async definition(file: SourceFile, offset: number): Promise<Target[]> {
    const { binding, examples } = await this.open(file);
    return examples.holds(offset) ? examples.targets('definition', offset) : definition(binding, offset);
  }

  async declaration(file: SourceFile, offset: number): Promise<Target[]> {
    return (await this.open(file)).examples.targets('declaration', offset);
  }

  async implementation(file: SourceFile, offset: number): Promise<Target[]> {
    return (await this.open(file)).examples.targets('implementation', offset);
  }

  async highlights(file: SourceFile, offset: number): Promise<{ span: Span; isDeclaration: boolean }[]> {
    return (await this.open(file)).examples.highlights(offset);
  }

  async links(file: SourceFile): Promise<{ span: Span; path: string }[]> {
    return (await this.open(file)).examples.links();
  }

  async semanticTokens(file: SourceFile): Promise<SemanticToken[]> {
    return (await this.open(file)).examples.semanticTokens();
  }

  async references(file: SourceFile, offset: number, withDeclaration: boolean): Promise<Span[]> {
    const { binding, examples } = await this.open(file);
    if (examples.holds(offset)) return examples.references(offset, withDeclaration);
    // A list that lacks some would pass for the whole answer, so this one request waits for the index.
    await binding.workspace.libraries.open(binding.tree, binding.settings);
    return references(binding, offset, withDeclaration);
  }

  async signature(file: SourceFile, offset: number): Promise<Signature | undefined> {
    return (await this.open(file)).examples.signature(offset);
  }

  async inlayHints(visible: Span): Promise<InlayHint[]> {
    return (await this.open(visible.file)).examples.inlayHints(visible);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    const { binding, examples } = await this.open(file);
    return outline(binding.text, await examples.outline());
  }

  async folding(file: SourceFile): Promise<FoldingRange[]> {
    const { binding, examples } = await this.open(file);
    return foldingRanges(binding.text, await examples.folding());
  }

  private async open(file: SourceFile): Promise<Opened> {
    const { workspace } = this.services;
    const trees = await this.services.syntax();
    await trees.loadLanguage('yaml');
    const known = this.opened.get(file);
    if (known?.version === workspace.version) return known;
    const binding = new BindingFile(
      workspace,
      known?.binding.text ?? new BindingText(file, readYamlNodes(trees, file)),
    );
    const opened = { version: workspace.version, binding, examples: new ExampleFeatures(this.dts, binding) };
    if (workspace.files.isOpen(file.path)) this.opened.set(file, opened);
    else trees.close(file.path);
    return opened;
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
    // The library's word on a broken binding is for boards. Here it only adds what the rules above didn't find.
    const isExplained = own.some(
      ({ severity, code }) => severity === 'error' || code === BINDING_RULES.danglingReference.code,
    );
    // Which of two conflicting types dt-validate reads a value as changes from run to run, so the conflict stands alone.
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

  private metaSchemasFor(choice: string): MetaSchemas {
    try {
      if (!this.metaSchemas.has(choice))
        this.metaSchemas.set(choice, new MetaSchemas(choice, this.services.workspace.files));
      return this.metaSchemas.get(choice)!;
    } catch (error) {
      // Opening the library has told the user about the setting.
      if (error instanceof SchemaFolderError && choice !== 'builtin') return this.metaSchemasFor('builtin');
      throw error;
    }
  }
}
