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

type Variables = ReadonlyMap<string, string>;

/** `bootargs` is undefined if there is no default, or the boot command replaces it. */
export function readEnvironment(view: BoardView): { bootargs: string | undefined; loadAddresses: LoadAddress[] } {
  const variables = defaultVariables(view);
  const script = bootScript(variables);
  const value = variables.get('bootargs');
  const isReplaced = /\b(setenv|env set)\s+bootargs\b|\b(sysboot|bootflow|pxe)\b/.test(script);
  return {
    bootargs: isReplaced || value?.includes('‹') ? undefined : value?.replace(/^ +/, ''),
    // The variable loadaddr overrides the macros.
    loadAddresses: [...(variables.has('loadaddr') ? [] : macroAddress(view)), ...writtenAddresses(variables, script)],
  };
}

function defaultVariables({ macros }: BoardView): Variables {
  const textOf = (macro: string): string | undefined => textOfTokens(macros.get(macro)?.body ?? [], macros);
  const variables = new Map<string, string>();
  for (const [variable, macro] of Object.entries({ bootargs: 'CONFIG_BOOTARGS', bootcmd: 'CONFIG_BOOTCOMMAND' })) {
    const value = textOf(macro);
    if (value !== undefined) variables.set(variable, value.split('\0', 1)[0]);
  }
  const extra = textOf('CFG_EXTRA_ENV_SETTINGS') ?? textOf('CONFIG_EXTRA_ENV_SETTINGS') ?? '';
  for (const setting of extra.split('\0')) {
    const [, name, value] = /^([\w.#-]+)=(.*)$/s.exec(setting) ?? [];
    if (name) variables.set(name, value);
  }
  return variables;
}

/** bootcmd and every variable that it runs. */
function bootScript(variables: Variables): string {
  const names = new Set(['bootcmd']);
  for (const name of names)
    for (const [, list] of variables.get(name)?.matchAll(/\brun +([\w -]+)/g) ?? [])
      for (const other of list.split(' ')) names.add(other);
  return [...names].map((name) => variables.get(name) ?? '').join(';');
}

function macroAddress(view: BoardView): LoadAddress[] {
  const name = ['CONFIG_LOADADDR', 'CONFIG_SYS_LOAD_ADDR', 'CFG_LOAD_ADDR'].find((macro) => view.has(macro)) ?? '';
  const address = view.number(name);
  return address === undefined ? [] : [{ name, address }];
}

function writtenAddresses(variables: Variables, script: string): LoadAddress[] {
  return [
    ...[...variables].filter(([name]) => ADDRESS_VARIABLE.test(name)),
    ...[...script.matchAll(/\b(boot[mz]) +(\w+)(?: +(\w+))?/g)].flatMap(([, command, kernel, ramdisk]) => [
      [`the kernel of ${command}`, kernel],
      [`the ramdisk of ${command}`, ramdisk ?? ''],
    ]),
  ].flatMap(([name, value]) => {
    const digits = /^(?:0x)?([\da-f]{4,16})$/i.exec(value.trim())?.[1];
    return digits ? { name, address: BigInt(`0x${digits}`) } : [];
  });
}
