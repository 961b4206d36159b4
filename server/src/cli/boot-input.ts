// The file and the board that `dtlens env` and `dtlens boot` are asked about.
import { type Command, Option } from 'commander';
import { decodeBlob } from '../features/views/blob/decode-blob';
import { decodedPathOf } from '../project/decoded-blobs';
import { isBlob } from './blob-input';
import { fileKind } from '../files/file-kinds';
import { listBoards } from '../uboot/atags/boot-findings';
import type { BootProgram } from '../uboot/boot/program';
import { UsageError } from './exit-status';
import { createService, readInput } from './source-options';

export interface BootOptions {
  format: 'text' | 'json';
  board?: string;
}

export function addBootOptions(command: Command): Command {
  return command
    .argument('<file>', "a script, a uEnv.txt, an image of either, or a board's .env, header or defconfig")
    .option('--board <name>', 'for this board, such as smdk2410 or rpi_2_defconfig')
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'json']).default('text'));
}

export async function readProgram(path: string, boardName: string | undefined): Promise<BootProgram> {
  const service = createService({});
  const { programs } = service.uboot.boot;
  const { workspace } = service;
  const real = workspace.files.canonical(path);
  const file = isBlob(service, path)
    ? workspace.open(decodedPathOf(real), await decodeBlob(workspace, real))
    : readInput(service, path);
  const isOfBoard = fileKind(file.path) === 'header' || fileKind(file.path) === 'defconfig';
  if (!isOfBoard && !programs.kindOf(file) && !programs.declare(file))
    throw new UsageError(`${path} is neither a U-Boot script nor an environment`);
  const kind = programs.kindOf(file);
  // A distribution's script may be followed for a board of the tree that the command is run in.
  const isShared = kind === 'script' || kind === 'plain';
  const tree = programs.treeOf(file.path) ?? (isShared && boardName ? programs.treeOf(process.cwd()) : undefined);
  if (!tree && (boardName !== undefined || fileKind(file.path) === 'defconfig'))
    throw new UsageError(`${path} is in no U-Boot tree`);
  if (tree) service.uboot.chooseBoard(tree.source, boardName);
  const boards = tree ? await programs.boardsOf(file, tree) : [];
  if (boardName !== undefined) {
    const named = tree!.source.boards.named(boardName);
    if (!named) throw new UsageError(`this tree has no board ${boardName}`);
    if (named !== boards[0] || boards.length > 1) throw new UsageError(`${boardName} doesn't use ${path}`);
  }
  if (boards.length === 0) return (await programs.of(file))[0];
  if (boards.length > 1) {
    const others = listBoards(boards.slice(1).map(({ name }) => name));
    process.stderr.write(`dtlens: this is for ${boards[0].name}; --board chooses among the others: ${others}\n`);
  }
  return programs.forBoard(file, tree!, boards[0]);
}
