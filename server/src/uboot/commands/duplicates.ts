// Two commands of one name in one build. Many files define a name that others define too, for different boards.
import type { Finding } from '../../findings/finding';
import { makeFinding, type Rule } from '../../findings/rule';
import { BoardView } from '../c/board-view';
import { branchesAt, isDead } from '../c/branches';
import { type UbootBoard, representatives } from '../config/board';
import { isBuilt, optionsNeeded, waysToBuild } from '../config/build-gates';
import { COMMAND_RULES } from '../rules';
import { filterInSteps, inTurns } from '../../base/steps';
import type { UbootSource } from '../uboot-source';
import { type Call, callsIn, nameOf } from './calls';

const BOARDS_TRIED = 4;

export async function checkDuplicates(call: Call, source: UbootSource): Promise<Finding[]> {
  const { file } = call.span;
  const name = nameOf(call);
  if (call.macro.kind !== 'command') return [];
  const hasSameName = (other: Call): boolean =>
    other.macro.kind === 'command' &&
    nameOf(other) === name &&
    !other.isInDefine &&
    !isDead(other.span.file, other.position);
  const report = (rule: Rule, other: Call, message: string): Finding[] => {
    const related = [{ span: other.arguments[0].span, message: `the other ${name}` }];
    return [makeFinding(rule, call.arguments[0].span, message, { related })];
  };
  const earlier = callsIn(file, source.conventions).find(
    (other) => other.position < call.position && hasSameName(other) && areCompiledTogether(call, other),
  );
  if (earlier) return report(COMMAND_RULES.duplicate, earlier, `the command ${name} is defined twice in this file`);
  if (!source.commands.isComplete) return [];

  const namesakes = source.commands
    .find((other) => other === name)
    .filter((other) => hasSameName(other) && other.span.file.path !== file.path);
  let taken: Finding[] = [];
  for (const other of namesakes) {
    const where = source.nameOf(other.span.file.path);
    const shared = await sharedBoards(call, other, source);
    const boards = await inTurns(filterInSteps(shared, (board) => builds(board, other, source)));
    const both = boards.find((board) => builds(board, call, source));
    const alsoThere = `the command ${name} is also defined in ${where}`;
    if (both) return report(COMMAND_RULES.duplicate, other, `${alsoThere}, and ${both.name} builds both`);
    if (isAlwaysBuilt(call, source) && isAlwaysBuilt(other, source))
      return report(COMMAND_RULES.duplicate, other, `${alsoThere}, and both are always built`);
    if (taken.length === 0 && boards.length > 0 && wouldClash(boards[0], call, other, source))
      taken = report(COMMAND_RULES.taken, other, `${alsoThere}; a build with both won't link`);
  }
  return taken;
}

/** True if the `#if` branches around one call also enclose the other. */
function areCompiledTogether(one: Call, other: Call): boolean {
  const [outer, inner] = [one, other]
    .map(({ span, position }) => branchesAt(span.file, position))
    .sort((a, b) => a.length - b.length);
  return outer.every((branch, index) => inner[index] === branch);
}

async function sharedBoards(one: Call, other: Call, { boards }: UbootSource): Promise<UbootBoard[]> {
  const first = await boards.using(one.span.file.path);
  const second = await boards.using(other.span.file.path);
  const shared = first && second ? first.filter((board) => second.includes(board)) : (first ?? second);
  if (shared) return representatives(shared, BOARDS_TRIED);
  const { all } = await boards.load();
  const step = Math.ceil(all.length / BOARDS_TRIED);
  return all.filter((board, index) => index % step === 0 || /^sandbox_(def)?config$/.test(board.name));
}

function builds(board: UbootBoard, call: Call, source: UbootSource): boolean {
  const { file } = call.span;
  const ways = waysToBuild(source.files, source.root, file.path);
  const arch = /^(?:arch\/|lib_)(\w+)\//.exec(source.nameOf(file.path))?.[1];
  if (!ways || (arch !== undefined && arch !== board.place.arch)) return false;
  return source.views.of(board).builds(file, false) && source.views.of(board, file).isActive(file, call.position);
}

function isAlwaysBuilt({ span: { file }, position }: Call, source: UbootSource): boolean {
  const ways = /^(cmd|common)\//.test(source.nameOf(file.path))
    ? waysToBuild(source.files, source.root, file.path)
    : [];
  const isCore = (option: string): boolean => option === 'CONFIG_CMDLINE';
  return branchesAt(file, position).length === 0 && isBuilt(ways ?? [], isCore, false);
}

/** Whether both are built once the options for `call` are turned on. Members of one Kconfig choice never are. */
function wouldClash(board: UbootBoard, call: Call, other: Call, { files, root }: UbootSource): boolean {
  const [gates = []] = waysToBuild(files, root, call.span.file.path) ?? [];
  const changed = board.with(optionsNeeded(gates));
  return [call, other].every(({ span: { file }, position }) => {
    const view = new BoardView(files, root, changed, file);
    return view.isActive(file, position) && view.builds(file, false);
  });
}
