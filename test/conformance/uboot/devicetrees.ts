// What U-Boot builds must get no syntax or dtc error: each source that a defconfig names or a Makefile lists.
import { basename, dirname, join } from 'node:path';
import { breaksBuild } from '../../../server/src/features/dts/board-findings';
import { filesBelow } from '../../../server/src/files/walk';
import { gatesByTarget } from '../../../server/src/uboot/config/build-gates';
import { placeOf, type Suite } from './suite';

export const devicetreesSuite: Suite = async ({ service, tree, sample, count }) => {
  const { source, builds } = tree;
  const { workspace } = service;
  const local = filesBelow(tree.source.files, join(tree.root, 'arch')).filter((path) =>
    /\.dts$|u-boot\.dtsi$/.test(path),
  );
  const named = source.boards.all
    .filter((board) => board.option('OF_CONTROL'))
    .flatMap((board) => builds.treesOf(board));
  const listed = local.filter((path) => {
    const makefile = source.files.tryRead(join(dirname(path), 'Makefile'));
    return makefile && gatesByTarget(makefile).has(basename(path).replace(/\.dts$/, '.dtb'));
  });
  const boards = sample([...new Set([...named, ...listed])].filter((path) => source.files.kindOf(path)).sort());
  const failures = new Map<string, string>();
  const failedBoards = new Set<string>();
  const extensions = new Set<string>();
  for (const [index, path] of boards.entries()) {
    if (index % 100 === 99) console.error(`${index + 1} of ${boards.length} boards, ${failures.size} errors`);
    const file = source.files.read(path)!;
    for (const finding of await service.dts.check(file, ['syntax', 'dtc', 'lint', 'graph', 'uboot'])) {
      count(finding);
      if (!breaksBuild(finding)) continue;
      failedBoards.add(path);
      failures.set(placeOf(tree, finding.span), `${finding.message} (${source.nameOf(path)})`);
    }
    for (const read of workspace.analysisOf(file).compilation.preprocessed.sources)
      if (read.path.endsWith('u-boot.dtsi')) extensions.add(read.path);
  }
  // When a -u-boot.dtsi is opened by itself, dtlens must find a board for it.
  for (const path of extensions) {
    const tried = workspace.treeOf(path).boardsExtendedBy!(path);
    if (tried.length === 0 && workspace.analysisOf(source.files.read(path)!).target.isFragment)
      failures.set(source.nameOf(path), 'no board is found for it');
  }
  const fits = sample(filesBelow(tree.source.files, tree.root, ['fit']));
  for (const path of fits) (await service.dts.diagnostics(source.files.read(path)!)).forEach(count);
  const all = local.filter((path) => path.endsWith('.dtsi')).length;
  return {
    figure: `${boards.length} boards and overlays, with ${extensions.size} of ${all} -u-boot.dtsi files: ${failures.size} errors; ${fits.length} FIT sources`,
    passed: boards.length - failedBoards.size,
    failures: [...failures].map(([place, message]) => `${place}: ${message}`),
  };
};
