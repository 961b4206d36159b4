// Where a build's include folders aren't all known, an include is looked for by the ending of its path.
import { basename, dirname, sep } from 'node:path';
import { groupBy } from '../../base/group-by';
import { perObject } from '../../base/remembered';
import { fileKind, READ_BY_CPP } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import { memoPerLayout } from '../../files/tracked';
import { filesBelow } from '../../files/walk';
import type { Kernel, SourceTree } from '../trees/tree-kind';
import { isInKernel } from './in-kernel';

const MAX_FOLDERS = 3000;

/** The entries by which a kernel, a boot loader or a build's output shows, which a repository may hold without ignoring it. */
const FOREIGN_FOLDERS = [
  ['Kbuild', 'Kconfig', 'arch'],
  ['work-shared'],
  ['sstate-cache'],
  ['CACHEDIR.TAG'],
  ['build', 'host', 'target'],
];

export function isForeignFolder(names: string[]): boolean {
  return FOREIGN_FOLDERS.some((marks) => marks.every((mark) => names.includes(mark)));
}

const sourcesByName = perObject((files: FileStore) =>
  memoPerLayout(files, (folder) =>
    groupBy(filesBelow(files, folder, READ_BY_CPP, { maxFolders: MAX_FOLDERS, isForeign: isForeignFolder }), (path) =>
      basename(path),
    ),
  ),
);

/** The sources below these folders whose paths end as `name` does. */
export function sourcesEndingWith(files: FileStore, folders: readonly string[], name: string): string[] {
  const ending = sep + name.replace(/^(\.\.?\/)+/, '').replaceAll('/', sep);
  return folders
    .flatMap((folder) => sourcesByName(files)(folder).get(basename(name)) ?? [])
    .filter((path) => path.endsWith(ending));
}

/** The repository's own file wins over the kernel's. Where several would do and none is nearer, none is taken. */
export function includeByEnding(
  files: FileStore,
  ownFolders: string[],
  kernel?: Kernel,
): SourceTree['relocateInclude'] {
  const isKernels = (path: string): boolean => isInKernel(files, kernel, path);
  /** Linux has some names in two architectures. The includer's other includes tell which one it is for. */
  const kernelNeighbours = (includer: string): string[] =>
    [...(files.tryRead(includer)?.text.matchAll(/include\/?\s*["<]([^">\n]+\.dtsi?)[">]/g) ?? [])]
      .map(([, name]) => sourcesEndingWith(files, kernel!.sourceFolders, name))
      .flatMap((paths) => (paths.length === 1 ? paths : []));
  return (name, found, includer) => {
    const mayBeOverridden = found === undefined || (isKernels(found) && (name.endsWith('.h') || !isKernels(includer)));
    if (!mayBeOverridden || (found !== undefined && !name.includes('/') && isKernels(includer))) return undefined;
    const own = sourcesEndingWith(files, ownFolders, name).filter((path) => path !== includer && !isKernels(path));
    if (own.length > 0 || found !== undefined || !kernel) return onlyOrNearest(files, own, includer);
    const inKernel = sourcesEndingWith(files, kernel.sourceFolders, name);
    if (inKernel.length <= 1) return inKernel[0];
    const [neighbour = includer] = isKernels(includer) ? [] : kernelNeighbours(includer);
    // A name that both ARM architectures have is mostly a stub in one of them, which includes the other.
    const isStubOf = (stub: string, other: string): boolean =>
      files.tryRead(stub)?.text.includes(`${basename(dirname(other))}/${basename(other)}`) ?? false;
    return (
      onlyOrNearest(files, inKernel, neighbour) ??
      inKernel.find((each) => inKernel.every((other) => other === each || isStubOf(other, each)))
    );
  };
}

function onlyOrNearest(files: FileStore, candidates: string[], to: string): string | undefined {
  const steps = dirname(to).split(sep);
  const sharedSteps = (path: string): number => path.split(sep).findIndex((step, index) => step !== steps[index]);
  const most = Math.max(...candidates.map(sharedSteps));
  const [first, ...rivals] = candidates.filter((path) => sharedSteps(path) === most);
  // Equal copies of a header are as good as one. Those of a .dtsi are not, since a rename would edit only one of them.
  const isCopy = (path: string): boolean =>
    fileKind(path) === 'header' && files.tryRead(path)?.text === files.tryRead(first)?.text;
  return rivals.every(isCopy) ? first : undefined;
}
