import { dirname } from 'node:path';
import { makeFinding, type Rule } from '../findings/rule';
import type { Span } from '../text/source-file';
import { ConditionError, evaluateCondition } from './condition';
import { FAILED_CALL } from './expander';
import { findInclude } from './include-search';
import { isSameDefinition, type Macro, readDefinition } from './macro';
import type { PreprocessorState } from './preprocessor-state';
import { PREPROCESS_RULES } from './rules';
import type { Directive, ScannedFile } from './scanned-file';
import { skipSpace } from './characters';
import { spell, type Token, tokensBetween } from './tokens';

export const HEADER_NAME = /^(?:"([^"]+)"|<([^>]+)>)/;

/** Runs any directive but a conditional. Those not listed here, such as `#line`, don't change what dtc builds. */
export function runDirective(state: PreprocessorState, file: ScannedFile, directive: Directive, folder: string): void {
  switch (directive.name) {
    case 'define':
      return define(state, file, directive);
    case 'undef':
      return state.expander.macros.undefine(macroName(state, file, directive));
    case 'include':
    case 'include_next':
    case 'import':
      return include(state, file, directive, folder);
    case 'pragma':
      if (operandOf(file, directive) === 'once') state.readOnce.add(file.source);
      return;
    case 'error':
    case 'warning':
      // With a header missing, the `#if` around this may have taken the wrong branch.
      if (state.textIsMissing) return;
      return report(
        state,
        directive.name === 'error' ? PREPROCESS_RULES.errorDirective : PREPROCESS_RULES.warningDirective,
        spanOf(file, directive),
        `#${directive.name} ${operandOf(file, directive)}`,
      );
  }
}

export function conditionHolds(
  state: PreprocessorState,
  file: ScannedFile,
  directive: Directive,
  folder: string,
): boolean {
  const { expander } = state;
  if (directive.name.endsWith('def')) {
    const name = macroName(state, file, directive);
    return (expander.macros.get(name) !== undefined || name === '__has_include') !== directive.name.endsWith('ndef');
  }
  const written = replaceHasInclude(state, tokensBetween(file, directive.operandStart, directive.end), folder);
  const { tokens } = expander.expand(written, undefined, true);
  try {
    return evaluateCondition(tokens, expander.macros) !== 0n;
  } catch (error) {
    if (!(error instanceof ConditionError)) throw error;
    if (!state.textIsMissing && !tokens.some((token) => token.text === FAILED_CALL)) {
      const message = `this #${directive.name} can't be evaluated: ${error.message}`;
      report(state, PREPROCESS_RULES.badDirective, spanOf(file, directive), message);
    }
    state.textIsMissing = true;
    return false;
  }
}

function replaceHasInclude(state: PreprocessorState, tokens: Token[], folder: string): Token[] {
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index].text !== '__has_include' || tokens[index + 1]?.text !== '(') continue;
    const close = tokens.findIndex((token, at) => at > index && token.text === ')');
    const header = close < 0 ? null : HEADER_NAME.exec(spell(tokens.slice(index + 2, close)));
    if (!header) continue;
    const found = findInclude(state.files, header[1] ?? header[2], searchFolders(state, header[0], folder));
    tokens.splice(index, close - index + 1, { ...tokens[index], kind: 'number', text: found ? '1' : '0' });
  }
  return tokens;
}

function define(state: PreprocessorState, file: ScannedFile, directive: Directive): void {
  const macro = (directive.macro as Macro | undefined) ?? readDefinition(file, directive);
  if (typeof macro === 'string') {
    state.textIsMissing = true;
    return report(state, PREPROCESS_RULES.badDirective, spanOf(file, directive), macro);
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

function include(state: PreprocessorState, file: ScannedFile, directive: Directive, folder: string): void {
  const operand = operandOf(file, directive);
  const literal = HEADER_NAME.exec(operand);
  const header =
    literal ??
    HEADER_NAME.exec(spell(state.expander.expand(tokensBetween(file, directive.operandStart, directive.end)).tokens));
  if (!header) {
    const message = `#${directive.name} needs a name in quotes or angle brackets, such as "soc.dtsi"`;
    if (!state.textIsMissing) report(state, PREPROCESS_RULES.badDirective, spanOf(file, directive), message);
    state.textIsMissing = true;
    return;
  }
  const start = skipSpace(file.text, directive.operandStart);
  const span = file.span(start, start + (literal?.[0] ?? operand).length);
  const name = header[1] ?? header[2];
  const folders =
    directive.name === 'include_next' ? foldersAfter(state, file, name) : searchFolders(state, header[0], folder);
  state.include(name, span, folders);
}

function searchFolders(state: PreprocessorState, header: string, folder: string): readonly string[] {
  return header.startsWith('"') ? [folder, ...state.includePaths] : state.includePaths;
}

function foldersAfter(state: PreprocessorState, file: ScannedFile, name: string): readonly string[] {
  const own = state.includePaths.findIndex((folder) => {
    const found = findInclude(state.files, name, [folder]);
    return found !== undefined && dirname(state.files.canonical(found)) === dirname(file.source.path);
  });
  return state.includePaths.slice(own + 1);
}

function macroName(state: PreprocessorState, file: ScannedFile, directive: Directive): string {
  const name = /^[A-Za-z_]\w*/.exec(operandOf(file, directive))?.[0];
  if (!name)
    report(state, PREPROCESS_RULES.badDirective, spanOf(file, directive), `#${directive.name} needs a macro's name`);
  return name ?? '';
}

function operandOf(file: ScannedFile, directive: Directive): string {
  return file.text.slice(directive.operandStart, directive.end).trim();
}

function spanOf(file: ScannedFile, directive: Directive): Span {
  return file.span(directive.start, directive.start + file.text.slice(directive.start, directive.end).trimEnd().length);
}

function report(state: PreprocessorState, rule: Rule, span: Span, message: string): void {
  state.findings.push(makeFinding(rule, span, message));
}
