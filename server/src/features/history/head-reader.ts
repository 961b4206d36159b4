// Checks the open files as git's HEAD has them. It runs on a thread of its own, which ends when the answers are in.
import { RefusalError } from '../../base/expected-error';
import type { FileSystem } from '../../files/file-system';
import { headStamp, Repository } from '../../files/git/repository';
import { RevisionFileSystem } from '../../files/git/revision-file-system';
import { SOURCES } from '../../findings/finding';
import { type FindingTraits, traitsOf } from '../../findings/matching';
import type { BuildTarget } from '../../project/analysis';
import type { Settings } from '../../project/settings';
import type { LanguageService } from '../language-service';
import { serviceOn } from './earlier-service';
import { type CheckedForerunner, forerunnersOf } from './forerunners';

export interface HeadQuestion {
  /** In the repository. */
  folder: string;
  /** The editor's settings. */
  overrides: Map<string, Partial<Settings>>;
  /** That of the last answer. If HEAD is still there, the files that are `isAnswered` are left out. */
  commit?: string;
  files: AskedFile[];
}

export interface AskedFile {
  path: string;
  /** What to check for it, with the files that this includes today. Without it, only the text is wanted. */
  board?: { target: BuildTarget; includes: string[] };
  isAnswered: boolean;
}

export interface FileAtHead {
  /** Empty for an untracked file. Undefined for one that git ignores. */
  text?: string;
  forerunners: CheckedForerunner[];
}

export interface HeadAnswer {
  /** `stamp` is the folder's `headStamp` from just before `commit` was read. */
  head?: { gitFolder: string; stamp: string; commit: string | undefined };
  files: Map<string, FileAtHead>;
  /** Why git can't tell. */
  refusal?: string;
}

export async function readHead(disk: FileSystem, question: HeadQuestion): Promise<HeadAnswer> {
  let head: HeadAnswer['head'];
  try {
    const repository = Repository.holding(disk, question.folder);
    const { gitFolder } = repository;
    head = { gitFolder, stamp: headStamp(disk, gitFolder), commit: repository.idOf('HEAD') };
    const { commit } = head;
    const files = question.files.filter(({ isAnswered }) => !isAnswered || commit !== question.commit);
    return {
      head,
      files: files.length === 0 ? new Map() : await readFiles(disk, repository, { ...question, commit, files }),
    };
  } catch (error) {
    if (!(error instanceof RefusalError)) throw error;
    return { head, files: new Map(), refusal: error.message };
  }
}

async function readFiles(
  disk: FileSystem,
  repository: Repository,
  { commit, files, overrides }: HeadQuestion,
): Promise<HeadAnswer['files']> {
  const revision = repository.revisionAt(commit);
  // An open file may be saved at any moment from now on, so it is never read from the disk.
  for (const { path } of files) {
    const committed = commit === undefined ? undefined : repository.fileAt(commit, path);
    if (committed) revision.changes.set(path, committed);
  }
  const earlier = new RevisionFileSystem(disk, revision);
  const service = serviceOn(earlier, overrides);
  const { workspace } = service;
  const answers: HeadAnswer['files'] = new Map();
  for (const { path, board } of files) {
    const answer: FileAtHead = { forerunners: [] };
    answers.set(path, answer);
    if (!revision.changes.has(path)) continue;
    answer.text = workspace.files.tryRead(earlier.pathOf(path) ?? path)?.text ?? '';
    for (const each of board ? forerunnersOf(workspace, earlier, board.target.entry, board.includes) : [])
      answer.forerunners.push({ ...each, findings: await check(service, each.path, board!.target) });
  }
  return answers;
}

async function check(service: LanguageService, path: string, target: BuildTarget): Promise<FindingTraits[]> {
  const file = service.workspace.files.tryRead(path);
  if (!file) return [];
  if (path === target.entry) service.workspace.useTarget(path, target);
  return ((await service.supportFor(file)?.check(file, SOURCES)) ?? []).map(traitsOf);
}
