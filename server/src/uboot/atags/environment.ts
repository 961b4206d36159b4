// The default environment of a board, as far as its macros give it.
import type { BoardView } from '../c/board-view';
import { textOfTokens } from '../c/strings';

export interface LoadAddress {
  /** The macro, variable or command that gives it. */
  name: string;
  address: bigint;
}

/** Omits `fdt_addr`: a kernel gets either a devicetree or a tag list, so the two may share an address. */
const ADDRESS_VARIABLE = /^(load|kernel|ramdisk|initrd|rd)_?addr(_r)?$/;

export class Environment {
  private readonly variables = new Map<string, string>();

  constructor(private readonly view: BoardView) {
    const textOf = (name: string): string | undefined => {
      const macro = view.macros.get(name);
      return macro && textOfTokens(macro.body, view.macros);
    };
    for (const [variable, macro] of [
      ['bootargs', 'CONFIG_BOOTARGS'],
      ['bootcmd', 'CONFIG_BOOTCOMMAND'],
    ]) {
      const value = textOf(macro);
      if (value !== undefined) this.variables.set(variable, value.split('\0', 1)[0]);
    }
    const extra = textOf('CFG_EXTRA_ENV_SETTINGS') ?? textOf('CONFIG_EXTRA_ENV_SETTINGS') ?? '';
    for (const setting of extra.split('\0')) {
      const [, name, value] = /^([\w.#-]+)=(.*)$/s.exec(setting) ?? [];
      if (name) this.variables.set(name, value);
    }
  }

  /** Undefined if there is no default, or the boot command replaces it. */
  get bootargs(): string | undefined {
    const value = this.variables.get('bootargs');
    const isReplaced = /\b(setenv|env set)\s+bootargs\b|\b(sysboot|bootflow|pxe)\b/.test(this.bootScript);
    return isReplaced || value?.includes('‹') ? undefined : value?.replace(/^ +/, '');
  }

  get loadAddresses(): LoadAddress[] {
    const { view, variables } = this;
    const written = [
      ...[...variables].filter(([name]) => ADDRESS_VARIABLE.test(name)),
      ...[...this.bootScript.matchAll(/\b(boot[mz]) +(\w+)(?: +(\w+))?/g)].flatMap(([, command, kernel, ramdisk]) => [
        [`the kernel of ${command}`, kernel],
        [`the ramdisk of ${command}`, ramdisk ?? ''],
      ]),
    ].flatMap(([name, value]) => {
      const digits = /^(?:0x)?([\da-f]{4,16})$/i.exec(value.trim())?.[1];
      return digits ? { name, address: BigInt(`0x${digits}`) } : [];
    });
    // The variable loadaddr overrides the macros.
    const name = variables.has('loadaddr')
      ? undefined
      : ['CONFIG_LOADADDR', 'CONFIG_SYS_LOAD_ADDR', 'CFG_LOAD_ADDR'].find((macro) => view.has(macro));
    const address = name === undefined ? undefined : view.number(name);
    return name === undefined || address === undefined ? written : [{ name, address }, ...written];
  }

  /** bootcmd and every variable that it runs. */
  private get bootScript(): string {
    const names = new Set(['bootcmd']);
    for (const name of names)
      for (const [, list] of this.variables.get(name)?.matchAll(/\brun +([\w -]+)/g) ?? [])
        for (const other of list.split(' ')) names.add(other);
    return [...names].map((name) => this.variables.get(name) ?? '').join(';');
  }
}
