// Compares the board in the editor with a revision, another board, a blob or a folder.
import { basename } from 'node:path';
import { RefusalError } from '../base/expected-error';
import { readSides, type SidePlace } from '../features/diff/sides';
import { diffTrees } from '../features/diff/tree-diff';
import { revisionNamed, serviceOn } from '../features/history/earlier-service';
import { type DiffQuestion, type DiffTexts, METHODS } from './custom-protocol';
import { answer } from './requests';
import type { Session } from './session';

export function registerDiff(session: Session): void {
  const { documents, service, emphasis } = session;
  const { workspace } = service;

  const atRevision = (path: string, revision: string): SidePlace => {
    if (!emphasis.head.isTrusted) throw new RefusalError('git is run only in a trusted workspace');
    const file = workspace.files.tryRead(path);
    const target = file && workspace.analysisOf(file).target;
    const entry = target?.entry ?? path;
    const files = revisionNamed(workspace.files.disk, entry, revision);
    const earlier = serviceOn(files, workspace.settings.overrides).workspace;
    if (target) earlier.useTarget(entry, target);
    return { workspace: earlier, path: files.pathOf(entry) ?? entry, name: `${basename(entry)} in ${revision}` };
  };
  const today = (path: string): SidePlace => ({ workspace, path, name: basename(path) });

  answer(session, METHODS.diff, async ({ uri, against }: DiffQuestion): Promise<DiffTexts> => {
    const path = documents.pathOf(uri);
    const old = 'revision' in against ? atRevision(path, against.revision) : today(documents.pathOf(against.uri));
    const lines = diffTrees(await readSides([old, today(path)]), true);
    const without = (mark: string): string =>
      lines.flatMap((line) => (line.mark === mark ? [] : `${line.text}\n`)).join('');
    return { old: without('+'), now: without('-') };
  });
}
