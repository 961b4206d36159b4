// The macro calls in a C file, read from its text alone. The file is not preprocessed, since its headers are generated.
import { perObject } from '../../base/remembered';
import { scan } from '../../preprocess/scanned-file';
import type { SourceFile, Span, Stretch } from '../../text/source-file';

/** A name, with its arguments if it is called. Offsets are into the scanned text. */
export interface Term extends Stretch {
  name: string;
  /** An argument that is neither a name nor a call has an empty name. An empty argument has no length either. */
  arguments?: Term[];
  caller?: Term;
}

const TOKEN = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(\w+)(\s*\()?|[^\s\w]/g;

export const cSourceOf = perObject((file: SourceFile) => new CSource(file));

export class CSource {
  /** In the order in which they begin. */
  readonly terms: Term[] = [];
  private readonly scanned = scan(this.file);

  constructor(readonly file: SourceFile) {
    this.readTerms();
  }

  spanOf({ start, end }: Stretch): Span {
    return this.scanned.span(start, end);
  }

  nameSpanOf({ start, name }: Term): Span {
    return this.scanned.span(start, start + name.length);
  }

  /** The name or the empty argument at an offset of the file. */
  termAt(offset: number): Term | undefined {
    const at = this.scanned.fromSource(offset);
    return this.terms.findLast(({ start, end, name }) => start <= at && at <= (name ? start + name.length : end));
  }

  /** Whether the file defines a macro of this name. */
  defines(name: string): boolean {
    return this.definitionsOf(name).length > 0;
  }

  /** The body of an object-like macro that is defined once, whatever the options are. */
  bodyOf(name: string): Term | undefined {
    const [definition, ...others] = this.definitionsOf(name);
    if (!definition || others.length > 0 || this.depthAt(definition.start) > 0) return undefined;
    const [defined, body, ...rest] = this.terms.filter(
      ({ start, caller }) => !caller && start >= definition.operandStart && start < definition.end,
    );
    return defined && !defined.arguments && rest.length === 0 ? body : undefined;
  }

  /** Whether the compiler sees a term in every build: it is in no `#if`, in no directive, and in no macro that chooses. */
  isAlwaysCompiled(term: Term): boolean {
    for (let caller = term.caller; caller; caller = caller.caller)
      if (/COND|^IF_|_OR(_NULL)?$|LISTIFY|FOR_?EACH/.test(caller.name)) return false;
    return (
      this.depthAt(term.start) === 0 &&
      !this.scanned.directives.some(({ start, end }) => start <= term.start && term.start < end)
    );
  }

  private definitionsOf(name: string): (typeof this.scanned.directives)[number][] {
    return this.scanned.directives.filter(
      (each) => each.name === 'define' && /\w+/.exec(this.scanned.operandOf(each))?.[0] === name,
    );
  }

  private depthAt(offset: number): number {
    const before = this.scanned.directives.filter(({ start }) => start < offset);
    return (
      before.filter(({ name }) => name.startsWith('if')).length - before.filter(({ name }) => name === 'endif').length
    );
  }

  private readTerms(): void {
    const { text } = this.scanned;
    /** For each open parenthesis: its call, and the pieces of the argument so far. */
    const open: { call: Term | undefined; pieces: (Term | undefined)[]; start: number }[] = [];
    const endArgument = (end: number): void => {
      const { call, pieces, start } = open.at(-1)!;
      const other: Term = { name: '', start, end, caller: call };
      if (pieces.length === 0) this.terms.push(other);
      call?.arguments!.push(pieces.length === 1 && pieces[0] ? pieces[0] : other);
      Object.assign(open.at(-1)!, { pieces: [], start: end + 1 });
    };
    for (const { 0: token, 1: name, 2: opening, index } of text.matchAll(TOKEN)) {
      const end = index + token.length;
      const top = open.at(-1);
      const term: Term | undefined = name === undefined ? undefined : { name, start: index, end, caller: top?.call };
      if (term) this.terms.push(term);
      if (top && (token === ',' || token === ')')) {
        endArgument(index);
        if (token === ')' && open.pop() && top.call) top.call.end = end;
      } else if (';{}'.includes(token)) {
        // A call that is still being typed ends with its statement.
        for (; open.length > 0; open.pop()) endArgument(index);
      } else {
        top?.pieces.push(term);
        if (term && opening) term.arguments = [];
        if (opening || token === '(')
          open.push({ call: term ?? (top?.call && { ...top.call, arguments: [] }), pieces: [], start: end });
      }
    }
    for (; open.length > 0; open.pop()) endArgument(text.length);
  }
}
