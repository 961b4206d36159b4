import { dirname } from 'node:path';
import { isInside, repositoryOf } from '../files/folders';
import type { Workspace } from './workspace';

/**
 * Whether a change that starts in the file `from` may write to `path`. It must stay in the git repository or, without
 * git, in the tree or the workspace folder. Symlinks count as their targets, since that is where an edit lands.
 */
export function mayEdit(workspace: Workspace, from: string, path: string): boolean {
  const { files, settings } = workspace;
  const [source, target] = [from, path].map((each) => files.disk.realPath(each));
  const repository = repositoryOf(files, dirname(source));
  if (repository !== repositoryOf(files, dirname(target))) return false;
  const tops = [repository, workspace.treeOf(source).root, settings.workspaceFolderOf(source)];
  return tops.some((top) => top !== undefined && isInside(top, target));
}
