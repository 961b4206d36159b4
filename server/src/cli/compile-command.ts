import { type Command, Option } from 'commander';
import { compile } from '../devicetree/compiler';
import { writeDtb } from '../devicetree/dtb-writer';
import { failsCheck } from '../findings/finding';
import { buildOptions } from '../project/analysis';
import { addIncludeAdvice } from '../project/include-advice';
import { writeAtomically } from '../text/atomic-write';
import { EXIT, UsageError } from './exit-status';
import { recordOf } from './finding-record';
import { addSourceOptions, createService, readInput, type SourceOptions } from './source-options';
import { formatText, usesColour } from './text-format';

interface CompileCommandOptions extends SourceOptions {
  out?: string;
  symbols?: boolean;
}

export function addCompileCommand(program: Command): void {
  addSourceOptions(program.command('compile'))
    .description('write the DTB that cpp and dtc would write')
    .argument('<file>', 'a board or an overlay')
    .option('-o, --out <file>', 'write here instead of to standard output')
    .addOption(new Option('-O, --out-format <format>', 'what to write').choices(['dtb']).default('dtb'))
    .option('-@, --symbols', 'add __symbols__, so that overlays can be applied')
    .action(compileFile);
}

function compileFile(path: string, options: CompileCommandOptions): void {
  const service = createService(options);
  const { workspace } = service;
  const { files, headers } = workspace;
  const entry = readInput(service, path);
  const out = options.out === '-' ? undefined : options.out;
  if (out === undefined && process.stdout.isTTY)
    throw new UsageError('a DTB is binary: name a file with -o, or redirect the output');
  if (out !== undefined && files.canonical(out) === entry.path)
    throw new UsageError(`the output would overwrite the source, ${path}`);

  const tree = workspace.treeOf(entry.path);
  const build = buildOptions(tree, workspace.settingsOf(entry.path), entry.path);
  const compilation = compile(entry, files, { ...build, hasUnknownValue: undefined, symbols: options.symbols });
  const { includes } = compilation.preprocessed;
  // Here a missing dependency is an error like any other missing include.
  const context = {
    files,
    headers,
    includes,
    includePaths: build.includePaths,
    tree: { ...tree, missingDependency: undefined },
  };
  const findings = addIncludeAdvice(compilation.findings, context).filter(failsCheck);
  if (findings.length > 0) process.stderr.write(formatText(findings.map(recordOf), usesColour(process.stderr)));

  if (findings.some(({ severity }) => severity === 'error')) process.exitCode = EXIT.findings;
  else if (out === undefined) process.stdout.write(writeDtb(compilation.tree));
  else writeAtomically(out, writeDtb(compilation.tree));
}
