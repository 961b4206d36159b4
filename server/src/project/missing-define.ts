// Turns the errors that only show a missing define, such as the one that selects a platform, into one warning.
import type { Compilation } from '../devicetree/compilation';
import { compile, type CompileOptions } from '../devicetree/compiler';
import type { FileStore } from '../files/file-store';
import type { Finding, Fix } from '../findings/finding';
import { makeFinding, syntaxRule } from '../findings/rule';
import type { Preprocessed } from '../preprocess/preprocessor';
import { PREPROCESS_RULES } from '../preprocess/rules';
import { scan } from '../preprocess/scanned-file';
import { textOf } from '../text/source-file';

export const MISSING_DEFINE = syntaxRule(
  'missing-define',
  'The source compiles only with a macro that its build defines, and the build could not be read. What depends on it is not checked.',
  'warning',
);

/** Each costs a compilation, though only while the source has an error. */
const MAX_TRIALS = 8;
const MAX_FIXES = 4;

/** Undefined if no define is to blame. Otherwise the warning, and the errors that no define mends. */
export function blameDefine(
  files: FileStore,
  { entry, findings, preprocessed }: Compilation,
  options: CompileOptions,
  settingsFile: () => string,
): Finding[] | undefined {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const [first] = errors;
  if (!first || errors.some(isMistypedSyntax)) return undefined;
  const ask: Fix = { title: 'Define a macro…', edits: [], setting: { file: settingsFile(), key: 'defines' } };
  const warning = (names: string[], fixes: Fix[]): Finding => {
    const message = `this source needs ${names.join(' or ')} to be defined, as its build would. Set \`defines\` in .dtlens.json, or pass -D`;
    return makeFinding(MISSING_DEFINE, first.span, message, { fixes: [...fixes, ask] });
  };
  const computed = /^\s*#\s*include\s+(?:\w+\s*\(\s*)*([A-Z_][A-Z\d_]*)\b(?!\s*\()/.exec(
    textOf(first.span.file.lineSpanAt(first.span.start)),
  )?.[1];
  if (computed !== undefined && !preprocessed.macros.get(computed)) return [warning([computed], [])];

  const keyOf = ({ code, span }: Finding): string => `${code} ${span.start} ${span.file.path}`;
  const trials = candidates(preprocessed, first)
    .slice(0, MAX_TRIALS)
    .flatMap((define) => {
      const tried = compile(entry, files, { ...options, defines: [...(options.defines ?? []), define] });
      const left = new Set(tried.findings.filter(({ severity }) => severity === 'error').map(keyOf));
      // A branch that merely leaves the mistake out, or hides it behind a missing include, mends nothing.
      const isLeftOut = first.code !== PREPROCESS_RULES.errorDirective.code && !isRead(tried.preprocessed, first);
      const hides = tried.preprocessed.textIsMissing && first.code !== PREPROCESS_RULES.errorDirective.code;
      return left.has(keyOf(first)) || isLeftOut || hides ? [] : { define, left };
    });
  if (trials.length === 0) return undefined;
  const best = trials.toSorted((one, other) => one.left.size - other.left.size).slice(0, MAX_FIXES);
  const fixes = best.map(({ define }): Fix => ({
    title: `Define ${define}`,
    edits: [],
    setting: { ...ask.setting!, value: define },
  }));
  const names = [...new Set(best.map(({ define }) => define.split('=')[0]))];
  return [warning(names, fixes), ...errors.filter((error) => trials.every(({ left }) => left.has(keyOf(error))))];
}

/** While a line is being typed, there is no point in trying. */
function isMistypedSyntax({ code }: Finding): boolean {
  return /^(unexpected|unbalanced|unclosed|missing-semicolon)/.test(code);
}

function isRead({ sources, inactive }: Preprocessed, { span }: Finding): boolean {
  return (
    sources.has(span.file) &&
    !inactive.some(({ file, start, end }) => file === span.file && start <= span.start && span.start < end)
  );
}

/** A value for each macro that a condition tests and nothing defines, those nearest before the error first. */
function candidates({ sources, definitions, macros }: Preprocessed, { span }: Finding): string[] {
  const defined = new Set(definitions.map(({ name }) => name));
  const conditions = [span.file, ...sources].flatMap((file) => {
    const scanned = scan(file);
    const tests = scanned.directives.filter(({ name }) => /^(el)?if/.test(name));
    const before = tests.filter(({ start }) => file === span.file && scanned.span(start, start).start <= span.start);
    return [...before.reverse(), ...tests].map((directive) => scanned.operandOf(directive));
  });
  const defines = conditions.flatMap((condition) =>
    [...condition.matchAll(/\b(?!defined\b|__)([A-Za-z_]\w*)(?:\s*[=>]=\s*(\w+))?/g)]
      .filter(([, name]) => !defined.has(name) && !macros.get(name))
      .map(([, name, value = '1']) => `${name}=${value}`),
  );
  return [...new Set(defines)];
}
