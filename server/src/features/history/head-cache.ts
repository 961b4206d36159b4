// What git's HEAD has of each open file. Answers come from a thread, so no keystroke waits for git or a second board.
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { runtime } from '../../base/runtime';
import { DEVICETREE_SOURCES, hasKind } from '../../files/file-kinds';
import { repositoryOf } from '../../files/folders';
import { headStamp } from '../../files/git/repository';
import type { Workspace } from '../../project/workspace';
import type { AskedFile, FileAtHead, HeadAnswer, HeadQuestion } from './head-reader';

/** Lets the first findings out, and gathers the files that an editor restores at its start. */
const DELAY_MS = 100;

interface Entry extends AskedFile {
  /** All that the answer depends on, apart from the commit. */
  key: string;
  /** An outdated one serves until the next has come, so that findings don't flicker. */
  answer?: FileAtHead;
}

interface WatchedRepository extends Pick<HeadAnswer, 'head'> {
  entries: Map<string, Entry>;
}

export class HeadCache {
  /** git is run only in a trusted workspace. */
  isTrusted = false;
  private readonly repositories = new Map<string, WatchedRepository>();
  private isAsking = false;

  constructor(private readonly workspace: Workspace) {}

  /** The top of the repository, if git may be asked about the file. */
  repositoryOf(path: string): string | undefined {
    return this.isTrusted ? repositoryOf(this.workspace.files, dirname(path)) : undefined;
  }

  /** The latest answer. If it is missing or outdated, git is asked, and the host is told when that is done. */
  get(path: string, board: AskedFile['board']): FileAtHead | undefined {
    const folder = this.repositoryOf(path);
    if (folder === undefined) return undefined;
    if (!this.repositories.has(folder)) this.repositories.set(folder, { entries: new Map() });
    const { entries } = this.repositories.get(folder)!;
    const known = entries.get(path);
    board ??= known?.board;
    const key = JSON.stringify([this.workspace.files.layoutRevision, board]);
    if (known?.key !== key) {
      entries.set(path, { path, board, key, isAnswered: false, answer: known?.answer });
      void this.askAll();
    }
    return known?.answer;
  }

  close(path: string): void {
    for (const { entries } of this.repositories.values()) entries.delete(path);
  }

  /** Notices a commit or a checkout. */
  poll(): void {
    if (this.firstOutdated()) void this.askAll();
  }

  private firstOutdated(): [string, WatchedRepository] | undefined {
    const mayHaveMoved = ({ head }: WatchedRepository): boolean =>
      head !== undefined && headStamp(this.workspace.files.disk, head.gitFolder) !== head.stamp;
    return [...this.repositories].find(([, repository]) =>
      [...repository.entries.values()].some(({ isAnswered }) => !isAnswered || mayHaveMoved(repository)),
    );
  }

  private async askAll(): Promise<void> {
    if (this.isAsking) return;
    this.isAsking = true;
    await pause(DELAY_MS);
    // One question at a time, with a pause after it, so that a long rebase or build doesn't keep a thread busy.
    const outdated = this.firstOutdated();
    if (outdated) await this.ask(...outdated);
    this.isAsking = false;
  }

  private async ask(folder: string, repository: WatchedRepository): Promise<void> {
    const { settings, host } = this.workspace;
    const entries = [...repository.entries.values()];
    const files = entries.map(({ path, board, isAnswered }) => ({ path, board, isAnswered }));
    const question = { folder, overrides: settings.overrides, commit: repository.head?.commit, files };
    const answer = await this.askThread(question).catch((error: Error): HeadAnswer => ({
      files: new Map(),
      refusal: error.stack,
    }));
    if (answer.refusal !== undefined) host.log(`Findings aren't compared with git's HEAD: ${answer.refusal}`);
    repository.head = answer.head;
    for (const entry of entries) {
      entry.isAnswered = true;
      const latest = repository.entries.get(entry.path);
      if (latest && (answer.files.has(entry.path) || answer.refusal)) latest.answer = answer.files.get(entry.path);
    }
    if (answer.files.size > 0 || answer.refusal) host.findingsOutdated();
  }

  private async askThread(question: HeadQuestion): Promise<HeadAnswer> {
    const { workspace } = this;
    // The thread then finds the bindings in the cache on disk, and doesn't index them a second time.
    for (const { path, board } of question.files)
      if (board && hasKind(path, [...DEVICETREE_SOURCES, 'yaml']))
        await workspace.libraries.open(workspace.treeOf(path), workspace.settingsOf(path));
    const thread = runtime.startThread('revision-worker');
    return thread.ask<HeadAnswer>(question).finally(() => thread.stop());
  }
}
