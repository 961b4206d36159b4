// What is known about a board at one point of a script.
import type { Span } from '../../../text/source-file';
import type { TracedText } from '../traced-text';
import { unknownVariable } from './unknown-text';

export interface Value {
  content: TracedText;
  /** The script deleted it, so `content` is empty. */
  isDeleted?: boolean;
  /** The name, where it was set. */
  setAt: Span;
  /** It stems from a default, which C code or a saved environment may replace. A test of it goes both ways. */
  isAssumed: boolean;
  /** If branches set it differently, `content` is unknown and these are some of the possibilities. */
  choices?: Value[];
}

export type ImageRole = 'kernel' | 'ramdisk' | 'devicetree';

/** A word of a command, after expansion. */
export interface Argument {
  text: string;
  span: Span;
  /** If the word is nothing but a variable. */
  variable?: { name: string; setAt: Span | undefined };
}

/** Something that a command put into RAM. */
export interface Load {
  address: Argument;
  /** The file, or the command that read raw flash. */
  name: string;
  /** What the name suggests. */
  role: ImageRole | undefined;
  size: bigint | undefined;
  /** `size` is that of a real file. A raw read often takes more than the image needs. */
  isFile: boolean;
  /** A later command names its address, on some path. */
  isUsed: boolean;
}

export interface FlashAccess {
  kind: 'erase' | 'write' | 'read';
  device: 'nand' | 'sf';
  start: bigint | undefined;
  size: bigint | undefined;
  span: Span;
}

const MAX_CHOICES = 4;

export class ShellState {
  /** Whether the last command succeeded. Undefined if only the board can tell. */
  status: boolean | undefined = true;
  /** What may be in RAM, and what may have been erased. Both are replaced, never changed. */
  loads: readonly Load[] = [];
  erased: readonly FlashAccess[] = [];
  /** A script that can't be read has run, so anything may have been loaded, erased or set. */
  isOpaque = false;
  /** A kernel may have started, or the script may have exited. */
  mayHaveEnded = false;
  /** The variables that the script changed. Those of the shell itself, as in `name=value`, start with a space. */
  private changes = new Map<string, Value>();

  constructor(private readonly defaults: ReadonlyMap<string, Value>) {}

  get names(): string[] {
    return [...new Set([...this.defaults.keys(), ...this.changes.keys()])].filter((name) => !name.startsWith(' '));
  }

  /** Only the environment, which is what `run` reads. */
  get(name: string): Value | undefined {
    return this.changes.get(name) ?? this.defaults.get(name);
  }

  /** As `$name` reads it: the environment hides the shell's own variables. */
  lookUp(name: string): Value | undefined {
    const value = this.get(name);
    return value && !value.isDeleted ? value : (this.changes.get(` ${name}`) ?? value);
  }

  set(name: string, value: Value): void {
    this.changes.set(name, value);
  }

  setLocal(name: string, value: Value): void {
    this.changes.set(` ${name}`, value);
  }

  /** After an import, each variable may hold something else. */
  doubtVariables(): void {
    for (const [name, value] of this.changes) if (!value.isAssumed) this.set(name, { ...value, isAssumed: true });
  }

  copy(): ShellState {
    return Object.assign(new ShellState(this.defaults), this, { changes: new Map(this.changes) });
  }

  /** Keeps what is true of both this path and the other. */
  merge(other: ShellState): this {
    for (const name of new Set([...this.changes.keys(), ...other.changes.keys()])) {
      const [mine, theirs] = [this.get(name), other.get(name)];
      if (mine !== theirs) this.set(name, eitherOf(name.trim(), mine, theirs));
    }
    if (this.status !== other.status) this.status = undefined;
    this.loads = [...new Set([...this.loads, ...other.loads])];
    this.erased = [...new Set([...this.erased, ...other.erased])];
    this.isOpaque ||= other.isOpaque;
    this.mayHaveEnded ||= other.mayHaveEnded;
    return this;
  }
}

function eitherOf(name: string, one: Value | undefined, other: Value | undefined): Value {
  const [first, second] = [one, other].filter((value) => value !== undefined);
  const isSame = first.content.text === second?.content.text && !first.isDeleted === !second.isDeleted;
  if (isSame && !first.choices && !second.choices) return first.isAssumed ? first : second;
  const all = [first, second ?? first].flatMap((value) => value.choices ?? value);
  const choices = [...new Map(all.map((value) => [value.content.text, value])).values()].slice(0, MAX_CHOICES);
  return {
    content: first.content.replace(/^[^]*$/g, () => unknownVariable(name)),
    setAt: first.setAt,
    isAssumed: true,
    choices,
  };
}
