// The options that say how sources are read, which several commands share.
import type { Command } from 'commander';
import { LanguageService } from '../features/language-service';
import { startNodeHost } from '../host/node-host';
import { readSettings } from '../project/settings';
import { SILENT_HOST } from '../project/workspace-host';
import type { SourceFile } from '../text/source-file';
import { UsageError } from './exit-status';

export interface SourceOptions {
  include?: string[];
  define?: string[];
  bindings?: string[];
  base?: string[];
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
  const service = new LanguageService(startNodeHost(), {
    ...SILENT_HOST,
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
    schemas,
    board: options.board,
    shields: options.shield,
    warningLevel: warningLevel && Number(warningLevel),
  };
  service.workspace.settings.setOverrides(new Map([['', readSettings(settings, process.cwd())]]));
  return service;
}

export function readInput(service: LanguageService, path: string): SourceFile {
  const { files } = service.workspace;
  const file = files.read(path);
  if (file) return file;
  throw new UsageError(files.kindOf(path) ? `${path} is a folder, not a file` : `there is no file ${path}`);
}
