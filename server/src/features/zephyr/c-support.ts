// Devicetree macros in the C files of a Zephyr application. All else in them is left to the C extension.
import { join } from 'node:path';
import { remembered } from '../../base/remembered';
import type { MemberDescription } from '../../bindings/descriptions';
import { locate, nameExtent, nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { C_FILES, hasKind } from '../../files/file-kinds';
import type { Finding } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { asZephyrTree } from '../../project/trees/zephyr/zephyr';
import { SourceFile } from '../../text/source-file';
import { memberMarkdown } from '../dts/binding-quotes';
import { nodeMarkdown } from '../dts/hover/node';
import { propertyMarkdown } from '../dts/hover/property';
import type { Query } from '../dts/query';
import type { Completion, CompletionList, Hover, LanguageSupport, Services, Target } from '../language-support';
import { inlineCode, paragraphs } from '../markdown';
import { cSourceOf, type Term } from './c-source';
import { missingDevices } from './missing-devices';
import { cName, NodeMacros, propertyNamed, type Scope } from './node-macros';

const USES_DEVICETREE = /\bDT_|_DT_/;
const MAX_APPLICATIONS = 100;

interface Subject {
  query: Query;
  term: Term;
  scope: Scope;
}

export class ZephyrCSupport implements LanguageSupport {
  readonly claims = { language: 'c', features: ['codeAction', 'completion', 'definition', 'hover'] } as const;
  /** An application needs no overlay, so its target is compiled with an empty one. */
  private readonly emptyOverlayIn = remembered(
    MAX_APPLICATIONS,
    (folder) => new SourceFile(join(folder, '<application>.overlay'), ''),
  );

  constructor(private readonly services: Services) {}

  handles({ path }: Pick<SourceFile, 'path'>): boolean {
    return (
      hasKind(path, C_FILES) &&
      asZephyrTree(this.services.workspace.treeOf(path))?.applicationAround(path) !== undefined
    );
  }

  async check(file: SourceFile): Promise<Finding[]> {
    return this.diagnostics(file);
  }

  diagnostics(file: SourceFile): Finding[] {
    const query = file.text.includes('_DT_') ? this.queryFor(file, true) : undefined;
    if (!query || query.compilation.incomplete) return [];
    const findings = missingDevices(cSourceOf(file), query.compilation, query.analysis.target.name!);
    return applyPolicy(findings, this.services.workspace.settingsOf(file.path).severity);
  }

  hover(file: SourceFile, offset: number): Hover | undefined {
    const subject = this.subjectAt(file, offset);
    const markdown = subject && markdownOf(subject, subject.term.name);
    if (!markdown) return undefined;
    const span = cSourceOf(file).nameSpanOf(subject.term);
    return { span, markdown: paragraphs(markdown, `On ${inlineCode(subject.query.analysis.target.name!)}`) };
  }

  definition(file: SourceFile, offset: number): Target[] {
    const subject = this.subjectAt(file, offset);
    if (!subject) return [];
    const { query, term, scope } = subject;
    const origin = cSourceOf(file).nameSpanOf(term);
    const node = 'nodes' in scope ? scope.nodes.get(term.name) : undefined;
    const property = 'node' in scope ? propertyNamed(scope.node, term.name) : undefined;
    const extent = node
      ? (node.labels.find(({ name }) => cName(name) === term.name) ?? nodeExtent(node))
      : property && nameExtent(property);
    const span = extent
      ? locate(query.compilation, extent)
      : 'node' in scope
        ? memberNamed(query, scope.node, term.name)?.rule()
        : undefined;
    return span ? [{ span, origin }] : [];
  }

  completion(file: SourceFile, offset: number): CompletionList {
    const subject = this.subjectAt(file, offset);
    if (!subject) return { items: [] };
    const { query, term, scope } = subject;
    const span = term.name ? cSourceOf(file).nameSpanOf(term) : { file, start: offset, end: offset };
    const item = (label: string, kind: Completion['kind'], detail?: string): Completion => ({
      label,
      kind,
      detail,
      span,
      text: label,
    });
    if ('node' in scope) {
      const defaults = query.bindings?.describeNode(query.compilation, scope.node).properties() ?? [];
      const names = [
        ...scope.node.properties.keys(),
        ...defaults.flatMap((each) => (each.default !== undefined || each.type?.kind === 'flag' ? each.name : [])),
      ];
      // These get no macro.
      return {
        items: [...new Set(names)]
          .filter((name) => !/^#|-map$/.test(name))
          .map((name) => item(cName(name), 'property', name)),
      };
    }
    const nodes = [...scope.nodes].sort(([, one], [, other]) => Number(other.enabled) - Number(one.enabled));
    return {
      items: nodes.map(([name, node]) => item(name, 'node', node.enabled ? node.path : `${node.path}, disabled`)),
    };
  }

  private subjectAt(file: SourceFile, offset: number): Subject | undefined {
    const source = USES_DEVICETREE.test(file.text) ? cSourceOf(file) : undefined;
    const term = source?.termAt(offset);
    const query = term && USES_DEVICETREE.test(term.caller?.name ?? '') ? this.queryFor(file, false) : undefined;
    const scope = query && new NodeMacros(source!, query.compilation.tree).scopeOf(term!);
    return scope && { query, term: term!, scope };
  }

  /** For the application's target. If it need not be certain, one that the application has an overlay for will do. */
  private queryFor(file: SourceFile, mustBeCertain: boolean): Query | undefined {
    const { workspace } = this.services;
    const application = asZephyrTree(workspace.treeOf(file.path))!.applicationAround(file.path)!;
    const chosen = workspace.boards.lastChosenIn(application.folder);
    const name = chosen ?? (mustBeCertain ? application.certainTarget : application.likelyTarget);
    if (name === undefined || (mustBeCertain && !application.alwaysCompiles(file.path))) return undefined;
    const entry = this.emptyOverlayIn(application.folder);
    const analysis = workspace.analyses.get(entry, { entry: entry.path, isFragment: false, name });
    const bindings = workspace.libraries.ifReadyFor(analysis);
    return { workspace, analysis, compilation: analysis.compilation, bindings, file: entry, offset: 0 };
  }
}

function memberNamed({ bindings, compilation }: Query, node: DtNode, name: string): MemberDescription | undefined {
  return bindings
    ?.describeNode(compilation, node)
    .properties()
    .find((member) => cName(member.name) === name);
}

function markdownOf({ query, scope }: Subject, name: string): string | undefined {
  if ('nodes' in scope) return scope.nodes.has(name) ? nodeMarkdown(query, scope.nodes.get(name)!) : undefined;
  const statement = propertyNamed(scope.node, name)?.statement;
  if (statement) return propertyMarkdown(query, scope.node, statement);
  const member = memberNamed(query, scope.node, name);
  return (
    member &&
    paragraphs(`${inlineCode(member.name)} is not set in ${inlineCode(scope.node.path)}.`, memberMarkdown(member))
  );
}
