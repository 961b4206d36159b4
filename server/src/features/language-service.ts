// The entry point to the features, for both the server and the command.
import type { FileSystem } from '../files/file-system';
import { Workspace } from '../project/workspace';
import type { WorkspaceHost } from '../project/workspace-host';
import { SyntaxTrees } from '../syntax/syntax-trees';
import type { SourceFile } from '../text/source-file';
import { BindingSupport } from './binding-files/binding-support';
import { DIALECTS } from './dialects';
import { DtsSupport } from './dts/dts-support';
import type { LanguageSupport, Services } from './language-support';
import { UbootSupport } from './uboot/uboot-support';
import { ZephyrBindingSupport } from './zephyr/binding-support';
import { ZephyrCSupport } from './zephyr/c-support';

export class LanguageService implements Services {
  readonly workspace: Workspace;
  readonly dts: DtsSupport;
  readonly uboot: UbootSupport;
  readonly zephyr = [new ZephyrBindingSupport(this), new ZephyrCSupport(this)];
  readonly languages: LanguageSupport[];
  private trees: Promise<SyntaxTrees> | undefined;

  constructor(disk: FileSystem, host: WorkspaceHost) {
    this.workspace = new Workspace(disk, host);
    this.dts = new DtsSupport(this, DIALECTS);
    this.uboot = new UbootSupport(this);
    this.languages = [this.dts, new BindingSupport(this, this.dts), this.uboot, this.uboot.boot, ...this.zephyr];
  }

  syntax(): Promise<SyntaxTrees> {
    return (this.trees ??= SyntaxTrees.load());
  }

  supportFor(file: SourceFile, languageId?: string): LanguageSupport | undefined {
    return this.languages.find((language) => language.handles(file, languageId));
  }

  async close(path: string): Promise<void> {
    this.workspace.close(path);
    const trees = await this.trees;
    trees?.close(path);
    for (const language of this.languages) if (language.generatedPathOf) trees?.close(language.generatedPathOf(path));
  }
}
