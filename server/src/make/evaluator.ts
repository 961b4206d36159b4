// Reads Makefiles as GNU make does before it builds anything. It never runs a command.
import { resolve, sep } from 'node:path';
import type { FileStore } from '../files/file-store';
import type { Read } from '../files/tracked';
import { SourceFile } from '../text/source-file';
import { Budget } from './budget';
import { type Condition, parseMakefile, type Statement } from './parser';
import { wordsOf } from './text-functions';
import { Variables } from './variables';
import { wildcard } from './wildcard';

export interface MakeRule {
  targets: string[];
  /** Not yet expanded, like the recipe. */
  prerequisites: string;
  recipe: string[];
}

export class MakeEvaluator {
  readonly rules: MakeRule[] = [];
  private readonly budget = new Budget();
  private readonly variables = new Variables(this.budget, {
    folder: asOneWord(this.folder),
    wildcard: (patterns) => this.pathsMatching(patterns),
    evaluate: (text) => this.evaluate(parseMakefile(new SourceFile('$(eval)', text))),
  });
  private readonly reading = new Set<string>();

  /**
   * Relative paths start at `folder`, where make would run. The variables of `commandLine` override a Makefile's, as
   * in `make NAME=value`. `readFile` lets a caller track which Makefiles were read.
   */
  constructor(
    private readonly files: FileStore,
    private readonly folder: string,
    commandLine: Record<string, string> = {},
    private readonly readFile: Read = (path) => files.tryRead(path),
  ) {
    for (const name of ['CURDIR', 'PWD']) this.assign(name, ':=', asOneWord(folder));
    for (const [name, value] of Object.entries(commandLine))
      this.variables.byName.set(name, { value, isRecursive: true, origin: 'command line' });
  }

  /** Reads the files in order. A missing one is skipped, and a runaway one is read only up to that point. */
  read(...paths: string[]): this {
    for (const path of paths) this.budget.attempt(() => this.include(path));
    return this;
  }

  get names(): string[] {
    return [...this.variables.byName.keys()];
  }

  words(name: string): string[] {
    return wordsOf(this.budget.attempt(() => this.variables.valueOf(name)));
  }

  /** `automatic` gives a recipe's variables, such as `@` for the target. Runaway text expands to nothing. */
  expand(text: string, automatic = new Map<string, string>()): string {
    return this.budget.attempt(() => this.variables.expand(text, (name) => automatic.get(name))) ?? '';
  }

  private assign(name: string, operator: string, value: string): void {
    this.variables.assign({ kind: 'assignment', name, operator, value, isOverride: false });
  }

  private include(name: string): void {
    const file = this.readFile(resolve(this.folder, name));
    if (!file || this.reading.has(file.path)) return;
    this.budget.spend(file.text.length);
    this.reading.add(file.path);
    this.assign('MAKEFILE_LIST', '+=', name);
    try {
      this.budget.nested(() => this.evaluate(parseMakefile(file)));
    } finally {
      this.reading.delete(file.path);
    }
  }

  private evaluate(statements: Statement[]): void {
    // One for each open conditional. It is `waiting` until a branch is taken, and `done` after that branch.
    const states: ('waiting' | 'active' | 'done')[] = [];
    let rule: MakeRule | undefined;
    for (const statement of statements) {
      const isActive = (states.at(-1) ?? 'active') === 'active';
      if (rule && statement.recipe !== undefined) {
        if (isActive) rule.recipe.push(statement.recipe);
      } else if (statement.kind === 'if') {
        states.push(!isActive ? 'done' : this.holds(statement.condition) ? 'active' : 'waiting');
      } else if (statement.kind === 'else') {
        const state = states.pop();
        if (state) states.push(state !== 'waiting' ? 'done' : this.holds(statement.condition) ? 'active' : 'waiting');
      } else if (statement.kind === 'endif') {
        states.pop();
      } else if (isActive && statement.kind !== 'blank') {
        rule = this.execute(statement);
      }
    }
  }

  /** Returns the rule that the statement opens, if it does. */
  private execute(statement: Statement): MakeRule | undefined {
    if (statement.kind === 'assignment') this.variables.assign(statement);
    if (statement.kind === 'call') this.variables.expand(statement.text);
    if (statement.kind === 'include')
      for (const path of this.pathsMatching(this.variables.expand(statement.names))) this.include(path);
    if (statement.kind !== 'rule') return undefined;
    const { prerequisites, inlineRecipe } = statement;
    const targets = wordsOf(this.variables.expand(statement.targets));
    this.rules.push({ targets, prerequisites, recipe: inlineRecipe ? [inlineRecipe] : [] });
    return this.rules.at(-1);
  }

  /** A plain `else` has no condition. */
  private holds(condition: Condition | undefined): boolean {
    if (!condition) return true;
    const [left, right] = condition.operands.map((operand) => this.variables.expand(operand));
    if (left === undefined) return false;
    const isTrue = right === undefined ? Boolean(this.variables.byName.get(left.trim())?.value) : left === right;
    return isTrue !== condition.isNegated;
  }

  private pathsMatching(patterns: string): string[] {
    return wordsOf(patterns).flatMap((pattern) => wildcard(this.files, this.folder, pattern, this.budget));
  }
}

/** Make splits a path at its spaces, so such a folder goes by its relative name. */
function asOneWord(folder: string): string {
  return /\s/.test(folder) ? '.' : folder.replaceAll(sep, '/');
}
