// Language support for the C files and defconfigs of a U-Boot tree.
import { basename, join } from 'node:path';
import { RefusalError } from '../../base/expected-error';
import { C_FILES, hasKind } from '../../files/file-kinds';
import type { Finding, Source } from '../../findings/finding';
import { applyPolicy } from '../../findings/policy';
import { asUbootTree } from '../../project/trees/uboot';
import { filesBelow } from '../../files/walk';
import type { SourceFile, Span } from '../../text/source-file';
import { bootParamsIn } from '../../uboot/atags/assignments';
import { bootFindings } from '../../uboot/atags/boot-findings';
import { withoutLoneConditionals } from '../../uboot/c/branches';
import { commandFindings } from '../../uboot/commands/command-findings';
import type { CommandIndex } from '../../uboot/commands/command-index';
import { type CFunction, functionsIn } from '../../uboot/commands/functions';
import { type NewCommand, newCommand } from '../../uboot/commands/new-command';
import type { UbootBoard } from '../../uboot/config/board';
import type { UbootSource } from '../../uboot/uboot-source';
import { BootPrograms } from '../boot/boot-programs';
import { BootSupport } from '../boot/boot-support';
import type {
  CompletionList,
  Hover,
  InlayHint,
  LanguageSupport,
  Services,
  Signature,
  Target,
  WorkspaceSymbol,
} from '../language-support';
import type { OutlineSymbol } from '../outline';
import { argumentHints, commandSignature } from './argument-help';
import { bootHover } from './boot-hover';
import { commandCompletion } from './command-completion';
import { commandHover, describeCommand } from './command-hover';
import { commandDefinition, handlerReferences } from './command-navigation';
import { commandOutline, commandSymbols } from './command-symbols';
import { UbootFile } from './uboot-file';

export class UbootSupport implements LanguageSupport {
  /** The name of the board that the user chose, by the root of its tree. */
  private readonly chosenBoards = new Map<string, string | undefined>();
  private readonly awaitedIndexes = new WeakSet<CommandIndex>();
  private readonly functions = new WeakMap<SourceFile, CFunction[]>();

  readonly boot: BootSupport = new BootSupport(
    this.services.workspace,
    new BootPrograms(this.services.workspace, (source) => this.chosenBoardOf(source)),
    (index) => this.updateWithoutWaiting(index),
    async (call) => (await describeCommand(call, this.subjectOf(call.span.file))).slice(0, 2).join('\n\n'),
  );

  constructor(private readonly services: Services) {}

  handles(file: SourceFile): boolean {
    return hasKind(file.path, [...C_FILES, 'defconfig']) && this.sourceOf(file.path) !== undefined;
  }

  /** The U-Boot tree that contains a file or folder. The folder may be the root itself. */
  sourceOf(path: string): UbootSource | undefined {
    const { workspace } = this.services;
    return asUbootTree(workspace.treeOf(workspace.files.kindOf(path) === 'folder' ? join(path, 'Makefile') : path))
      ?.source;
  }

  /** The file must be one that `handles` accepts. */
  subjectOf(file: SourceFile): UbootFile {
    const source = this.sourceOf(file.path)!;
    return new UbootFile(file, source, this.chosenBoards.get(source.root), (each) => this.functionsOf(each));
  }

  chosenBoardOf({ root }: UbootSource): string | undefined {
    return this.chosenBoards.get(root);
  }

  /** An undefined name clears the choice, so each file is analysed for all of its boards. */
  chooseBoard({ root }: UbootSource, name: string | undefined): void {
    this.chosenBoards.set(root, name);
  }

  /** `path` is any file or folder of the tree. Throws RefusalError. */
  async newCommand(path: string, name: string): Promise<NewCommand> {
    const source = this.sourceOf(path);
    if (!source) throw new RefusalError(`${basename(path)} is in no U-Boot tree.`);
    await source.commands.update();
    const file = source.files.tryRead(path);
    const [ofFile] = file ? await this.subjectOf(file).boards() : [];
    const { all, configured } = await source.boards.load();
    const chosen = source.boards.named(this.chosenBoards.get(source.root) ?? '');
    return newCommand(name, source, ofFile ?? chosen ?? configured ?? (all.length === 1 ? all[0] : undefined));
  }

  /** The C files below a folder that are in a U-Boot tree and hold something to check. */
  filesToCheck(folder: string): string[] {
    const { files } = this.services.workspace;
    return filesBelow(files, folder, ['c']).filter(
      (path) => this.sourceOf(path) && files.skim(path, ['U_BOOT_CMD', 'U_BOOT_SUBCMD', 'bi_boot_params']),
    );
  }

  async check(file: SourceFile, sources: readonly Source[]): Promise<Finding[]> {
    if (!sources.includes('uboot')) return [];
    const subject = this.subjectOf(file);
    if (hasCommands(subject)) await subject.source.commands.update();
    const ofEnvironment = (await this.bootOf(file)?.check(file, sources)) ?? [];
    return [...(await this.findings(subject, () => subject.boards())), ...ofEnvironment];
  }

  async diagnostics(file: SourceFile): Promise<Finding[]> {
    const subject = this.subjectOf(file);
    if (hasCommands(subject)) await this.updateWithoutWaiting(subject.source.commands);
    const ofEnvironment = (await this.bootOf(file)?.diagnostics(file)) ?? [];
    return [...(await this.findings(subject, () => subject.fewBoards())), ...ofEnvironment];
  }

  async hover(file: SourceFile, offset: number): Promise<Hover | undefined> {
    const subject = this.subjectOf(file);
    return (
      (await commandHover(subject, offset)) ??
      (await this.bootOf(file)?.hover(file, offset)) ??
      bootHover(subject, offset)
    );
  }

  signature(file: SourceFile, offset: number): Signature | undefined {
    return commandSignature(this.subjectOf(file), offset);
  }

  inlayHints(visible: Span): InlayHint[] {
    return argumentHints(this.subjectOf(visible.file), visible);
  }

  async completion(file: SourceFile, offset: number): Promise<CompletionList> {
    const subject = this.subjectOf(file);
    const inShell = await this.bootOf(file)?.completion(file, offset);
    if (inShell?.items.length) return inShell;
    return { items: subject.isC ? commandCompletion(subject, offset, await this.functionsOf(file)) : [] };
  }

  async definition(file: SourceFile, offset: number): Promise<Target[]> {
    const inShell = (await this.bootOf(file)?.definition(file, offset)) ?? [];
    return inShell.length > 0 ? inShell : commandDefinition(this.subjectOf(file), offset);
  }

  async references(file: SourceFile, offset: number, withDeclaration: boolean): Promise<Span[]> {
    const inShell = (await this.bootOf(file)?.references(file, offset, withDeclaration)) ?? [];
    return inShell.length > 0 ? inShell : handlerReferences(this.subjectOf(file), offset, withDeclaration);
  }

  async outline(file: SourceFile): Promise<OutlineSymbol[]> {
    return [...commandOutline(this.subjectOf(file)), ...((await this.bootOf(file)?.outline(file)) ?? [])];
  }

  async workspaceSymbols(query: string, paths: string[]): Promise<WorkspaceSymbol[]> {
    const sources = new Set(paths.flatMap((path) => this.sourceOf(path) ?? []));
    return (await Promise.all([...sources].map((source) => commandSymbols(query, source)))).flat();
  }

  private bootOf(file: SourceFile): BootSupport | undefined {
    return this.boot.programs.addsToEnvironment(file) ? this.boot : undefined;
  }

  /** The first indexing runs in the background. When it ends, the editor is told to refresh its diagnostics. */
  private async updateWithoutWaiting(index: CommandIndex): Promise<void> {
    const { host } = this.services.workspace;
    if (!index.isComplete && this.awaitedIndexes.has(index)) return;
    const updated = index.update();
    if (index.isComplete) return void (await updated);
    this.awaitedIndexes.add(index);
    updated.then(
      () => host.findingsOutdated(),
      (error: Error) => host.log(`Reading the commands of the tree failed: ${error.stack}`),
    );
  }

  private async findings(subject: UbootFile, boards: () => Promise<UbootBoard[]>): Promise<Finding[]> {
    const { file, source, isC } = subject;
    const findings: Finding[] = [];
    if (hasCommands(subject)) findings.push(...(await commandFindings(file, await this.functionsOf(file), source)));
    if (isC && bootParamsIn(file).length > 0) findings.push(...(await bootFindings(file, await boards(), source)));
    const { severity } = this.services.workspace.settingsOf(file.path);
    return applyPolicy(findings, severity).sort((a, b) => a.span.start - b.span.start);
  }

  private async functionsOf(file: SourceFile): Promise<CFunction[]> {
    if (!/cmd_tbl|U_BOOT_CMD/.test(file.text)) return [];
    const syntax = await this.services.syntax();
    await syntax.loadLanguage('c');
    if (!this.functions.has(file)) {
      this.functions.set(file, functionsIn(syntax.treeOf(withoutLoneConditionals(file), 'c'), file));
      // Only an open file is parsed incrementally, so free the syntax trees of the others.
      if (!this.services.workspace.files.isOpen(file.path)) syntax.close(file.path);
    }
    return this.functions.get(file)!;
  }
}

function hasCommands({ file, isC }: UbootFile): boolean {
  return isC && /U_BOOT_(CMD|SUBCMD|LONGHELP)/.test(file.text);
}
