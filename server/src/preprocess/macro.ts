import { Fingerprint } from '../base/fingerprint';
import type { Span } from '../text/source-file';
import { type Directive, type ScannedFile, WORD_HASHES, wordHash } from './scanned-file';
import { isWordStart, skipSpace, wordEnd } from './characters';
import { type Macro, spell, type Token, tokensBetween } from './tokens';

export type { Macro };

let macrosRead = 0;

class LazyMacro implements Macro {
  readonly serial = ++macrosRead;
  readonly hash: number = wordHash(this.name, 0, this.name.length);
  private cachedBody: Token[] | undefined = undefined;
  private cachedIsPlain: boolean | undefined = undefined;

  constructor(
    readonly name: string,
    readonly parameters: string[] | undefined,
    readonly variadic: boolean,
    private readonly file: ScannedFile,
    private readonly nameStart: number,
    private readonly bodyStart: number,
    private readonly bodyEnd: number,
  ) {}

  /** Lexed on first use, because a board uses few of the macros that its headers define. */
  get body(): Token[] {
    return (this.cachedBody ??= tokensBetween(this.file, this.bodyStart, this.bodyEnd));
  }

  get isPlain(): boolean {
    return (this.cachedIsPlain ??=
      !this.parameters && this.body.length > 0 && this.body.every((token) => token.text !== '##'));
  }

  get nameSpan(): Span {
    return this.file.span(this.nameStart, this.nameStart + this.name.length);
  }

  get signature(): string {
    return this.file.text.slice(this.nameStart, this.bodyStart).replace(/\s+/g, ' ');
  }
}

export function isSameDefinition(one: Macro, other: Macro): boolean {
  return one.parameters?.join() === other.parameters?.join() && spell(one.body) === spell(other.body);
}

const PARAMETER_LIST = /^\(\s*(?:[A-Za-z_]\w*\s*,\s*)*(?:[A-Za-z_]\w*\s*)?(\.\.\.\s*)?\)/;

/** Parses a `#define`. Returns an error message if it is malformed. */
export function readDefinition(file: ScannedFile, directive: Directive): Macro | string {
  const { text } = file;
  const nameStart = skipSpace(text, directive.operandStart, directive.end);
  if (!isWordStart(text.charCodeAt(nameStart))) return '#define needs a name that starts with a letter or _';
  const nameEnd = wordEnd(text, nameStart);
  const name = text.slice(nameStart, nameEnd);
  if (name === 'defined') return "'defined' can't be a macro's name";
  if (/^\s*##|##\s*$/.test(text.slice(nameEnd, directive.end))) return `## needs a token on each side, in ${name}`;
  if (text[nameEnd] !== '(') return new LazyMacro(name, undefined, false, file, nameStart, nameEnd, directive.end);

  const list = PARAMETER_LIST.exec(text.slice(nameEnd, directive.end));
  if (!list || /,\s*\)/.test(list[0])) return `the parameters of ${name} must be names between commas, closed by ')'`;
  const parameters: string[] = list[0].match(/\w+/g) ?? [];
  if (/[(,]\s*\.\.\./.test(list[0])) parameters.push('__VA_ARGS__');
  if (new Set(parameters).size < parameters.length) return `two parameters of ${name} have the same name`;
  const variadic = list[1] !== undefined;
  return new LazyMacro(name, parameters, variadic, file, nameStart, nameEnd + list[0].length, directive.end);
}

export class MacroTable {
  private readonly byName = new Map<string, Macro>();
  private readonly hashes = new Uint8Array(WORD_HASHES);
  private readonly changes = new Fingerprint();

  /** A hash of every `#define` and `#undef` so far. Tables with equal histories expand text alike. */
  get history(): number {
    return this.changes.value;
  }

  get(name: string): Macro | undefined {
    return this.byName.get(name);
  }

  /** A quick filter: false means that no macro has a name with this hash. */
  mayHave(hash: number): boolean {
    return this.hashes[hash] === 1;
  }

  define(macro: Macro): void {
    this.byName.set(macro.name, macro);
    this.hashes[macro.hash] = 1;
    this.changes.addInteger(macro.serial);
  }

  undefine(name: string): void {
    this.changes.addInteger(-(this.byName.get(name)?.serial ?? 0));
    this.byName.delete(name);
  }

  values(): IterableIterator<Macro> {
    return this.byName.values();
  }
}
