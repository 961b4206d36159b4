import { dirname } from 'node:path';
import type { FileSystem } from '../../files/file-system';
import { ancestors } from '../../files/folders';
import { Repository } from '../../files/git/repository';
import { RevisionFileSystem } from '../../files/git/revision-file-system';
import type { Settings } from '../../project/settings';
import { SILENT_HOST } from '../../project/workspace-host';
import { LanguageService } from '../language-service';

/** A service that reads a revision's files with today's settings. */
export function serviceOn(revision: RevisionFileSystem, overrides: Map<string, Partial<Settings>>): LanguageService {
  const service = new LanguageService(revision, SILENT_HOST);
  service.workspace.settings.setOverrides(overrides);
  return service;
}

/** The files at the revision of that name, in the repository that holds `path`. Throws RefusalError. */
export function revisionNamed(disk: FileSystem, path: string, name: string): RevisionFileSystem {
  // The file's folder may have been deleted since.
  const folder = ancestors(dirname(path)).find((each) => disk.stat(each)?.kind === 'folder') ?? path;
  const repository = Repository.holding(disk, folder);
  return new RevisionFileSystem(disk, repository.revisionAt(repository.commitNamed(name)));
}
