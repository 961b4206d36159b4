// The runtime under Node, both as the bundle in dist/ and from source.
import { once } from 'node:events';
import { availableParallelism, homedir, release } from 'node:os';
import { basename, extname, join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { type Context, createContext, runInNewContext, Script } from 'node:vm';
import { Worker } from 'node:worker_threads';
import { setRuntime, type Thread } from '../base/runtime';
import type { FileSystem } from '../files/file-system';
import { runGit } from './git-process';
import { nodeFileSystem } from './node-file-system';

const IS_SOURCE = extname(__filename) === '.ts';
const INSTALL_FOLDER = join(__dirname, IS_SOURCE ? '../../..' : '..');

/** Each thread calls this before anything else. */
export function startNodeHost(): FileSystem {
  setRuntime({
    environment: process.env,
    homeFolder: homedir(),
    installedKernels: [`/lib/modules/${release()}/build`, `/usr/src/linux-headers-${release()}`],
    installFolder: INSTALL_FOLDER,
    cacheFolder,
    bundledFile: (path) => (IS_SOURCE ? join(INSTALL_FOLDER, path) : join(__dirname, basename(path))),
    processorCount: availableParallelism(),
    startThread: (name) =>
      threadOf(
        new Worker(join(__dirname, name + extname(__filename)), IS_SOURCE ? { execArgv: ['-r', 'tsx/cjs'] } : {}),
      ),
    runGit,
    testWithin,
    collectYoungGarbage,
  });
  return nodeFileSystem;
}

export function threadOf(worker: Worker): Thread {
  return {
    async ask<Answer>(question: unknown, signal?: AbortSignal): Promise<Answer> {
      worker.ref();
      worker.postMessage(question);
      const [answer] = await once(worker, 'message', { signal });
      worker.unref();
      return answer as Answer;
    },
    stop: () => worker.terminate(),
  };
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  return join(XDG_CACHE_HOME || (process.platform === 'win32' && LOCALAPPDATA) || usual, 'dtlens');
}

const TEST_SCRIPT = new Script('pattern.test(text)');
let testContext: Context | undefined;

/** A script's timeout is the only way that Node has to stop a match. The script is ours; the pattern is only data. */
function testWithin(timeout: number, pattern: RegExp, text: string): boolean | undefined {
  const started = process.cpuUsage();
  for (;;) {
    testContext = Object.assign(testContext ?? createContext(), { pattern, text });
    try {
      return TEST_SCRIPT.runInContext(testContext, { timeout }) as boolean;
    } catch {
      // The timeout is wall-clock time, so a busy or suspended machine can trip it with a harmless pattern.
      const { user, system } = process.cpuUsage(started);
      if ((user + system) / 1000 >= timeout / 2) return undefined;
    }
  }
}

let collect: ((options: { type: 'minor' }) => void) | undefined;

function collectYoungGarbage(): void {
  if (!collect) {
    setFlagsFromString('--expose-gc');
    collect = (runInNewContext('globalThis.gc') as typeof collect) ?? ((): void => undefined);
  }
  collect({ type: 'minor' });
}
