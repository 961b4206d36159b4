// Checks many files, on worker threads if there are enough files. The order of the results never depends on the threads.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { runtime, type Thread } from '../base/runtime';
import { serviceOn } from '../features/history/earlier-service';
import type { LanguageService } from '../features/language-service';
import type { Revision } from '../files/git/repository';
import { RevisionFileSystem } from '../files/git/revision-file-system';
import type { Source } from '../findings/finding';
import { threadOf } from '../host/node-host';
import { checkFile } from './check-file';
import type { Input } from './check-inputs';
import { isUserError, UsageError } from './exit-status';
import { type FindingRecord, RecordPool } from './finding-record';
import { ProgressBar } from './progress-bar';
import { createService, type SourceOptions } from './source-options';

export interface Job extends SourceOptions {
  jobs?: number;
  sources: readonly Source[];
  /** The files are read as this has them. */
  revision?: Revision;
}

type Reply = { records: FindingRecord[][] } | { userError: string };

/** Neighbouring files share includes and cached schema results, so they go to one thread in a batch. */
const BATCH_FILES = 16;
/** Each thread starts with empty caches, so it only saves time if it gets at least this many files. */
const FILES_PER_THREAD = 100;
const MAX_DEFAULT_THREADS = 8;
/** After each batch, only the bindings of this many recent boards stay loaded: the next vendor's boards need others. */
const BOARDS_OF_BINDINGS_KEPT = 2;

/** The findings of each input. */
export async function checkEach(service: LanguageService, inputs: Input[], job: Job): Promise<FindingRecord[][]> {
  const progress = new ProgressBar(inputs.length);
  const results: FindingRecord[][][] = [];
  const pool = new RecordPool();
  let next = 0;
  const takeBatch = async (check: (batch: Input[]) => Promise<FindingRecord[][]>): Promise<void> => {
    const index = next++;
    const batch = inputs.slice(index * BATCH_FILES, (index + 1) * BATCH_FILES);
    results[index] = (await check(batch)).map((records) => records.map((record) => pool.compact(record)));
    progress.advance(batch.length);
  };
  const work = async (check: Parameters<typeof takeBatch>[0]): Promise<void> => {
    while (next * BATCH_FILES < inputs.length) await takeBatch(check);
  };
  const checkHere = (batch: Input[]): Promise<FindingRecord[][]> => checkBatch(service, batch, job);

  const wanted =
    job.jobs ?? Math.min(runtime.processorCount, MAX_DEFAULT_THREADS, Math.floor(inputs.length / FILES_PER_THREAD));
  const threads = Math.min(wanted, Math.ceil(inputs.length / BATCH_FILES) - 1);
  const workers: Thread[] = [];
  try {
    // The first batch runs here, to write the index cache that each thread would otherwise build for itself.
    await takeBatch(checkHere);
    if (threads > 1)
      workers.push(...Array.from({ length: threads }, () => threadOf(new Worker(__filename, { workerData: job }))));
    await (workers.length === 0
      ? work(checkHere)
      : Promise.all(workers.map((worker) => work((batch) => ask(worker, batch)))));
  } finally {
    progress.clear();
    await Promise.all(workers.map((worker) => worker.stop()));
  }
  return results.flat();
}

/** The entry point of a worker thread, which runs the same bundle as the command. */
export function serveChecks(): void {
  const job = workerData as Job;
  const today = createService(job);
  const { files, settings } = today.workspace;
  const service = job.revision
    ? serviceOn(new RevisionFileSystem(files.disk, job.revision), settings.overrides)
    : today;
  const reply = (answer: Reply): void => parentPort!.postMessage(answer);
  parentPort!.on('message', (batch: Input[]) => {
    checkBatch(service, batch, job).then(
      (records) => reply({ records }),
      (error: Error) => {
        if (!isUserError(error)) throw error;
        reply({ userError: error.message });
      },
    );
  });
}

async function ask(worker: Thread, batch: Input[]): Promise<FindingRecord[][]> {
  const reply = await worker.ask<Reply>(batch);
  if ('userError' in reply) throw new UsageError(reply.userError);
  return reply.records;
}

async function checkBatch(service: LanguageService, batch: Input[], { sources }: Job): Promise<FindingRecord[][]> {
  const results: FindingRecord[][] = [];
  for (const input of batch) results.push(await checkFile(service, input, sources));
  service.workspace.analyses.trimFiles();
  service.workspace.libraries.trim(BOARDS_OF_BINDINGS_KEPT);
  return results;
}
