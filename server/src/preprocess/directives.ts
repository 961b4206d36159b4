// Runs the directives of one file. FileReader keeps track of which `#if` branch is being read.
import { dirname } from 'node:path';
import { makeFinding, type Rule } from '../findings/rule';
import { skipSpace } from './characters';
import { ConditionError, evaluateCondition } from './condition';
import { FAILED_CALL } from './expander';
import { findInclude } from './include-search';
import { isSameDefinition, type Macro, readDefinition } from './macro';
import type { PreprocessorState } from './preprocessor-state';
import { PREPROCESS_RULES } from './rules';
import type { Directive, ScannedFile } from './scanned-file';
import { spell, type Token, tokensBetween } from './tokens';

export const HEADER_NAME = /^(?:"([^"]+)"|<([^>]+)>)/;

export class DirectiveRunner {
  constructor(
    private readonly state: PreprocessorState,
    private readonly file: ScannedFile,
    /** The folder that `#include "…"` searches first. */
    private readonly folder: string,
  ) {}

  /** Runs any directive but a conditional. Those not listed here, such as `#line`, don't change what dtc builds. */
  run(directive: Directive): void {
    const { state, file } = this;
    const { name } = directive;
    if (name === 'define') this.define(directive);
    else if (name === 'undef') state.expander.macros.undefine(this.macroName(directive));
    else if (name === 'include' || name === 'include_next' || name === 'import') this.include(directive);
    else if (name === 'pragma' && file.operandOf(directive) === 'once') state.readOnce.add(file.source);
    // With a header missing, the `#if` around an `#error` may have taken the wrong branch.
    else if ((name === 'error' || name === 'warning') && !state.textIsMissing)
      this.report(directive, `#${name} ${file.operandOf(directive)}`, PREPROCESS_RULES[`${name}Directive`]);
  }

  holds(directive: Directive): boolean {
    const { expander } = this.state;
    if (directive.name.endsWith('def')) {
      const name = this.macroName(directive);
      return (expander.macros.get(name) !== undefined || name === '__has_include') !== directive.name.endsWith('ndef');
    }
    const { tokens } = expander.expand(this.replaceHasInclude(this.tokensOf(directive)), undefined, true);
    try {
      return evaluateCondition(tokens, expander.macros) !== 0n;
    } catch (error) {
      if (!(error instanceof ConditionError)) throw error;
      this.state.textIsMissing ||= tokens.some((token) => token.text === FAILED_CALL);
      this.giveUpOn(directive, `this #${directive.name} can't be evaluated: ${error.message}`);
      return false;
    }
  }

  private replaceHasInclude(tokens: Token[]): Token[] {
    for (let index = 0; index < tokens.length; index++) {
      if (tokens[index].text !== '__has_include' || tokens[index + 1]?.text !== '(') continue;
      const close = tokens.findIndex((token, at) => at > index && token.text === ')');
      const header = close < 0 ? null : HEADER_NAME.exec(spell(tokens.slice(index + 2, close)));
      if (!header) continue;
      const found = findInclude(this.state.files, header[1] ?? header[2], this.searchFolders(header[0]));
      tokens.splice(index, close - index + 1, { ...tokens[index], kind: 'number', text: found ? '1' : '0' });
    }
    return tokens;
  }

  private define(directive: Directive): void {
    const { state } = this;
    const macro = (directive.macro as Macro | undefined) ?? readDefinition(this.file, directive);
    if (typeof macro === 'string') {
      state.textIsMissing = true;
      return this.report(directive, macro);
    }
    directive.macro = macro;
    const previous = state.expander.macros.get(macro.name);
    if (previous && previous !== macro && !isSameDefinition(previous, macro) && !state.textIsMissing) {
      const message = `${macro.name} is already defined with another value; #undef it first`;
      const related = [{ span: previous.nameSpan, message: 'the earlier definition' }];
      state.findings.push(makeFinding(PREPROCESS_RULES.macroRedefined, macro.nameSpan, message, { related }));
    }
    state.expander.macros.define(macro);
    state.definitions.push(macro);
  }

  private include(directive: Directive): void {
    const { state, file } = this;
    const operand = file.operandOf(directive);
    const literal = HEADER_NAME.exec(operand);
    const header = literal ?? HEADER_NAME.exec(spell(state.expander.expand(this.tokensOf(directive)).tokens));
    if (!header)
      return this.giveUpOn(
        directive,
        `#${directive.name} needs a name in quotes or angle brackets, such as "soc.dtsi"`,
      );
    const start = skipSpace(file.text, directive.operandStart);
    const name = header[1] ?? header[2];
    const folders = directive.name === 'include_next' ? this.foldersAfterOwn(name) : this.searchFolders(header[0]);
    state.include(name, file.span(start, start + (literal?.[0] ?? operand).length), folders);
  }

  private searchFolders(header: string): readonly string[] {
    return header.startsWith('"') ? [this.folder, ...this.state.includePaths] : this.state.includePaths;
  }

  private foldersAfterOwn(name: string): readonly string[] {
    const { files, includePaths } = this.state;
    const own = includePaths.findIndex((folder) => {
      const found = findInclude(files, name, [folder]);
      return found !== undefined && dirname(files.canonical(found)) === dirname(this.file.source.path);
    });
    return includePaths.slice(own + 1);
  }

  private macroName(directive: Directive): string {
    const name = /^[A-Za-z_]\w*/.exec(this.file.operandOf(directive))?.[0];
    if (!name) this.report(directive, `#${directive.name} needs a macro's name`);
    return name ?? '';
  }

  private tokensOf({ operandStart, end }: Directive): Token[] {
    return tokensBetween(this.file, operandStart, end);
  }

  /** Reports nothing if text is missing already, since that may be the cause. */
  private giveUpOn(directive: Directive, message: string): void {
    if (!this.state.textIsMissing) this.report(directive, message);
    this.state.textIsMissing = true;
  }

  private report({ start, end }: Directive, message: string, rule: Rule = PREPROCESS_RULES.badDirective): void {
    const span = this.file.span(start, start + this.file.text.slice(start, end).trimEnd().length);
    this.state.findings.push(makeFinding(rule, span, message));
  }
}
