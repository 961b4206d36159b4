// `check --since`: checks what has changed since a git revision, and then as it was, to keep only the new findings.
import { dirname, resolve, sep } from 'node:path';
import { affectedFiles } from '../features/history/affected-files';
import { serviceOn } from '../features/history/earlier-service';
import { forerunnersOf, newAmong } from '../features/history/forerunners';
import type { LanguageService } from '../features/language-service';
import { DTS_FILES, globsOf, hasKind } from '../files/file-kinds';
import { isInside } from '../files/folders';
import { Repository, type Revision } from '../files/git/repository';
import { RevisionFileSystem } from '../files/git/revision-file-system';
import { type Input, isCovered } from './check-inputs';
import { checkEach, type Job } from './check-jobs';
import { UsageError } from './exit-status';
import type { FindingRecord } from './finding-record';

export interface Changes {
  revision: Revision;
  /** The files as they were, and a service that reads them. */
  disk: RevisionFileSystem;
  earlier: LanguageService;
  /** What the changes affect. */
  inputs: Input[];
}

/** With no paths, all of the repository counts. */
export function findChanges(service: LanguageService, name: string, paths: string[]): Changes {
  const { workspace } = service;
  const { files } = workspace;
  const missing = paths.find((path) => !files.kindOf(path));
  if (missing !== undefined) throw new UsageError(`there is no file or folder ${missing}`);
  const named = paths.map((path) => files.canonical(path));
  const first = named[0] ?? files.canonical('.');
  const repository = Repository.holding(files.disk, files.kindOf(first) === 'file' ? dirname(first) : first);
  const outside = paths.find((_, index) => !isInside(repository.top, named[index]));
  if (outside !== undefined)
    throw new UsageError(`--since reads one repository, and ${outside} is not in ${repository.top}`);

  const revision = repository.revisionAt(repository.commitNamed(name));
  const disk = new RevisionFileSystem(files.disk, revision);
  const earlier = serviceOn(disk, workspace.settings.overrides);
  const changed = [...revision.changes.keys()];
  const scopes = (named.length > 0 ? named : [repository.top]).map((path) => path.replace(/[\\/]?$/, sep));
  const isListed = (path: string, scope: string): boolean =>
    path.startsWith(scope) && !/(^|[\\/])(\.|node_modules[\\/])/.test(path.slice(scope.length));
  const isWanted = (path: string): boolean => named.includes(path) || scopes.some((scope) => isListed(path, scope));
  const known = [
    ...repository.tracked(globsOf(DTS_FILES)),
    ...[...changed, ...named].filter((path) => hasKind(path, DTS_FILES)),
  ];
  const sources = new Set(known.filter((path) => isWanted(path) && files.kindOf(path) === 'file').sort());
  const inputs = affectedFiles(service, earlier.workspace, changed, [...sources])
    .filter((path) => named.includes(path) || (isWanted(path) && !isCovered(workspace, path, sources)))
    .map((path) => ({ path, isNamed: named.includes(path) }));
  return { revision, disk, earlier, inputs };
}

export async function checkChanges(
  service: LanguageService,
  { revision, disk, earlier }: Changes,
  inputs: Input[],
  job: Job,
): Promise<FindingRecord[]> {
  const pathOf = ({ file }: FindingRecord): string => service.workspace.files.canonical(resolve(file));
  const found = await checkEach(service, inputs, job);
  const forerunners = found.map((records, index) =>
    records.length === 0
      ? []
      : forerunnersOf(earlier.workspace, disk, inputs[index].path, [...new Set(records.map(pathOf))]),
  );
  const paths = [...new Set(forerunners.flat().map(({ path }) => path))];
  const before = await checkEach(
    earlier,
    paths.map((path) => ({ path, isNamed: false })),
    { ...job, revision },
  );
  const findingsOf = new Map(paths.map((path, index) => [path, before[index]]));
  return found.flatMap((records, index) =>
    newAmong(
      records,
      forerunners[index].map((each) => ({ ...each, findings: findingsOf.get(each.path)! })),
      pathOf,
    ),
  );
}
