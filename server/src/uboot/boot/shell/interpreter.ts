// Follows a script without running anything. Where a result can't be known it takes both ways, and merges them.
import type { Span } from '../../../text/source-file';
import { TracedText } from '../traced-text';
import { isMalformedSetexpr, itestResult, setexprResult, testResult } from './conditions';
import { Expansion } from './expansion';
import type { ShellKind } from './lexer';
import { followMemoryCommand, type Machine } from './memory-commands';
import { type Chain, type Command, type For, isBroken, type Loop, parseScript, type Statement } from './parser';
import { type Argument, ShellState, type Value } from './state';
import type { Step, Trace } from './trace';
import { isKnown, knownPart, unknownVariable } from './unknown-text';

export const FOLLOW_LIMITS = { steps: 2000, depth: 24, rounds: 64 };

export interface Setting {
  shell: ShellKind;
  defaults: ReadonlyMap<string, Value>;
  sizeOf(name: string): bigint | undefined;
  /** The command's `maxargs`, if that is known. */
  maxWords(command: string): number | undefined;
}

const ASSIGNMENT = /^[A-Za-z]\w*=/;
/** These never set a variable, whatever their arguments are called. */
const SETS_NOTHING = /^(echo|printenv|saveenv|sleep|env (print|save|exists)|fdt (set|addr|resize|rm|mknode))\b/;

export function follow(source: TracedText, setting: Setting): Trace {
  const interpreter = new Interpreter(setting);
  interpreter.runScript(source);
  interpreter.trace.state = interpreter.state;
  return interpreter.trace;
}

export function hasTooManyWords({ words }: Step, setting: Setting): boolean {
  // An unknown variable may be empty.
  const count = words.filter(({ text }) => text === '' || knownPart(text) !== '').length;
  return count > 1 && count > (setting.maxWords(words[0].text) ?? Infinity);
}

/** One script that is being run. */
interface Frame {
  source: TracedText;
  /** The merged state of the paths that left it by `exit`. */
  exited?: ShellState;
}

class Interpreter implements Machine {
  state = new ShellState(this.setting.defaults);
  readonly sizeOf = this.setting.sizeOf;
  readonly trace: Trace = {
    steps: [],
    boots: [],
    loads: [],
    flash: [],
    scripts: new Set(),
    state: this.state,
    limit: undefined,
  };
  private readonly frames: Frame[] = [];
  /** The current path has left its script, so nothing more runs on it. */
  private hasExited = false;
  /** How many undecided conditions lie around the current command. */
  private doubts = 0;
  /** Counts rounds of loops too, which may hold no command. */
  private work = 0;

  constructor(private readonly setting: Setting) {}

  runScript(source: TracedText): void {
    const script = parseScript(source, this.setting.shell);
    this.trace.scripts.add(script);
    // A script that may be running itself already adds nothing new.
    if (this.doubts > 0 && this.frames.some((frame) => frame.source === source)) return this.runUnreadable();
    if (this.frames.length >= FOLLOW_LIMITS.depth) {
      this.trace.limit ??= `Scripts run each other more than ${FOLLOW_LIMITS.depth} deep.`;
      return this.runUnreadable();
    }
    const frame: Frame = { source };
    this.frames.push(frame);
    this.state.status = script.statements.length === 0 || this.state.status;
    this.runList(script.reached);
    this.frames.pop();
    if (frame.exited) this.state = this.hasExited ? frame.exited : this.state.merge(frame.exited);
    this.hasExited = false;
    // What was meant to run is unknown, so the checks must not reason from its absence.
    if (isBroken(script)) Object.assign(this.state, { status: false, isOpaque: true });
  }

  private get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  private get isStopped(): boolean {
    if (this.work <= FOLLOW_LIMITS.steps) return this.hasExited;
    this.trace.limit = `Only the first ${FOLLOW_LIMITS.steps} steps are followed.`;
    return true;
  }

  private runList(chains: Chain[]): void {
    for (const chain of chains) this.runChain(chain, 0);
  }

  /** Unlike a POSIX shell, hush skips the whole rest of a chain: `false && a || b` runs neither. */
  private runChain(chain: Chain, index: number): void {
    if (this.isStopped) return;
    const { statement, next } = chain[index];
    this.runStatement(statement);
    if (index + 1 < chain.length) this.branch(next === '&&', () => this.runChain(chain, index + 1));
  }

  /** Runs `taken` if the last command's status is `wanted`, and otherwise `other`. */
  private branch(wanted: boolean, taken: () => void, other?: () => void): void {
    if (this.isStopped) return;
    if (this.state.status !== undefined) return this.state.status === wanted ? taken() : other?.();
    const second = this.state.copy();
    [this.state.status, second.status] = [wanted, !wanted];
    this.doubts++;
    taken();
    const [first, firstExited] = [this.state, this.hasExited];
    [this.state, this.hasExited] = [second, false];
    other?.();
    this.doubts--;
    if (!firstExited) this.state = this.hasExited ? first : first.merge(this.state);
    this.state.mayHaveEnded ||= firstExited || this.hasExited;
    this.hasExited &&= firstExited;
  }

  private runStatement(statement: Statement): void {
    this.work++;
    if (statement.kind === 'command') return this.runCommand(statement);
    if (statement.kind === 'for') return this.runFor(statement);
    if (statement.kind !== 'if') return this.runLoop(statement);
    this.runList(statement.condition);
    this.branch(
      true,
      () => this.runList(statement.body),
      () => this.runList(statement.otherwise),
    );
  }

  private runFor({ name, items, body }: For): void {
    const expansion = new Expansion(this.frame.source, this.state);
    const variable = expansion.argument(name);
    this.state.status = true;
    for (const item of expansion.split(items)) {
      if (this.isStopped) return;
      this.work++;
      const runRound = (): void => {
        const text = isKnown(item.text) ? item.text : unknownVariable(variable.text);
        const content = TracedText.standingFor(text, item.span);
        this.state.setLocal(variable.text, { content, setAt: variable.span, isAssumed: expansion.isAssumed });
        this.runList(body);
      };
      // An unknown list may be empty.
      this.state.status = isKnown(item.text) || undefined;
      this.branch(true, runRound);
    }
  }

  private runLoop({ kind, condition, body }: Loop): void {
    for (let round = 0; !this.isStopped; round++) {
      this.work++;
      this.runList(condition);
      if (round === FOLLOW_LIMITS.rounds) this.state.status = undefined;
      const { status } = this.state;
      this.branch(kind === 'while', () => this.runList(body));
      if (status !== (kind === 'while')) return;
    }
  }

  private runCommand(command: Command): void {
    const { state, setting } = this;
    const { source } = this.frame;
    const expansion = new Expansion(source, state);
    const assign = ({ text, span }: Argument): void => {
      const name = text.slice(0, text.indexOf('='));
      const content = TracedText.standingFor(text.slice(name.length + 1), span);
      state.setLocal(name, { content, setAt: span, isAssumed: expansion.isAssumed });
    };
    const written = [...command.words];
    const startsWithAssignment = (text: unknown): boolean =>
      setting.shell === 'hush' && typeof text === 'string' && ASSIGNMENT.test(text);
    while (startsWithAssignment(written.at(0)?.parts[0])) assign(expansion.argument(written.shift()!));
    const words = expansion.argumentsOf(written, setting.shell);
    while (startsWithAssignment(words?.at(0)?.text)) assign(words!.shift()!);
    if (!words?.length) return void (state.status = words !== undefined);
    const isCertain = this.doubts === 0 && !state.mayHaveEnded;
    const step = { words, depth: this.frames.length - 1, isCertain, state: state.copy(), span: source.span(command) };
    this.trace.steps.push(step);
    const status =
      !hasTooManyWords(step, setting) &&
      this.statusAfter(step, source.slice(command.start, command.end), expansion.isAssumed);
    this.state.status = status;
    if (words[0].text !== 'exit' || setting.shell !== 'hush') return;
    this.frame.exited = this.frame.exited?.merge(this.state) ?? this.state.copy();
    this.hasExited = true;
  }

  private statusAfter(step: Step, written: TracedText, isAssumed: boolean): boolean | undefined {
    const [full, ...texts] = step.words.map(({ text }) => text);
    const words = step.words.slice(1);
    const name = full.split('.', 1)[0];
    switch (name === 'env' ? `env ${texts.shift()}` : name) {
      case 'true':
      case 'echo':
        return true;
      case 'false':
        return false;
      case 'exit':
        return texts.length === 0 || (/^\d+$/.test(texts[0]) ? Number(texts[0]) === 0 : undefined);
      case 'test':
        return isAssumed ? undefined : testResult(texts);
      case 'itest':
        return isAssumed ? undefined : itestResult(full, texts);
      case 'env exists': {
        const value = this.state.get(texts[0]);
        return !value || value.isAssumed || !isKnown(value.content.text) ? undefined : !value.isDeleted;
      }
      case 'set':
      case 'setenv':
      case 'env set':
        return this.setVariable(words.slice(words.length - texts.length), written, isAssumed);
      case 'env delete':
        for (const word of words.slice(1)) this.store(word, undefined, false);
        return undefined;
      case 'setexpr': {
        if (!isAssumed && isMalformedSetexpr(texts.slice(1))) return false;
        const result = full === 'setexpr' || full === 'setexpr.l' ? setexprResult(texts.slice(1)) : undefined;
        if (words.length > 1) this.store(words[0], result ?? unknownVariable(texts[0]), isAssumed);
        return result === undefined ? undefined : true;
      }
      case 'run':
      case 'env run':
        this.runVariables(texts);
        return this.state.status;
      case 'boot':
      case 'bootd':
        this.runVariables(['bootcmd']);
        return this.state.status;
      case 'env import':
      case 'env default':
      case 'env load':
        this.state.doubtVariables();
        for (const load of this.state.loads) load.isUsed ||= texts.includes(load.address.text);
        return undefined;
    }
    if (name === 'source' || name === 'autoscr' || !isKnown(name)) this.runUnreadable();
    if (followMemoryCommand(name, step, this) || SETS_NOTHING.test([name, ...texts].join(' '))) return undefined;
    // Many commands store a result in a variable that they are given, as `part uuid` and `fdt get` do.
    for (const word of words.slice(name === 'fdt' || name === 'part' ? 1 : 0))
      if (!word.variable && this.state.lookUp(word.text)) this.store(word, unknownVariable(word.text), true);
    return undefined;
  }

  private setVariable(words: Argument[], written: TracedText, isAssumed: boolean): boolean | undefined {
    const [name, ...values] = words.at(0)?.text === '-f' ? words.slice(1) : words;
    if (!name || name.text.startsWith('-')) return undefined;
    if (name.text.includes('=')) return false;
    if (!isKnown(name.text)) return void this.state.doubtVariables();
    const text = values.map((value) => value.text).join(' ');
    // A script in quotes keeps its place, so that a mistake in it is shown where it is.
    const start = written.text.lastIndexOf(text);
    if (values.length === 0) this.store(name, undefined, isAssumed);
    else this.store(name, start > 0 && text !== '' ? written.slice(start, start + text.length) : text, isAssumed);
    return true;
  }

  private store(
    { text: name, span }: { text: string; span: Span },
    value: string | TracedText | undefined,
    isAssumed: boolean,
  ): void {
    const content = value instanceof TracedText ? value : TracedText.standingFor(value ?? '', span);
    this.state.set(name, { content, setAt: span, isAssumed, isDeleted: value === undefined });
  }

  /** `run a b` stops at the first that fails. */
  private runVariables([name, ...rest]: string[]): void {
    const value = this.state.get(name);
    if (name === undefined || value?.isDeleted) this.state.status = value?.isAssumed ? undefined : false;
    else if (!value || value.choices) this.runUnreadable();
    else this.runScript(value.content);
    if (rest.length > 0) this.branch(true, () => this.runVariables(rest));
  }

  private runUnreadable(): void {
    this.state.doubtVariables();
    Object.assign(this.state, { status: undefined, isOpaque: true, mayHaveEnded: true });
  }
}
