// Generates scripts for U-Boot's shell whose result depends on no hardware, and spoils them as typing does.

export const VARIABLES = ['va', 'vb', 'vc', 'count', 'script'];
/** Each script starts with this, so that none depends on the one before. */
export const PROLOGUE =
  'setenv va w1; setenv vb "w2 w3"; setenv vc; setenv count 2; setenv script true; own=w4; each=w5\n';

const STRAY = [
  'if',
  'then',
  'elif',
  'else',
  'fi',
  'for',
  'in',
  'while',
  'do',
  'done',
  "'",
  '"',
  '|',
  '&',
  '&&',
  ';',
  '${',
];

export class ScriptMaker {
  constructor(private readonly random: () => number) {}

  script() {
    return `${this.some(2, 5, () => this.statement(2)).join('\n')}\n`;
  }

  /** With one word or sign left out, doubled, put in or replaced. */
  spoiled() {
    const tokens = this.script().match(/\w+|&&|\|\||[^]/g)!;
    const places = [...tokens.keys()].filter(
      (index) => /^(\n|\})$/.test(tokens[index]) || STRAY.includes(tokens[index]),
    );
    const index = this.pick(places);
    const token = tokens[index];
    tokens[index] = this.pick(['', '', `${token} ${token}`, `${token} ${this.pick(STRAY)} `, this.pick(STRAY)]);
    return tokens.join('');
  }

  private statement(depth: number): string {
    if (depth === 0 || this.random() < 0.45) return this.chain();
    const end = this.pick(['; ', '\n']);
    const body = () =>
      `${end === '\n' ? '\n' : ' '}${this.some(1, 2, () => this.statement(depth - 1)).join(end)}${end}`;
    const branch = (keyword: string) => `${keyword} ${this.condition()}${this.pick([end, '; '])}then${body()}`;
    return this.oneOf(
      () => `${branch('if')}fi`,
      () => `${branch('if')}else${body()}fi`,
      () => `${branch('if')}${branch('elif')}${this.pick(['', `else${body()}`])}fi`,
      () => `for each in ${this.some(1, 3, () => this.word()).join(' ')}${end}do${body()}done`,
      () =>
        `${this.pick(['while test $count -lt 5', 'until itest ${count} -ge 4'])}; do setexpr count $count + 1${end}${this.chain()}${end}done`,
    );
  }

  private chain() {
    const joiner = () => this.pick(['&&', '||']);
    return this.oneOf(
      () => this.command(),
      () => this.command(),
      () => `${this.condition()} ${joiner()} ${this.command()}`,
      () => `${this.condition()} ${joiner()} ${this.command()} ${joiner()} ${this.command()}`,
    );
  }

  private command() {
    const name = this.pick(['va', 'vb', 'vc']);
    const set = () =>
      `${this.pick(['setenv', 'setenv', 'env set'])} ${name} ${this.some(1, 3, () => this.word()).join(' ')}`;
    return this.oneOf(
      set,
      set,
      set,
      () => `setenv ${name}`,
      () => `own=${this.pick(['w6', '$va', '"w7"'])}`,
      () =>
        `setexpr ${name} ${this.pick(['0x10', '1f', '${count}'])} ${this.pick(['+', '*', '/', '%', '^', '\\&', '"|"'])} 3`,
      () =>
        `setenv script ${this.pick([`'setenv ${name} \${va}x; false'`, `"setenv ${name} $vb"`, `setenv ${name} \\$vc\\; true`])}`,
      () => `run ${this.pick(['script', 'script script'])}`,
      () => `echo ${this.word()}`,
    );
  }

  private condition() {
    const read = () => this.pick(['$va', '"${vb}"', '"$vc"', '${own}']);
    const test = () =>
      this.oneOf(
        () => `${read()} ${this.pick(['=', '!='])} ${this.pick(['w1', '"w2 w3"', '""'])}`,
        () => `${this.pick(['-n', '-z', '! -n'])} ${read()}`,
        () => `$count ${this.pick(['-eq', '-ne', '-lt', '-ge'])} ${this.pick(['2', '0x4', '10'])}`,
      );
    return this.oneOf(
      () => this.pick(['true', 'false', 'run script', 'env exists vc', 'itest $count -gt 3']),
      () => `test ${test()}`,
      () => `test ${test()} ${this.pick(['-a', '-o'])} ${test()}`,
    );
  }

  private word() {
    const read = () => this.pick(['$va', '${vb}', '${vc}', '$count', '${own}', '$each']);
    return this.oneOf(
      () => this.pick(['w1', 'w8', 'root=/dev/w9', 'w1,115200', 'w#1', 'w\\;1', 'w\\ 1']),
      read,
      () => `w=${read()}`,
      () => `"${read()} w9"`,
      () => this.pick(["'w1  w2'", '"w1; w2"', '""', '${vc:-w0}']),
    );
  }

  private some(least: number, most: number, make: () => string) {
    return Array.from({ length: least + Math.floor(this.random() * (most - least + 1)) }, make);
  }

  private oneOf(...makers: (() => string)[]) {
    return this.pick(makers)();
  }

  private pick<T>(items: T[]) {
    return items[Math.floor(this.random() * items.length)];
  }
}
