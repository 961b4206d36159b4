// The bindings of one Zephyr target.
import { atOnce } from '../../base/steps';
import { type Compilation, derive } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import type { FileIndex } from '../../files/file-index';
import type { FileStore } from '../../files/file-store';
import type { Finding } from '../../findings/finding';
import type { SourceFile } from '../../text/source-file';
import type { Bindings } from '../bindings';
import type { CompatibleDescription, NodeDescription } from '../descriptions';
import type { ValueType } from '../value-type';
import { cellNames, specifierSpace } from './binding';
import { Catalog, vendorListsIn, vendorsIn } from './catalog';
import { describeCompatible, describeNode } from './describe';
import { compatiblesOf, Matches, STANDARD_PROPERTIES } from './matching';
import { valueTypeOf } from './property-types';
import { ZEPHYR_BINDING_RULES } from './rules';
import { validateTree } from './validation/validate-tree';

export interface ZephyrBindingOptions {
  folders: readonly string[];
  /** A module that the build has is not on the disk, so a node without a binding may have one there. */
  lacksBindings: boolean;
  comparesUnitAddresses: boolean;
}

export class ZephyrBindings implements Bindings {
  private known: { catalog: Catalog; revision: number } | undefined;

  constructor(
    private readonly files: FileStore,
    private readonly index: FileIndex<string[]>,
    private readonly options: ZephyrBindingOptions,
  ) {}

  /** With unsaved edits. */
  get catalog(): Catalog {
    const revision = this.files.revisionOf(['yaml']);
    if (this.known?.revision !== revision) {
      const folders = this.options.folders.map((folder) => atOnce(this.index.below(folder)));
      this.known = { catalog: new Catalog(this.files, folders), revision };
    }
    return this.known.catalog;
  }

  get folders(): readonly string[] {
    return this.options.folders;
  }

  get compatibles(): readonly string[] {
    return this.catalog.compatibles;
  }

  matchesIn(compilation: Compilation): Matches {
    const { catalog } = this;
    return derive(compilation, catalog, () => new Matches(catalog, this.options.lacksBindings));
  }

  validate(compilation: Compilation): Finding[] {
    const { folders, comparesUnitAddresses } = this.options;
    const vendors = vendorListsIn(this.files, folders).map(vendorsIn);
    const used = [...new Set(compilation.tree.nodes.flatMap(compatiblesOf))];
    const broken = used.flatMap((compatible) => this.catalog.lookUp(compatible).problems);
    return [
      ...validateTree(compilation, this.matchesIn(compilation), { vendors, comparesUnitAddresses }),
      ...this.certain(broken).filter(({ code }) => code !== ZEPHYR_BINDING_RULES.tokens.code),
    ];
  }

  /** What is wrong with a binding file, or with those that it includes. */
  problemsOf(file: SourceFile): Finding[] {
    const { binding, problems } = this.catalog.read(file);
    const ofCompatible = binding?.compatible === undefined ? [] : this.catalog.lookUp(binding.compatible).problems;
    return this.certain([...problems, ...ofCompatible]);
  }

  describeNode(compilation: Compilation, node: DtNode): NodeDescription {
    const matches = this.matchesIn(compilation);
    return describeNode(matches.of(node).binding, matches.specsOf(node));
  }

  describeNewNode(compatibles: string[]): NodeDescription {
    const binding = compatibles.flatMap((compatible) => this.catalog.lookUp(compatible).bindings).at(0);
    return describeNode(binding, binding?.properties ?? STANDARD_PROPERTIES);
  }

  describeCompatible(compatible: string, compilation?: Compilation, node?: DtNode): CompatibleDescription | undefined {
    const own = compilation && node && this.matchesIn(compilation).of(node).binding;
    const binding = own?.compatible === compatible ? own : this.catalog.lookUp(compatible).bindings.at(0);
    return binding && describeCompatible(binding);
  }

  countNameOf(compilation: Compilation, node: DtNode, property: string): string | undefined {
    const spec = this.matchesIn(compilation).specsOf(node).get(property);
    return spec?.type === 'phandle-array' ? `#${specifierSpace(spec)}-cells` : undefined;
  }

  cellNamesOf(compilation: Compilation, provider: DtNode, countName: string): string[] | undefined {
    const { binding } = this.matchesIn(compilation).of(provider);
    return binding && cellNames(binding, countName.slice(1, -'-cells'.length));
  }

  /** Each binding types its own properties, so only the standard ones have a type everywhere. */
  typesOf(property: string): readonly ValueType[] {
    const type = STANDARD_PROPERTIES.get(property)?.type;
    return type && type !== 'compound' ? [valueTypeOf(type)] : [];
  }

  entryLengthOf(): undefined {
    return undefined;
  }

  /** Each problem once. A missing include may be in a module that is missing too, and explains any other. */
  private certain(problems: Finding[]): Finding[] {
    const lacksInclude =
      this.options.lacksBindings && problems.some(({ code }) => code === ZEPHYR_BINDING_RULES.include.code);
    const kept = problems.filter(
      ({ code, message }) =>
        !lacksInclude || code === ZEPHYR_BINDING_RULES.key.code || message.startsWith('not valid YAML'),
    );
    return [...new Map(kept.map((problem) => [`${problem.span.file.path}:${problem.span.start}`, problem])).values()];
  }
}
