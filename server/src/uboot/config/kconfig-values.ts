// What `make NAME_defconfig` would put in .config. Symbols are evaluated lazily.
import type { Choice, Clause, Expression, Kconfig, KconfigSymbol } from './kconfig';

/** Names without `CONFIG_`, and values as a .config spells them: `y`, `n`, `0x10` or `"text"`. */
export type ConfigValues = ReadonlyMap<string, string>;

const MAX_DEPTH = 300;
const [UNEVALUATED, OFF, ON, TEXT] = [0, 1, 2, 3];

export class KconfigValues {
  /** Indexed by `KconfigSymbol.index`, since lookups by name would take most of the time. */
  private readonly states: Uint8Array = new Uint8Array(this.kconfig.size);
  private readonly texts = new Map<KconfigSymbol, string>();
  private readonly givenFor = new Map<KconfigSymbol | undefined, string>();
  private readonly chosen = new Map<Choice, KconfigSymbol | undefined>();
  private depth = 0;

  constructor(
    private readonly kconfig: Kconfig,
    private readonly given: ConfigValues,
  ) {
    for (const [name, value] of given) this.givenFor.set(kconfig.get(name), value);
  }

  /** Without quotes. Missing for an option that is off or has no value. */
  get(name: string): string | undefined {
    const symbol = this.kconfig.get(name);
    return symbol ? this.valueOf(symbol) : plainValue(this.given.get(name));
  }

  /** As `NAME=VALUE`, the way generated/autoconf.h defines them. */
  defines(): string[] {
    const defines: string[] = [];
    for (const symbol of this.kconfig.values()) {
      const value = this.valueOf(symbol);
      if (value !== undefined)
        defines.push(...defineOf(symbol.name, value, symbol.type ?? typeOfValue(this.givenFor.get(symbol) ?? value)));
    }
    for (const [name, written] of this.given)
      if (written !== 'n' && !this.kconfig.has(name))
        defines.push(...defineOf(name, plainValue(written)!, typeOfValue(written)));
    return defines;
  }

  applies({ entry, condition }: Clause): boolean {
    return this.holds(condition) && this.holds(entry.depends);
  }

  private valueOf(symbol: KconfigSymbol): string | undefined {
    const { states } = this;
    if (states[symbol.index] === UNEVALUATED && this.depth < MAX_DEPTH) {
      // Breaks cycles: while a symbol is being evaluated, it counts as off.
      states[symbol.index] = OFF;
      this.depth++;
      const value = this.evaluate(symbol);
      this.depth--;
      states[symbol.index] = value === undefined ? OFF : value === 'y' ? ON : TEXT;
      if (states[symbol.index] === TEXT) this.texts.set(symbol, value!);
    }
    const state = states[symbol.index];
    return state === ON ? 'y' : state === TEXT ? this.texts.get(symbol) : undefined;
  }

  private evaluate(symbol: KconfigSymbol): string | undefined {
    const written = this.givenFor.get(symbol);
    // A vendor may have deleted the symbol's Kconfig file, so trust the defconfig.
    if (symbol.entries.length === 0) return plainValue(written);
    if (symbol.type === 'bool') return this.isOn(symbol, written) ? 'y' : undefined;
    const isVisible = this.isVisible(symbol);
    if (written !== undefined && (isVisible || symbol.type === undefined)) return plainValue(written);
    const fallback = symbol.defaults.find((clause) => this.applies(clause));
    return fallback ? this.textOf(fallback.value) : isVisible && symbol.type === 'string' ? '' : undefined;
  }

  private isOn(symbol: KconfigSymbol, written: string | undefined): boolean {
    const raises = (clause: Clause): boolean => this.holds(clause.value) && this.applies(clause);
    const { choice, entries, defaults, selectedBy, impliedBy } = symbol;
    if (choice && this.isVisible(symbol)) return this.selectionOf(choice) === symbol;
    if (written !== undefined && this.isVisible(symbol)) return written === 'y' || selectedBy.some(raises);
    const fallback = defaults.find((clause) => this.applies(clause));
    return (
      (fallback !== undefined && this.holds(fallback.value)) ||
      selectedBy.some(raises) ||
      (impliedBy.some(raises) && entries.some(({ depends }) => this.holds(depends)))
    );
  }

  private isVisible({ entries }: KconfigSymbol): boolean {
    return entries.some(({ prompt, depends }) => prompt !== undefined && this.holds(prompt) && this.holds(depends));
  }

  private selectionOf(choice: Choice): KconfigSymbol | undefined {
    if (!this.chosen.has(choice)) this.chosen.set(choice, undefined).set(choice, this.choose(choice));
    return this.chosen.get(choice);
  }

  private choose({ members, defaults, isOptional, prompt }: Choice): KconfigSymbol | undefined {
    if (prompt && !this.holds(prompt)) return undefined;
    const wanted = members.filter((member) => this.givenFor.get(member) === 'y');
    // A fragment overrides the defconfig that it includes, so the last line wins.
    const order = wanted.length > 1 ? [...this.given.keys()] : [];
    wanted.sort((a, b) => order.indexOf(b.name) - order.indexOf(a.name));
    if (isOptional && wanted.length === 0) return undefined;
    const isVisible = (member: KconfigSymbol): boolean => this.isVisible(member);
    const byDefault = (): KconfigSymbol[] =>
      defaults
        .filter((clause) => this.applies(clause))
        .flatMap(({ value }) => (value.kind === 'symbol' ? value.symbol : []));
    return wanted.find(isVisible) ?? byDefault().find(isVisible) ?? members.find(isVisible);
  }

  private holds(expression: Expression): boolean {
    switch (expression.kind) {
      case 'not':
        return !this.holds(expression.operand);
      case 'and':
        for (const operand of expression.operands) if (!this.holds(operand)) return false;
        return true;
      case 'or':
        for (const operand of expression.operands) if (this.holds(operand)) return true;
        return false;
      case 'compare':
        return compare(expression.operator, this.textOf(expression.left), this.textOf(expression.right));
      case 'symbol':
        return this.valueOf(expression.symbol) === 'y';
      case 'text':
        return expression.text === 'y' || expression.text === 'm';
    }
  }

  private textOf(expression: Expression): string {
    if (expression.kind === 'text') return expression.text;
    if (expression.kind !== 'symbol') return this.holds(expression) ? 'y' : 'n';
    const { name, type } = expression.symbol;
    // As in Kconfig, an undefined symbol evaluates to its own name.
    return this.valueOf(expression.symbol) ?? (type === 'bool' ? 'n' : type === undefined ? name : '');
  }
}

function plainValue(written: string | undefined): string | undefined {
  if (written?.startsWith('"')) return written.slice(1, -1).replace(/\\(.)/g, '$1');
  return written === 'n' ? undefined : written;
}

/** Gives no define for a number that only a build can tell. */
function defineOf(name: string, value: string, type: string): string[] {
  if (type === 'string') return [`CONFIG_${name}="${value.replace(/["\\]/g, '\\$&')}"`];
  if (type === 'bool') return [`CONFIG_${name}=1`];
  if (!/^-?(0x)?[\da-f]+$/i.test(value)) return [];
  return [`CONFIG_${name}=${type === 'hex' && !/^0x/i.test(value) ? '0x' : ''}${value}`];
}

function typeOfValue(value: string): string {
  return value === 'y' ? 'bool' : /^-?\d/.test(value) ? 'int' : 'string';
}

function compare(operator: string, left: string, right: string): boolean {
  const areNumbers = [left, right].every((text) => text !== '' && !Number.isNaN(Number(text)));
  const order = areNumbers ? Number(left) - Number(right) : left === right ? 0 : left < right ? -1 : 1;
  if (operator === '!=') return order !== 0;
  return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>');
}
