// What dtlens needs from the process that it runs in, apart from files. host/ supplies it at start-up.

export interface Runtime {
  environment: Readonly<Record<string, string | undefined>>;
  homeFolder: string;
  /** Where the running kernel's headers would be installed. */
  installedKernels: readonly string[];
  /** Holds the built-in schemas. */
  installFolder: string;
  cacheFolder(): string;
  /** Where a file that the build copies beside the bundle is, from its path in the repository. */
  bundledFile(pathInRepository: string): string;
  processorCount: number;
  startThread(name: 'index-worker' | 'layout-worker' | 'revision-worker'): Thread;
  /** For files/git only. Throws RefusalError if there is no git. */
  runGit(folder: string, parameters: string[], input?: string): GitResult;
  /** Gives `undefined` if the match takes more processor time than the limit. */
  testWithin(milliseconds: number, pattern: RegExp, text: string): boolean | undefined;
  /** Only a hint: it changes no result. */
  collectYoungGarbage(): void;
}

/** A worker that answers one question at a time. It keeps the process alive only while it works. */
export interface Thread {
  ask<Answer>(question: unknown, signal?: AbortSignal): Promise<Answer>;
  stop(): Promise<unknown>;
}

export interface GitResult {
  succeeded: boolean;
  output: Buffer;
  /** What it wrote to standard error. */
  complaint: string;
}

export let runtime: Runtime;

export function setRuntime(host: Runtime): void {
  runtime = host;
}
