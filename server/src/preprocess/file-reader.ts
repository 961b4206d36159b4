// Walks one file: copies its text, expands the macros in it, and follows its conditionals.
import { makeFinding } from '../findings/rule';
import { expansionCacheOf } from './expansion-cache';
import type { FollowingText } from './expander';
import { DirectiveRunner } from './directives';
import type { PreprocessorState } from './preprocessor-state';
import { PREPROCESS_RULES } from './rules';
import type { Directive, ScannedFile } from './scanned-file';
import { isSpace, skipSpace } from './characters';
import { kindAt, needsSeparator, outermost, type Token, tokenAt } from './tokens';

interface Conditional {
  opening: Directive;
  taken: boolean;
  sawElse: boolean;
}

const OPENING = new Set(['if', 'ifdef', 'ifndef']);
const CONTINUING = new Set(['elif', 'elifdef', 'elifndef', 'else', 'endif']);

/** A shorter run of text takes no longer to expand than to look up. */
const MIN_CACHED_RUN = 40;

export class FileReader implements FollowingText {
  private readonly runner: DirectiveRunner;
  private position = 0;
  private directiveIndex = 0;
  private wordIndex = 0;
  private readonly conditionals: Conditional[] = [];
  /** The state at the start of the current macro call, to restore if its `)` never comes. */
  private beforeCall = { directiveIndex: 0, conditionals: [] as Conditional[] };

  constructor(
    private readonly state: PreprocessorState,
    private readonly file: ScannedFile,
    folder: string,
  ) {
    this.runner = new DirectiveRunner(state, file, folder);
  }

  read(): void {
    while (this.position < this.file.text.length || this.directiveIndex < this.file.directives.length) {
      if (!this.state.directivesOnly) this.readRun();
      this.position = this.textEnd;
      if (this.directiveIndex < this.file.directives.length) this.takeDirective();
    }
    this.state.output.separate('\n');
    for (const { opening } of this.conditionals) this.reportUnbalanced(opening, `this #${opening.name} has no #endif`);
  }

  opensCall(): boolean {
    const next = skipSpace(this.file.text, this.position, this.textEnd);
    return this.file.text[next] === '(';
  }

  nextToken(): Token | undefined {
    for (;;) {
      const start = skipSpace(this.file.text, this.position, this.textEnd);
      if (start < this.textEnd) {
        const token = tokenAt(this.file, start, start > this.position);
        this.position = start + token.text.length;
        return token;
      }
      if (this.directiveIndex === this.file.directives.length) return undefined;
      if (this.beforeCall.directiveIndex === this.directiveIndex)
        this.beforeCall.conditionals = this.conditionals.map((conditional) => ({ ...conditional }));
      this.takeDirective();
    }
  }

  abandonCall(name: Token): void {
    const typed = name.expansion ? outermost(name.expansion).name : name;
    if (this.directiveIndex > this.beforeCall.directiveIndex) {
      this.directiveIndex = this.beforeCall.directiveIndex;
      this.conditionals.splice(0, Infinity, ...this.beforeCall.conditionals);
    }
    const rest = /[^\r\n]*?(?=(?:>\s*)?[,;]?[ \t]*(?:[\r\n]|$))/y;
    rest.lastIndex = typed.start + typed.text.length;
    this.position = rest.test(this.file.text) ? Math.min(rest.lastIndex, this.textEnd) : this.textEnd;
  }

  /** Where the text before the next directive ends. */
  private get textEnd(): number {
    const { directives, text } = this.file;
    return this.directiveIndex < directives.length ? directives[this.directiveIndex].start : text.length;
  }

  private readRun(): void {
    const { file, position, state } = this;
    // A call at the very start of a file may put a space after the text before it, which is not part of the run.
    if (this.textEnd - position < MIN_CACHED_RUN || !isSpace(file.text.charCodeAt(position)))
      return void this.expandRun();
    const cache = expansionCacheOf(file);
    if (!cache.replay(position, state)) cache.record(position, state, () => this.expandRun());
  }

  /** Returns false if a call reached past the next directive. */
  private expandRun(): boolean {
    const { output } = this.state;
    const { directiveIndex } = this;
    for (let name = this.nextMacroName(); name; name = this.nextMacroName()) {
      output.appendRun(this.file, this.position, name.start);
      this.expandCall(name);
    }
    output.appendRun(this.file, this.position, this.textEnd);
    return this.directiveIndex === directiveIndex;
  }

  private nextMacroName(): Token | undefined {
    const { words } = this.file;
    const { macros } = this.state.expander;
    const { position, textEnd } = this;
    for (; this.wordIndex < words.length && words[this.wordIndex] < textEnd; this.wordIndex += 2) {
      if (words[this.wordIndex] < position || !macros.mayHave(words[this.wordIndex + 1])) continue;
      const token = tokenAt(this.file, words[this.wordIndex], false);
      if (macros.get(token.text)) return token;
    }
    return undefined;
  }

  private expandCall(name: Token): void {
    const { output, expander } = this.state;
    const { text } = this.file;
    this.position = name.start + name.text.length;
    this.beforeCall.directiveIndex = this.directiveIndex;
    const { tokens, spaceAfter } = expander.expandConstant(name) ?? expander.expand([name], this);
    const lastCharacter = name.start > 0 ? text[name.start - 1] : ' ';
    let previous: Token | undefined;
    for (const token of tokens) {
      const adjacent =
        previous?.expansion === token.expansion && previous && previous.start + previous.text.length === token.start;
      const before = previous ?? { kind: kindAt(lastCharacter, 0), text: lastCharacter };
      if (token.spaceBefore || (token !== name && !adjacent && needsSeparator(before, token))) output.separate(' ');
      output.append(token.text, token);
      previous = token;
    }
    if (spaceAfter) output.separate(' ');
    else if (previous && previous !== name && this.position < text.length && !isSpace(text.charCodeAt(this.position))) {
      if (needsSeparator(previous, tokenAt(this.file, this.position, false))) output.separate(' ');
    }
  }

  private takeDirective(): void {
    const directive = this.file.directives[this.directiveIndex++];
    this.position = directive.end;
    if (OPENING.has(directive.name)) {
      const taken = this.runner.holds(directive);
      this.conditionals.push({ opening: directive, taken, sawElse: false });
      if (!taken) this.skipBranch();
    } else if (CONTINUING.has(directive.name)) {
      this.continueConditional(directive);
    } else {
      this.runner.run(directive);
    }
  }

  private continueConditional(directive: Directive): void {
    const conditional = this.conditionals.at(-1);
    if (!conditional) return this.reportUnbalanced(directive, `this #${directive.name} has no #if before it`);
    if (directive.name === 'endif') return void this.conditionals.pop();
    if (conditional.sawElse) this.reportUnbalanced(directive, `#${directive.name} can't follow #else`);
    conditional.sawElse ||= directive.name === 'else';
    if (!conditional.taken && (directive.name === 'else' || this.runner.holds(directive))) conditional.taken = true;
    else this.skipBranch();
  }

  private skipBranch(): void {
    const { directives } = this.file;
    for (let depth = 0; this.directiveIndex < directives.length; this.directiveIndex++) {
      const { name } = directives[this.directiveIndex];
      if (depth === 0 && CONTINUING.has(name)) break;
      if (OPENING.has(name)) depth++;
      else if (name === 'endif') depth--;
    }
    if (this.directiveIndex === directives.length) this.state.textIsMissing = true;
    this.state.inactive.push(this.file.span(this.position, this.textEnd));
    this.position = this.textEnd;
  }

  private reportUnbalanced(directive: Directive, message: string): void {
    const span = this.file.span(directive.start, directive.operandStart);
    this.state.findings.push(makeFinding(PREPROCESS_RULES.unbalancedConditional, span, message));
  }
}
