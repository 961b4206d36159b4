// Which of a tree's commands one board has.
import { remembered } from '../../base/remembered';
import type { BoardView } from '../c/board-view';
import { integerOf } from '../c/constants';
import { isReachedWith } from '../c/settled-macros';
import { argumentOf, type Call, nameOf } from '../commands/calls';
import { optionsNeeded, waysToBuild } from '../config/build-gates';
import type { UbootSource } from '../uboot-source';
import { commandsMatching } from './standard-commands';

/** The tree's command index must be up to date. */
export class BoardCommands {
  /** Of the whole tree. */
  readonly names: Set<string> = this.source.commands.commandNames;

  constructor(
    private readonly source: UbootSource,
    private readonly view: BoardView,
  ) {}

  /** False for a tree that was cut down, in which a command that isn't found may still exist. */
  get areAll(): boolean {
    return ['setenv', 'run', 'help'].every((name) => this.names.has(name));
  }

  /** The commands of the tree that a word may mean. */
  readonly inTree = remembered(Infinity, (word): Call[] =>
    commandsCalled(this.source, commandsMatching(word, this.names)),
  );

  /** Those that the board may build. Without the command of that very name, the word may abbreviate another. */
  readonly built = remembered(Infinity, (word): Call[] => {
    const exact = this.inTree(word).filter((call) => this.mayBuild(call));
    const longer = [...this.names].filter((name) => name.startsWith(word.split('.', 1)[0]));
    if (exact.length > 0) return exact;
    const abbreviated = commandsCalled(this.source, longer).filter((call) => this.mayBuild(call));
    return new Set(abbreviated.map(nameOf)).size === 1 ? abbreviated : [];
  });

  /** By the Makefiles alone, which is quick enough to ask of every command. */
  mayHave(name: string): boolean {
    return this.inTree(name).some(({ span }) => this.view.builds(span.file, true));
  }

  readonly maxWords = remembered(Infinity, (word): number | undefined => {
    const limits = this.built(word)
      .filter((call) => this.inTree(word).includes(call))
      .map((call) => integerOf(argumentOf(call, 'maxargs')?.tokens ?? [], this.view.macros));
    return limits.length > 0 && limits.every((limit) => limit) ? Math.max(...limits.map(Number)) : undefined;
  });

  /** The options that are off and that the Makefiles ask for. */
  optionsLacking(word: string): string[] {
    const { files, root } = this.source;
    const [call, another] = this.inTree(word);
    const gates = another ? undefined : waysToBuild(files, root, call.span.file.path)?.[0];
    return optionsNeeded(gates ?? []).filter((option) => !this.view.has(option));
  }

  private mayBuild({ span: { file }, position }: Call): boolean {
    const { view, source } = this;
    if (!view.builds(file, true)) return false;
    // Reading the file with its headers is slow, so it only confirms a "no".
    return (
      isReachedWith(view.macros, file, position) !== false || source.views.of(view.board, file).isActive(file, position)
    );
  }
}

export function commandsCalled({ commands }: UbootSource, names: string[]): Call[] {
  return commands.find((name) => names.includes(name)).filter(({ macro }) => macro.kind === 'command');
}
