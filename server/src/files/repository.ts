import { dirname, join } from 'node:path';
import type { FileStore } from './file-store';
import { ancestors } from './folders';

/** The top folder of the git repository that holds `path`. In a submodule or a worktree, `.git` is a file. */
export function repositoryOf(files: FileStore, path: string): string | undefined {
  return ancestors(dirname(path)).find((folder) => files.kindOf(join(folder, '.git')));
}
