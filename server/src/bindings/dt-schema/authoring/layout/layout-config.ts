// Which of yamllint's rules apply, from the tree's own .yamllint where it has one.
import type { Finding, Severity } from '../../../../findings/finding';
import type { Rule } from '../../../../findings/rule';
import { entriesOf, isObject, type Json, type JsonObject, member } from '../../../../base/json';

const BRACKETS = { level: 'warning', 'max-spaces-inside': 1 };

/** yamllint's `relaxed` preset, which the kernel's file extends. A rule that is missing is off. */
const RELAXED: Record<string, JsonObject> = {
  braces: BRACKETS,
  brackets: BRACKETS,
  colons: { level: 'warning' },
  commas: { level: 'warning' },
  'empty-lines': { level: 'warning' },
  hyphens: { level: 'warning' },
  indentation: { level: 'warning', 'indent-sequences': 'consistent' },
  'line-length': { level: 'warning', 'allow-non-breakable-inline-mappings': true },
  'new-line-at-end-of-file': {},
  'new-lines': {},
  'trailing-spaces': {},
};

/** What Linux 6.12 asks for beyond that, for bindings that come with no .yamllint. */
const KERNEL: JsonObject = {
  braces: { 'max-spaces-inside-empty': 0 },
  brackets: { 'max-spaces-inside-empty': 0 },
  comments: { 'min-spaces-from-content': 1 },
  'document-start': 'enable',
  'empty-lines': { max: 3, 'max-end': 1 },
  'empty-values': 'enable',
  indentation: { spaces: 2, 'indent-sequences': true },
  'line-length': { max: 110 },
  'quoted-strings': { required: 'only-when-needed', 'extra-allowed': ['[$^,[]', '^/$'] },
  'trailing-spaces': 'disable',
};

export class LayoutConfig {
  private readonly rules = new Map(Object.entries(RELAXED));

  /** `written` is the content of a .yamllint. */
  constructor(written: Json | undefined) {
    for (const [code, options] of entriesOf(isObject(written) ? written.rules : KERNEL)) {
      if (options === false || options === 'disable') this.rules.delete(code);
      else this.rules.set(code, isObject(options) ? { ...this.rules.get(code), ...options } : {});
    }
  }

  /** Undefined if the rule is off. */
  severityOf({ code, severity }: Finding): Severity | undefined {
    const options = this.rules.get(code);
    return options && (severity === 'hint' ? severity : options.level === 'warning' ? 'warning' : 'error');
  }

  option({ code }: Rule, name: string): Json | undefined {
    return member(this.rules.get(code), name);
  }

  /** `otherwise` is yamllint's default. Its -1 for no limit gives Infinity. */
  limit(rule: Rule, name: string, otherwise: number): number {
    const value = this.option(rule, name);
    return typeof value !== 'number' ? otherwise : value < 0 ? Infinity : value;
  }
}
