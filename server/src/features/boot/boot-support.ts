// Language support for boot scripts and environments. UbootSupport hands headers and defconfigs on to it.
import type { Finding, Source } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { filesBelow } from '../../files/walk';
import type { Workspace } from '../../project/workspace';
import type { SourceFile } from '../../text/source-file';
import type { CommandIndex } from '../../uboot/commands/command-index';
import type { LanguageSupport } from '../language-support';
import { findingsIn } from './boot-findings';
import { type BootPrograms, LANGUAGE_KINDS } from './boot-programs';

export class BootSupport implements LanguageSupport {
  constructor(
    private readonly workspace: Workspace,
    readonly programs: BootPrograms,
    /** Reads a tree's commands in the background. */
    private readonly startIndexing: (index: CommandIndex) => Promise<void>,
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

  private async findings(file: SourceFile): Promise<Finding[]> {
    const findings = findingsIn(file, await this.programs.of(file));
    return applyPolicy(findings, this.workspace.settingsOf(file.path).severity).sort(
      (a, b) => a.span.start - b.span.start,
    );
  }
}
