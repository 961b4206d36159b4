// What `make NAME_defconfig` would put in .config. A symbol is worked out when it is first asked for.
import type { Expression } from './kconfig-expression';
import type { Choice, Clause, Kconfig, KconfigSymbol } from './kconfig-parser';

/** Names without `CONFIG_`, and values as a .config spells them: `y`, `n`, `0x10` or `"text"`. */
export type Assignments = ReadonlyMap<string, string>;

const MAX_DEPTH = 300;

export class KconfigValues {
  private readonly known = new Map<KconfigSymbol, string | undefined>();
  private readonly chosen = new Map<Choice, KconfigSymbol | undefined>();
  private depth = 0;

  constructor(
    private readonly kconfig: Kconfig,
    private readonly given: Assignments,
  ) {}

  /** Without quotes. Missing for an option that is off or has no value. */
  get(name: string): string | undefined {
    const symbol = this.kconfig.get(name);
    // A cut-down tree may lack the Kconfig file, and then the defconfig is all there is to go by.
    if (!symbol?.entries.length) return this.givenValue(name);
    if (this.known.has(symbol) || this.depth > MAX_DEPTH) return this.known.get(symbol);
    // A symbol that depends on itself sees itself off.
    this.known.set(symbol, undefined);
    this.depth++;
    const value = symbol.type === 'bool' ? (this.isOn(symbol) ? 'y' : undefined) : this.valueOf(symbol);
    this.depth--;
    this.known.set(symbol, value);
    return value;
  }

  /** As `NAME=VALUE`, the way generated/autoconf.h defines them. */
  defines(): string[] {
    const defines: string[] = [];
    for (const name of new Set([...this.kconfig.keys(), ...this.given.keys()])) {
      const value = this.get(name);
      if (value === undefined) continue;
      const type = this.kconfig.get(name)?.type ?? typeOfValue(this.given.get(name) ?? value);
      if (type === 'string') defines.push(`CONFIG_${name}="${value.replace(/["\\]/g, '\\$&')}"`);
      else if (type === 'bool') defines.push(`CONFIG_${name}=1`);
      else if (/^-?(0x)?[\da-f]+$/i.test(value))
        defines.push(`CONFIG_${name}=${type === 'hex' && !/^0x/i.test(value) ? '0x' : ''}${value}`);
    }
    return defines;
  }

  applies({ entry, condition }: Clause): boolean {
    return this.holds(condition) && this.holds(entry.depends);
  }

  private givenValue(name: string): string | undefined {
    const written = this.given.get(name);
    if (written?.startsWith('"')) return written.slice(1, -1).replace(/\\(.)/g, '$1');
    return written === 'n' ? undefined : written;
  }

  private isOn(symbol: KconfigSymbol): boolean {
    const raises = (clause: Clause): boolean => this.holds(clause.value) && this.applies(clause);
    const { name, choice, entries, defaults, selectedBy, impliedBy } = symbol;
    if (choice && this.isVisible(symbol)) return this.selectionOf(choice) === symbol;
    if (this.given.has(name) && this.isVisible(symbol)) return this.given.get(name) === 'y' || selectedBy.some(raises);
    const fallback = defaults.find((clause) => this.applies(clause));
    return (
      (fallback !== undefined && this.holds(fallback.value)) ||
      selectedBy.some(raises) ||
      (impliedBy.some(raises) && entries.some(({ depends }) => this.holds(depends)))
    );
  }

  private valueOf(symbol: KconfigSymbol): string | undefined {
    const isVisible = this.isVisible(symbol);
    if (this.given.has(symbol.name) && (isVisible || symbol.type === undefined)) return this.givenValue(symbol.name);
    const fallback = symbol.defaults.find((clause) => this.applies(clause));
    return fallback ? this.textOf(fallback.value) : isVisible && symbol.type === 'string' ? '' : undefined;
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
    const wanted = members.filter(({ name }) => this.given.get(name) === 'y' );
    // A fragment overrides the defconfig that it includes, so the last line wins.
    const order = wanted.length > 1 ? [...this.given.keys()] : [];
    wanted.sort((a, b) => order.indexOf(b.name) - order.indexOf(a.name));
    if (isOptional && wanted.length === 0) return undefined;
    const isVisible = (member: KconfigSymbol | undefined): boolean => member !== undefined && this.isVisible(member);
    const named = ({ value }: Clause): KconfigSymbol | undefined =>
      value.kind === 'symbol' ? this.kconfig.get(value.name) : undefined;
    return (
      wanted.find(isVisible) ??
      defaults
        .filter((clause) => this.applies(clause))
        .map(named)
        .find(isVisible) ??
      members.find(isVisible)
    );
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
        return this.get(expression.name) === 'y';
      case 'text':
        return expression.text === 'y' || expression.text === 'm';
    }
  }

  private textOf(expression: Expression): string {
    if (expression.kind === 'text') return expression.text;
    if (expression.kind !== 'symbol') return this.holds(expression) ? 'y' : 'n';
    const type = this.kconfig.get(expression.name)?.type;
    // A name that no symbol has is its own value.
    return this.get(expression.name) ?? (type === 'bool' ? 'n' : type === undefined ? expression.name : '');
  }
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
