// Which keyboard a keymap or a shield of ZMK is built for.
import { basename, dirname, extname, join } from 'node:path';
import type { Json } from '../../../base/json';
import type { Application } from './application';
import { assemble, keymapNames, type Recipe } from './assembly';
import { itemsAt, readYaml, textAt, wordsOf } from './build-files';

/** The rows of build.yaml that build the file, or else the keyboards that it is named for. */
export function zmkRecipes(application: Application, path: string): Recipe[] {
  const isBuiltIn = (recipe: Recipe): boolean => assemble(application, recipe).files.includes(path);
  const rows = buildMatrix(application).filter(isBuiltIn);
  if (rows.length > 0) return rows;
  const stem = basename(path, extname(path));
  const keymap = extname(path) === '.keymap' ? path : undefined;
  const isNamed = (name: string, folder: string): boolean =>
    [name, ...(keymap ? keymapNames(name, folder) : [])].includes(stem);
  const shields = application.shields
    .filter(({ name, folder }) => isNamed(name, folder))
    .sort((a, b) => Number(b.folder === dirname(path)) - Number(a.folder === dirname(path)))
    .map(({ name, folder }): Recipe => ({ origin: 'its name', board: boardFor(application, folder), shields: [name] }));
  const boards = application.hardware
    .flatMap((hardware) => hardware.boards)
    .filter(({ name, folder }) => name === stem || basename(folder) === stem || (keymap && folder === dirname(path)))
    .flatMap(({ name }) => application.boards.ofBoard(name))
    // Where ZMK extends a board of Zephyr's, only its own variants are keyboards.
    .filter(
      ({ dts }) => !application.installation.base || !dts.startsWith(join(application.installation.base, 'boards')),
    )
    .map(({ name }): Recipe => ({ origin: 'its name', board: name, shields: [] }));
  const named = [...shields, ...boards];
  if (named.some(isBuiltIn) || !keymap) return named.filter(isBuiltIn);
  // Another keymap is found first, as when a shield's own is the template for the one in the config.
  return shields.map((recipe) => ({ ...recipe, keymap }));
}

/** Each row of a user's build.yaml. */
export function buildMatrix({ files, zmkConfig }: Application): Recipe[] {
  const path =
    zmkConfig &&
    [dirname(zmkConfig), zmkConfig].map((folder) => join(folder, 'build.yaml')).find((each) => files.kindOf(each));
  if (path === undefined) return [];
  const content = readYaml(files, path);
  const shields = itemsAt(content, 'shield');
  const products = itemsAt(content, 'board').flatMap((board): Json[] =>
    shields.length > 0 ? shields.map((shield) => ({ board, shield })) : [{ board }],
  );
  return [...products, ...itemsAt(content, 'include')].map((row) => {
    const options = textAt(row, 'cmake-args') ?? '';
    const option = (name: string): string[] =>
      wordsOf(new RegExp(`-D${name}=("[^"]*"|'[^']*'|\\S*)`).exec(options)?.[1]);
    // The build runs elsewhere, so only the end of a path holds here.
    const inConfig = (name: string): string[] =>
      option(name)
        .map((each) => join(zmkConfig!, each.replace(/^(.*\/)?config\//, '')))
        .filter((each) => files.kindOf(each));
    return {
      origin: path,
      board: textAt(row, 'board'),
      shields: wordsOf(textAt(row, 'shield')),
      snippets: wordsOf(textAt(row, 'snippet')),
      keymap: inConfig('KEYMAP_FILE')[0],
      extraOverlays: inConfig('EXTRA_DTC_OVERLAY_FILE'),
      defines: option('DTS_EXTRA_CPPFLAGS').flatMap((flag) => /^-D(.+)/.exec(flag)?.[1] ?? []),
    };
  });
}

/** A controller with the connector that a shield requires. One for which the shield has an overlay is the likeliest. */
function boardFor(application: Application, shieldFolder: string): string | undefined {
  const { files, hardware, boards } = application;
  const metadata = hardware.flatMap((each) => each.metadata);
  const [connector] = metadata
    .filter((path) => dirname(path) === shieldFolder)
    .flatMap((path) => itemsAt(readYaml(files, path), 'requires'));
  if (connector === undefined) return undefined;
  const fitting = metadata
    .map((path) => readYaml(files, path))
    .filter((each) => textAt(each, 'type') === 'board' && itemsAt(each, 'exposes').includes(connector))
    .sort((a, b) => itemsAt(b, 'outputs').length - itemsAt(a, 'outputs').length)
    .flatMap((each) => boards.find(textAt(each, 'id') ?? '') ?? []);
  const overlays = files.list(join(shieldFolder, 'boards'));
  return (fitting.find(({ stems }) => stems.some((stem) => overlays.includes(`${stem}.overlay`))) ?? fitting[0])?.name;
}
