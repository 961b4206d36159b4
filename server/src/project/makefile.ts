// Reads the variables that a Makefile sets. It knows assignments, conditionals and a few functions, and runs nothing.
import type { FileStore } from '../files/file-store';

const ASSIGNMENT = /^(?:(?:export|override)\s+)*([^\s:=+?]+)\s*(\+=|\?=|:{0,2}=)\s*(.*)$/;
const CONDITIONAL = /^(else\s+)?(ifeq|ifneq|ifdef|ifndef)\s*(.*)$/;
const INNERMOST_REFERENCE = /\$\(([^()]*)\)|\$\{([^{}]*)\}/g;
const MAX_VALUE_LENGTH = 1 << 20;

export class MakeVariables {
  private readonly values: Map<string, string>;

  constructor(initial: Record<string, string> = {}) {
    this.values = new Map(Object.entries(initial));
  }

  words(name: string): string[] {
    return this.values.get(name)?.match(/\S+/g) ?? [];
  }

  get names(): string[] {
    return [...this.values.keys()];
  }

  /** A file that isn't there sets nothing. */
  read(files: FileStore, path: string): this {
    const text = files.tryRead(path)?.text ?? '';
    const branches: { active: boolean; taken: boolean }[] = [];
    for (const written of text.replace(/\\\r?\n/g, ' ').split(/\r?\n/)) {
      const line = written.replace(/(?<!\\)#.*/, '').trim();
      const conditional = CONDITIONAL.exec(line);
      if (conditional || line === 'else') {
        const alreadyTaken = (line.startsWith('else') && branches.pop()?.taken) ?? false;
        const active = !alreadyTaken && (!conditional || this.holds(conditional[2], conditional[3]));
        branches.push({ active, taken: alreadyTaken || active });
      } else if (line === 'endif') {
        branches.pop();
      } else if (branches.every(({ active }) => active)) {
        this.assign(line);
      }
    }
    return this;
  }

  private assign(line: string): void {
    const match = ASSIGNMENT.exec(line);
    if (!match) return;
    const name = this.expand(match[1]);
    const before = this.values.get(name);
    if (match[2] === '?=' && before !== undefined) return;
    const value = this.expand(match[3]);
    this.values.set(name, match[2] === '+=' && before ? `${before} ${value}` : value);
  }

  private holds(keyword: string, operand: string): boolean {
    if (keyword.endsWith('def')) return this.words(this.expand(operand)).length > 0 === (keyword === 'ifdef');
    const [left, right = ''] = this.expand(operand)
      .replace(/^\(|\)$/g, '')
      .split(',');
    return (left.trim() === right.trim()) === (keyword === 'ifeq');
  }

  private expand(text: string): string {
    for (let previous = ''; previous !== text && text.length < MAX_VALUE_LENGTH;) {
      previous = text;
      text = text.replace(INNERMOST_REFERENCE, (_, round?: string, curly?: string) =>
        this.evaluate(round ?? curly ?? '').replaceAll('$', ''),
      );
    }
    return text.slice(0, MAX_VALUE_LENGTH);
  }

  private evaluate(reference: string): string {
    const call = /^([\w-]+)\s+(.*)$/.exec(reference);
    if (!call) return this.values.get(reference) ?? '';
    const [first, second = '', third = ''] = call[2].split(',');
    if (call[1] === 'findstring') return second.includes(first) ? first : '';
    if (call[1] === 'if') return first.trim() === '' ? third : second;
    // Kbuild's $(call dtc-option,FLAG) gives the flag if dtc knows it.
    return call[1] === 'call' && first.trim() === 'dtc-option' ? second : '';
  }
}
