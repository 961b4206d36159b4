#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { addAtagsCommand } from './atags-command';
import { addBootCommand } from './boot-command';
import { addCheckCommand } from './check-command';
import { serveChecks } from './check-jobs';
import { addCompileCommand } from './compile-command';
import { addDiffCommand } from './diff-command';
import { tuneEngine } from '../host/engine-flags';
import { nodeFileSystem } from '../host/node-file-system';
import { startNodeHost } from '../host/node-host';
import { EXIT, isUserError } from './exit-status';
import { addEnvCommand } from './env-command';
import { addDoctorCommand } from './doctor-command';
import { addFmtCommand } from './fmt-command';
import { addGraphCommand } from './graph-command';
import { addPinsCommand } from './pins-command';

async function main(): Promise<void> {
  startNodeHost();
  if (!isMainThread) return serveChecks();
  tuneEngine();
  const program = new Command('dtlens')
    .description('Checks and compiles devicetree sources.')
    .version(version)
    .exitOverride();
  addCheckCommand(program);
  addCompileCommand(program);
  addDiffCommand(program);
  addDoctorCommand(program);
  addFmtCommand(program);
  addAtagsCommand(program);
  addEnvCommand(program);
  addBootCommand(program);
  addGraphCommand(program);
  addPinsCommand(program);
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'speak over standard input and output, which is the only way')
    .option('--clientProcessId <id>', 'exit when this process does')
    .action(async () => (await import('../lsp/server')).startServer(nodeFileSystem));
  await program.parseAsync();
}

// A reader such as `head` may stop early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.failure),
);

main().catch((error: Error) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.clean : EXIT.failure;
    return;
  }
  process.stderr.write(`dtlens: ${isUserError(error) ? error.message : error.stack}\n`);
  process.exitCode = EXIT.failure;
});
