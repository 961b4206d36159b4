// One application in its installation: the roots that it builds with, and the boards and shields in those.
import { dirname, join } from 'node:path';
import { perObject, remembered } from '../../../base/remembered';
import type { FileStore } from '../../../files/file-store';
import { ancestors, isInside } from '../../../files/folders';
import { memoPerLayout } from '../../../files/tracked';
import type { Settings } from '../../settings';
import { BoardTargets } from './board-targets';
import { CmakeFile } from './build-files';
import { type Hardware, readClusters, readHardware, type Shield } from './hardware';
import type { Installation } from './installation';
import { type Roots, rootsOfModules } from './west';

const APPLICATION_MARKERS = ['prj.conf', 'sample.yaml', 'testcase.yaml'];

/** Many applications share these, so they are read once for each root. */
const sharedIn = perObject((files: FileStore) => ({
  hardware: memoPerLayout(files, (root) => readHardware(files, root)),
  clusters: memoPerLayout(files, (root) => readClusters(files, root)),
  modules: memoPerLayout(files, (folders) => rootsOfModules(files, folders.split('\0'))),
}));

export class Application {
  readonly cmake: CmakeFile;
  readonly roots: Roots;
  private knownBoards: BoardTargets | undefined;

  /** `folder` has the application, or is only the root of some boards. `zmkConfig` is the folder with a user's keymaps. */
  constructor(
    readonly files: FileStore,
    readonly installation: Installation,
    readonly folder: string,
    readonly settings: Settings,
    readonly zmkConfig?: string,
  ) {
    const { base, zmk, projects } = installation;
    this.cmake = new CmakeFile(files, join(folder, 'CMakeLists.txt'), base);
    const extra = this.cmake.possiblePaths('ZEPHYR_EXTRA_MODULES', 'EXTRA_ZEPHYR_MODULES');
    const modules = sharedIn(files).modules(
      [...projects, ...extra, ...(this.isZmk && zmk ? [join(zmk, 'module')] : [])].join('\0'),
    );
    const own = [folder, ...(zmkConfig === undefined ? [] : [zmkConfig])];
    const rootsOf = (variable: string, ofModules: string[]): string[] => [
      ...new Set([...this.cmake.possiblePaths(variable), ...ofModules, ...own, ...(base === undefined ? [] : [base])]),
    ];
    this.roots = {
      dts: rootsOf('DTS_ROOT', modules.dts),
      boards: rootsOf('BOARD_ROOT', modules.boards),
      snippets: rootsOf('SNIPPET_ROOT', modules.snippets),
    };
  }

  get isZmk(): boolean {
    return this.zmkConfig !== undefined || this.folder === this.installation.zmk;
  }

  get hardware(): Hardware[] {
    return this.roots.boards.map(sharedIn(this.files).hardware);
  }

  get boards(): BoardTargets {
    const { clusters } = sharedIn(this.files);
    const clustersOf = (soc: string): string[] => this.roots.boards.flatMap((root) => clusters(root).get(soc) ?? []);
    return (this.knownBoards ??= new BoardTargets(
      this.files,
      this.hardware.flatMap(({ boards }) => boards),
      clustersOf,
    ));
  }

  get shields(): Shield[] {
    return this.hardware.flatMap(({ shields }) => shields);
  }
}

export function isApplication(files: FileStore, folder: string): boolean {
  return (
    APPLICATION_MARKERS.some((name) => files.kindOf(join(folder, name))) ||
    /find_package\s*\(\s*Zephyr\b/.test(files.readSetup(join(folder, 'CMakeLists.txt'))?.text ?? '')
  );
}

/** Returns the function that gives the application of a file in the project at `root`. */
export function applicationFinder(
  files: FileStore,
  root: string,
  installation: Installation,
  settingsOf: (path: string) => Settings,
): (path: string) => Application {
  const { zmk, isForZmk } = installation;
  const config = [join(root, 'config'), root].find((folder) => files.kindOf(folder) === 'folder');
  const at = remembered(Infinity, (folder) => {
    if (!isForZmk || (folder !== root && folder !== zmk && isApplication(files, folder)))
      return new Application(files, installation, folder, settingsOf(join(folder, 'prj.conf')));
    return new Application(
      files,
      installation,
      zmk ?? root,
      settingsOf(join(root, 'west.yml')),
      folder === zmk ? undefined : config,
    );
  });
  const ofFolder = remembered(Infinity, (start) => {
    const above = ancestors(start).filter((folder) => isInside(root, folder));
    const boardsRoot = above.find((folder) => above.includes(join(folder, 'boards')));
    return at(above.find((folder) => isApplication(files, folder)) ?? boardsRoot ?? root);
  });
  return (path) => ofFolder(dirname(path));
}
