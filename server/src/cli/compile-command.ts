import { type Command, Option } from 'commander';
import { applyCompiledOverlay, OverlayError } from '../devicetree/blob/apply-compiled-overlay';
import type { Compilation } from '../devicetree/compilation';
import { compile } from '../devicetree/compiler';
import { type BlobLayout, writeDtb } from '../devicetree/blob/dtb-writer';
import { GENERATED_NODES } from '../devicetree/tree/fixups';
import { joinLines, printSource } from '../devicetree/tree/source-printer';
import type { DeviceTree } from '../devicetree/tree/tree';
import type { LanguageService } from '../features/language-service';
import { bindingsFor, printTyped, readBlob } from '../features/views/blob/decode-blob';
import { numbersAsWritten } from '../features/views/merged-source';
import { hasKind, KERNEL_SOURCES } from '../files/file-kinds';
import { failsCheck, type Finding } from '../findings/finding';
import { buildOptions } from '../project/analysis';
import { addIncludeAdvice } from '../project/include-advice';
import { blameKernel, MISSING_KERNEL } from '../project/kernel/missing-kernel';
import { isBlob } from './blob-input';
import { EXIT, UsageError } from './exit-status';
import { recordOf } from './finding-record';
import { outputPath, writeOutput } from './output-file';
import { addSourceOptions, collect, createService, readInput, type SourceOptions } from './source-options';
import { formatText } from './text-format';

interface CompileCommandOptions extends SourceOptions {
  out?: string;
  outFormat?: 'dtb' | 'dts';
  symbols?: boolean;
  overlay?: string[];
}

interface LoadedTree {
  tree: DeviceTree;
  /** Undefined for a blob. */
  compilation?: Compilation;
  layout?: BlobLayout;
  findings: Finding[];
}

export function addCompileCommand(program: Command): void {
  addSourceOptions(program.command('compile'))
    .description('write the DTB that cpp and dtc would write, or the merged source')
    .argument('<file>', 'a board or an overlay, as source or as a blob')
    .option('-o, --out <file>', 'write here instead of to standard output')
    .addOption(
      new Option('-O, --out-format <format>', "what to write (default: by the output's name, else dtb)").choices([
        'dtb',
        'dts',
      ]),
    )
    .option('-@, --symbols', 'add __symbols__, so that overlays can be applied (default: as in the build)')
    .option('--no-symbols', "leave them out, even if the tree's build adds them")
    .option('--overlay <file>', 'apply this overlay as fdtoverlay does; may be repeated', collect)
    .action(compileFile);
}

async function compileFile(path: string, options: CompileCommandOptions): Promise<void> {
  if (options.base) throw new UsageError('to apply an overlay to its base, use: dtlens compile BASE --overlay OVERLAY');
  const service = createService(options);
  const { workspace } = service;
  const { overlay: overlayPaths = [], symbols } = options;
  const out = outputPath(options.out, [path, ...overlayPaths]);
  const format = options.outFormat ?? (hasKind(out ?? '', KERNEL_SOURCES) ? 'dts' : 'dtb');
  if (format === 'dtb' && out === undefined && process.stdout.isTTY)
    throw new UsageError('a DTB is binary: name a file with -o, redirect the output, or use -O dts');

  const base = load(service, path, overlayPaths.length > 0 || symbols);
  const overlays = loadOverlays(service, overlayPaths, symbols ?? false);
  const findings = [base, ...overlays].flatMap((each) => each.findings).filter(failsCheck);
  if (findings.length > 0) process.stderr.write(formatText(findings.map(recordOf), process.stderr));
  if (findings.some(({ severity }) => severity === 'error')) return void (process.exitCode = EXIT.findings);
  for (const [index, { tree }] of overlays.entries()) {
    try {
      applyCompiledOverlay(base.tree, tree);
    } catch (error) {
      if (!(error instanceof OverlayError)) throw error;
      process.stderr.write(`dtlens: ${overlayPaths[index]} can't be applied to ${path}: ${error.message}\n`);
      return void (process.exitCode = EXIT.findings);
    }
  }

  if (format === 'dtb') return writeOutput(out, writeDtb(base.tree, base.layout));
  if (base.compilation && overlays.length === 0)
    return writeOutput(out, joinLines(printSource(base.tree, numbersAsWritten(base.compilation))));
  writeOutput(out, printTyped(base.tree, await bindingsFor(workspace, workspace.files.canonical(path))));
}

/** Without `wantsSymbols`, the build decides. */
function load(service: LanguageService, path: string, wantsSymbols: boolean | undefined): LoadedTree {
  const { workspace } = service;
  if (isBlob(service, path)) return { tree: readBlob(workspace, path), findings: [] };
  const entry = readInput(service, path);
  const { files, headers } = workspace;
  const home = workspace.treeOf(entry.path);
  const build = buildOptions(home, workspace.settingsOf(entry.path), entry.path);
  if (build.isFragment)
    throw new UsageError(`the target of ${path} is unknown or incomplete; name it with --board, or see dtlens check`);
  const symbols = wantsSymbols ?? build.blob?.symbols;
  const compilation = compile(entry, files, { ...build, hasUnknownValue: undefined, symbols });
  const { includes } = compilation.preprocessed;
  // Here a missing dependency is an error like any other missing include.
  const tree = { ...home, missingDependency: undefined };
  const advice = { files, headers, tree, includes, includePaths: build.includePaths, entry: entry.path };
  const findings = addIncludeAdvice(blameKernel(compilation.findings, advice), advice).map((finding): Finding =>
    finding.code === MISSING_KERNEL.code ? { ...finding, severity: 'error' } : finding,
  );
  const reviewed = build.review?.(findings, compilation) ?? findings;
  return { tree: compilation.tree, compilation, layout: build.blob, findings: reviewed };
}

/** As in the kernel's build, an overlay has no symbols unless they are asked for, or a later overlay needs them. */
function loadOverlays(service: LanguageService, paths: string[], symbols: boolean): LoadedTree[] {
  const wanted = new Set<string>();
  const overlays: LoadedTree[] = [];
  for (const path of paths.toReversed()) {
    let overlay = load(service, path, symbols);
    if (!symbols && [...overlay.tree.labels.keys()].some((label) => wanted.has(label)))
      overlay = load(service, path, true);
    for (const label of overlay.tree.root.child(GENERATED_NODES.fixups)?.properties.keys() ?? []) wanted.add(label);
    overlays.unshift(overlay);
  }
  return overlays;
}
