// Runs the user's git so that it only reads: no lock, no fetch, and no program that the repository names.
import { spawnSync } from 'node:child_process';
import { RefusalError } from '../base/expected-error';
import type { GitResult } from '../base/runtime';

const READ_ONLY = {
  GIT_OPTIONAL_LOCKS: '0',
  // A partial clone fetches missing files by itself. Older gits lack the first variable, and obey the second.
  GIT_NO_LAZY_FETCH: '1',
  GIT_ALLOW_PROTOCOL: 'none',
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
};
/** A hook's environment names its own repository and index, and these others change what a path means. */
const NOT_INHERITED = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|CONFIG|\w+_PATHSPECS)$/;
const TIMEOUT_MS = 120_000;

export function runGit(folder: string, parameters: string[], input = ''): GitResult {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const { error, status, stdout, stderr } = spawnSync('git', ['-C', folder, '-c', 'core.fsmonitor=', ...parameters], {
    // Windows looks for a program in the working folder first, so that must not be the workspace.
    cwd: __dirname,
    env: { ...Object.fromEntries(inherited), ...READ_ONLY },
    input,
    maxBuffer: Infinity,
    timeout: TIMEOUT_MS,
    windowsHide: true,
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT') throw new RefusalError('git is needed to read a revision, and there is none on the PATH');
  // EPIPE only says that git ended before it had read its input. Its own message says why.
  if (error && code !== 'EPIPE') throw new RefusalError(`git can't be run: ${error.message}`);
  return { succeeded: status === 0, output: stdout, complaint: stderr.toString().trim() };
}
