// Language support for boot scripts and environments. UbootSupport hands headers and defconfigs on to it.
import type { Finding, Source } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { filesBelow } from '../../files/walk';
import type { Workspace } from '../../project/workspace';
import type { SourceFile, Span } from '../../text/source-file';
import type { CommandIndex } from '../../uboot/commands/command-index';
import type { Call } from '../../uboot/commands/calls';
import type { CompletionList, Hover, LanguageSupport, Target } from '../language-support';
import type { OutlineSymbol } from '../outline';
import { findingsIn } from './boot-findings';
import { type BootPrograms, LANGUAGE_KINDS } from './boot-programs';
import { shellCompletion } from './completion';
import { shellHover } from './hover';
import { shellDefinition, shellReferences, variableOutline } from './navigation';
import type { BootQuery } from './subject';

export class BootSupport implements LanguageSupport {
  readonly claims = {
    language: 'boot',
    features: ['codeAction', 'completion', 'definition', 'documentSymbol', 'hover', 'references'],
  } as const;

  constructor(
    private readonly workspace: Workspace,
    readonly programs: BootPrograms,
    /** Reads a tree's commands in the background. */
    private readonly startIndexing: (index: CommandIndex) => Promise<void>,
    /** What the tree's `help` prints for a command, as Markdown. */
    private readonly helpOf: (call: Call) => Promise<string>,
  ) {}

  handles(file: SourceFile, languageId = ''): boolean {
    if (Object.hasOwn(LANGUAGE_KINDS, languageId)) this.programs.declare(file, LANGUAGE_KINDS[languageId]);
    return this.programs.kindOf(file) !== undefined;
  }

  filesToCheck(folder: string): string[] {
    const { files } = this.workspace;
    const kinds = [
      'boot-script',
      'environment',
      ...(this.programs.treeOf(folder) ? (['header', 'defconfig'] as const) : []),
    ] as const;
    return filesBelow(files, folder, kinds).filter((path) => {
      const file = files.skim(path);
      return file && (this.handles(file) || this.programs.addsToEnvironment(file));
    });
  }

  async check(file: SourceFile, sources: readonly Source[]): Promise<Finding[]> {
    if (!sources.includes('uboot')) return [];
    await this.programs.treeOf(file.path)?.source.commands.update();
    return this.findings(file);
  }

  async diagnostics(file: SourceFile): Promise<Finding[]> {
    const tree = this.programs.treeOf(file.path);
    if (tree) await this.startIndexing(tree.source.commands);
    return this.findings(file);
  }

  async hover(file: SourceFile, offset: number): Promise<Hover | undefined> {
    return shellHover(await this.query(file, offset), this.helpOf);
  }

  async completion(file: SourceFile, offset: number): Promise<CompletionList> {
    return { items: shellCompletion(await this.query(file, offset), this.programs.kindOf(file)) };
  }

  async definition(file: SourceFile, offset: number): Promise<Target[]> {
    return shellDefinition(await this.query(file, offset));
  }

  async references(file: SourceFile, offset: number, withDeclaration: boolean): Promise<Span[]> {
    return shellReferences(await this.query(file, offset), withDeclaration);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    return variableOutline((await this.programs.of(file))[0], file);
  }

  private async query(file: SourceFile, offset: number): Promise<BootQuery> {
    const source = this.programs.treeOf(file.path)?.source;
    await source?.commands.update();
    return { program: (await this.programs.of(file))[0], source, file, offset };
  }

  private async findings(file: SourceFile): Promise<Finding[]> {
    const findings = findingsIn(file, await this.programs.of(file));
    return applyPolicy(findings, this.workspace.settingsOf(file.path).severity).sort(
      (a, b) => a.span.start - b.span.start,
    );
  }
}
