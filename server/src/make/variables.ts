// Make's variables, and the expansion of text that refers to them.
import { isAbsolute, posix } from 'node:path';
import type { Budget } from './budget';
import type { Assignment } from './parser';
import { readBracketed, referenceEnd } from './references';
import { patsubst, TEXT_FUNCTIONS, wordsOf } from './text-functions';

interface Variable {
  value: string;
  /** Set with `=`, so expanded at each use. One set with `:=` was expanded once. */
  isRecursive: boolean;
  origin: 'file' | 'command line' | 'override';
}

/** The values that hide variables for a while: `$@`, the operands of `call`, and the word of `foreach`. */
export type Locals = (name: string) => string | undefined;

const NO_LOCALS: Locals = () => undefined;

/** What the functions need from the evaluator. */
export interface Surroundings {
  /** Where make runs, as one word. */
  folder: string;
  wildcard(patterns: string): string[];
  /** Reads the text as part of the Makefile. */
  evaluate(text: string): void;
}

export class Variables {
  readonly byName = new Map<string, Variable>();
  private readonly expanding = new Set<string>();

  constructor(
    private readonly budget: Budget,
    private readonly surroundings: Surroundings,
  ) {}

  assign({ name: written, operator, value, isOverride }: Assignment): void {
    const name = this.expand(written);
    const old = this.byName.get(name);
    if (old && (operator === '?=' || (old.origin !== 'file' && !isOverride))) return;
    const extended = operator === '+=' ? old : undefined;
    const isRecursive = extended?.isRecursive ?? !operator.startsWith(':');
    // `!=` runs a command.
    const added = operator === '!=' ? '' : isRecursive ? value : this.expand(value);
    if (extended && added === '') return;
    const origin = isOverride ? 'override' : 'file';
    this.byName.set(name, { value: extended?.value ? `${extended.value} ${added}` : added, isRecursive, origin });
  }

  expand(text: string, locals = NO_LOCALS): string {
    this.budget.spend(text.length + 1);
    let result = '';
    let position = 0;
    for (let dollar = text.indexOf('$'); dollar >= 0; dollar = text.indexOf('$', position)) {
      result += text.slice(position, dollar);
      position = referenceEnd(text, dollar);
      const reference = text.slice(dollar + 1, position);
      const value = this.budget.nested(() => this.expandReference(reference, locals));
      this.budget.spend(value.length);
      result += value;
    }
    return result + text.slice(position);
  }

  /** Make stops at a variable that refers to itself. Here the inner reference is empty. */
  valueOf(name: string, locals = NO_LOCALS): string {
    const local = locals(name);
    const variable = this.byName.get(name);
    if (local !== undefined || !variable?.isRecursive) return local ?? variable?.value ?? '';
    if (this.expanding.has(name)) return '';
    this.expanding.add(name);
    try {
      return this.expand(variable.value, locals);
    } finally {
      this.expanding.delete(name);
    }
  }

  /** `reference` is what follows the dollar sign. */
  private expandReference(reference: string, locals: Locals): string {
    if (reference === '$' || reference === '') return '$';
    if (reference.length === 1) return this.valueOf(reference, locals);
    const operands = readBracketed(reference, 0)?.operands;
    if (!operands) return '';
    const call = /^([a-z-]+)\s+/.exec(operands[0]);
    if (call) return this.callFunction(call[1], operands.with(0, operands[0].slice(call[0].length)), locals);
    const name = this.expand(operands.join(), locals);
    const [, variable, from, to] = /^([^:]*):([^=]*)=(.*)$/s.exec(name) ?? [];
    if (variable === undefined) return this.valueOf(name, locals);
    const percent = from.includes('%') ? '' : '%';
    const value = this.valueOf(variable, locals);
    this.budget.spend(value.length);
    return patsubst([percent + from, percent + to, value], this.budget);
  }

  /** `error` and `info` expand to nothing, and so does any `shell` command but `pwd`. */
  private callFunction(name: string, operands: string[], locals: Locals): string {
    const expand = (text: string): string => this.expand(text, locals);
    const exactly = (count: number): string[] =>
      Array.from({ length: count }, (_, index) =>
        operands.slice(index, index < count - 1 ? index + 1 : undefined).join(),
      );
    switch (name) {
      case 'if': {
        const [condition, then, otherwise] = exactly(3);
        return expand(expand(condition.trim()) === '' ? otherwise : then);
      }
      case 'or':
        return operands.reduce((result, operand) => result || expand(operand.trim()), '');
      case 'and':
        return operands.reduce((result, operand) => result && expand(operand.trim()), 'true');
      case 'foreach': {
        const [variable, list, body] = exactly(3);
        const bound = expand(variable).trim();
        return wordsOf(expand(list))
          .map((word) => this.expand(body, (wanted) => (wanted === bound ? word : locals(wanted))))
          .join(' ');
      }
      case 'call': {
        const values = operands.map(expand);
        const called = this.byName.get((values[0] = values[0].trim()));
        if (!called?.isRecursive) return called?.value ?? '';
        return this.expand(called.value, (wanted) => (/^\d+$/.test(wanted) ? (values[+wanted] ?? '') : locals(wanted)));
      }
      case 'origin':
        return this.byName.get(expand(operands.join()))?.origin ?? 'undefined';
      case 'wildcard':
        return this.surroundings.wildcard(expand(operands.join())).join(' ');
      case 'value':
        return this.byName.get(expand(operands.join()))?.value ?? '';
      case 'eval':
        this.surroundings.evaluate(expand(operands.join()));
        return '';
      case 'shell':
        return operands.join().trim() === 'pwd' ? this.surroundings.folder : '';
      case 'abspath':
      case 'realpath':
        return wordsOf(expand(operands.join()))
          .map((path) => posix.join(isAbsolute(path) ? '' : this.surroundings.folder, path, '.'))
          .join(' ');
      default: {
        const [count, apply] = TEXT_FUNCTIONS.get(name) ?? [0];
        return apply?.(exactly(count).map(expand), this.budget) ?? '';
      }
    }
  }
}
