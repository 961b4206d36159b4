// The options that say how sources are read, which several commands share.
import { isMainThread } from 'node:worker_threads';
import type { Command } from 'commander';
import { LanguageService } from '../features/language-service';
import { startNodeHost } from '../host/node-host';
import { kernelRootAt, whyNoKernel } from '../project/kernel/find-kernel';
import { NO_KERNEL, readSettings } from '../project/settings';
import { SILENT_HOST } from '../project/workspace-host';
import type { SourceFile } from '../text/source-file';
import { UsageError } from './exit-status';
import { printable } from './text-format';

export interface SourceOptions {
  include?: string[];
  define?: string[];
  bindings?: string[];
  base?: string[];
  kernel?: string;
  schemaErrors?: string;
  schemas?: string;
  warningLevel?: string;
  board?: string;
  shield?: string[];
}

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addSourceOptions(command: Command): Command {
  return command
    .option('-I, --include <dir>', 'search this folder for includes too', collect)
    .option('-D, --define <name[=value]>', 'define a macro', collect)
    .option(
      '--kernel <dir|none>',
      'take headers, .dtsi files and bindings from this Linux tree (default: look for one)',
    )
    .option('--bindings <dir>', 'read bindings from this folder too', collect)
    .option('--base <file>', 'check overlays on this board; may be repeated', collect)
    .option('--board <name>', 'the Zephyr or ZMK target to build for, as west takes it')
    .option('--shield <name>', 'add this shield to the target', collect)
    .option(
      '--schemas <builtin|dir>',
      "the core schemas to use (default: dtschema's if it is installed, else built in)",
    );
}

export function createService(options: SourceOptions): LanguageService {
  const warned = new Set<string>();
  const service = new LanguageService(startNodeHost(), {
    ...SILENT_HOST,
    warn(message) {
      // Each thread reads the same settings.
      if (isMainThread && !warned.has(message)) process.stderr.write(`dtlens: ${printable(message)}\n`);
      warned.add(message);
    },
    badSettings(error): never {
      throw error;
    },
  });
  const { include, define, bindings, schemas, warningLevel } = options;
  const missing = bindings?.find((folder) => service.workspace.files.kindOf(folder) !== 'folder');
  if (missing !== undefined) throw new UsageError(`--bindings: there is no folder ${missing}`);
  const missingBase = options.base?.find((path) => service.workspace.files.kindOf(path) !== 'file');
  if (missingBase !== undefined) throw new UsageError(`--base: there is no file ${missingBase}`);
  const settings = {
    bases: options.base && { '*': options.base },
    includePaths: include,
    defines: define,
    bindings,
    kernel: options.kernel,
    schemaErrors: options.schemaErrors,
    schemas,
    board: options.board,
    shields: options.shield,
    warningLevel: warningLevel && Number(warningLevel),
  };
  const overrides = readSettings(settings, process.cwd());
  const { files } = service.workspace;
  const { kernel = NO_KERNEL } = overrides;
  if (kernel !== NO_KERNEL && kernelRootAt(files, kernel) === undefined)
    throw new UsageError(`--kernel: ${whyNoKernel(files, kernel)}`);
  service.workspace.settings.setOverrides(new Map([['', overrides]]));
  return service;
}

export function readInput(service: LanguageService, path: string): SourceFile {
  const { files } = service.workspace;
  const file = files.read(path);
  if (file) return file;
  throw new UsageError(files.kindOf(path) ? `${path} is a folder, not a file` : `there is no file ${path}`);
}
