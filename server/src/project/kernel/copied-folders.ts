// For a build that copies folders of its own over the kernel before it compiles anything.
import { join, relative } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { isInside, slashedPath } from '../../files/folders';
import type { Kernel, SourceTree } from '../trees/tree-kind';
import { isInKernel } from './in-kernel';

export interface Copy {
  from: string;
  /** Relative to the kernel's root. */
  to: string;
}

/** An earlier copy hides a later one, and all hide the kernel's files. */
export class CopiedFolders {
  constructor(
    private readonly files: FileStore,
    private readonly copies: readonly Copy[],
    private readonly kernel: Kernel | undefined,
  ) {}

  /** Where in the kernel one of the repository's folders ends up. */
  placeOf(folder: string): string[] {
    const copy = this.copies
      .filter(({ from }) => isInside(from, folder))
      .sort((a, b) => b.from.length - a.from.length)[0];
    return copy ? [join(copy.to, slashedPath(copy.from, folder))] : [];
  }

  /** The real folders that make up these folders of the kernel. */
  foldersAt(places: readonly string[]): string[] {
    const folders = places.flatMap((place) => [
      ...this.ownAt(place),
      ...(this.kernel ? [join(this.kernel.root, place)] : []),
    ]);
    return [...new Set(folders)].filter((folder) => this.files.kindOf(folder) === 'folder');
  }

  readonly relocateInclude: NonNullable<SourceTree['relocateInclude']> = (name, found, includer) => {
    const { files, kernel } = this;
    const placeOfFile = (path: string): string[] =>
      kernel && isInside(kernel.root, path) ? [relative(kernel.root, path)] : this.placeOf(path);
    if (found !== undefined && !isInKernel(files, kernel, found)) return undefined;
    const places =
      found === undefined
        ? [
            ...placeOfFile(includer).map((place) => join(place, '..', name)),
            // As through the kernel's include-prefixes.
            name.replace(/^([^/]+)\//, 'arch/$1/boot/dts/'),
          ]
        : placeOfFile(files.canonical(found));
    return places
      .flatMap((place) => [...this.ownAt(place), ...(kernel ? [join(kernel.root, place)] : [])])
      .find((path) => path !== includer && files.kindOf(path) === 'file');
  };

  private ownAt(place: string): string[] {
    return this.copies.flatMap(({ from, to }) => (isInside(to, place) ? join(from, relative(to, place)) : []));
  }
}
