// Finds the boards that build or include a file, given its path from the root of the tree.
import { basename, join } from 'node:path';
import { perObject } from '../../base/remembered';
import { filterInSteps, type Steps } from '../../base/steps';
import { fileKind } from '../../files/file-kinds';
import type { FileStore } from '../../files/file-store';
import type { SourceFile } from '../../text/source-file';
import { boardFolder, type BoardPlace, type UbootBoard, hasOption } from './board';
import { isBuilt, gatesByTarget } from './build-gates';

/** What the search needs of a BoardCatalog. */
interface BoardLookup {
  files: FileStore;
  root: string;
  all: UbootBoard[];
  placedAt(field: keyof BoardPlace, isWanted: (value: string) => boolean): Steps<UbootBoard[]>;
}

const BOARD_SPECIFIC_PATH =
  /^(\.config$|configs\/|board\/|include\/configs\/|cpu\/|arch\/[^/]+\/(cpu|mach-[^/]+)\/)|\/arch-/;

const includedHeaders = perObject((file: SourceFile) =>
  [...file.text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<](?:configs\/)?([^">\n]+)\.h[">]/gm)].map((match) => match[1]),
);

export function isCommonToAll(name: string): boolean {
  return !BOARD_SPECIFIC_PATH.test(name);
}

export function findBoardsUsing(catalog: BoardLookup, name: string): Steps<UbootBoard[]> {
  const folders = name.split('/').slice(0, -1);
  if (name === '.config' || folders[0] === 'configs')
    return filterInSteps(catalog.all, (board) => board.name === basename(name));
  if (folders[0] === 'board') return boardsOfFolder(catalog, name, folders);
  if (name.startsWith('include/configs/')) return boardsOfHeader(catalog, name.slice('include/configs/'.length, -2));
  return boardsOfProcessor(catalog, folders);
}

function* boardsOfFolder(catalog: BoardLookup, name: string, folders: string[]): Steps<UbootBoard[]> {
  const namesakes = yield* catalog.placedAt('board', (board) => board !== '' && name.includes(`/${board}/`));
  const own = yield* filterInSteps(namesakes, ({ place }) => name.startsWith(`${boardFolder(place)}/`));
  if (own.length > 0) return own;
  // A vendor's shared code, or a folder that another board's Makefile reaches into.
  const ofVendor = yield* catalog.placedAt('vendor', (vendor) => vendor === folders[1]);
  if (folders.length === 2 || folders[2] === 'common') return ofVendor;
  return yield* filterInSteps(ofVendor, ({ place }) => {
    const makefile = catalog.files.tryRead(join(catalog.root, boardFolder(place), 'Makefile'));
    return makefile?.text.includes(`../${folders[2]}/`) ?? false;
  });
}

function* boardsOfHeader(catalog: BoardLookup, header: string): Steps<UbootBoard[]> {
  const folder = join(catalog.root, 'include/configs');
  const includes = new Map<string, string[]>();
  for (const name of catalog.files.list(folder).filter((each) => fileKind(each) === 'header')) {
    const file = catalog.files.tryRead(join(folder, name));
    if (file) includes.set(basename(name, '.h'), includedHeaders(file));
    yield;
  }
  const reached = new Set([header]);
  for (const name of reached)
    for (const [includer, included] of includes) if (included.includes(name)) reached.add(includer);
  return yield* catalog.placedAt('header', (name) => reached.has(name));
}

function* boardsOfProcessor(catalog: BoardLookup, folders: string[]): Steps<UbootBoard[]> {
  const machine = folders.find((folder) => folder.startsWith('mach-'))?.slice('mach-'.length);
  const makefile = catalog.files.tryRead(join(catalog.root, 'arch', folders[1], 'Makefile'));
  const ways = makefile && gatesByTarget(makefile).get(`machine:${machine}`);
  if (ways)
    return yield* filterInSteps(catalog.all, (board) => isBuilt(ways, (option) => hasOption(board, option), false));
  const names = folders.map((folder) => folder.replace(/^(arch|mach)-/, ''));
  const ofSoc = yield* catalog.placedAt('soc', (soc) => names.includes(soc));
  return ofSoc.length > 0 ? ofSoc : yield* catalog.placedAt('cpu', (cpu) => names.includes(cpu));
}
