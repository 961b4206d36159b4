import type { Command } from 'commander';
import type { Definition } from '../uboot/boot/environment/variables';
import type { BootProgram } from '../uboot/boot/program';
import { shown } from '../uboot/boot/shell/unknown-text';
import { addBootOptions, type BootOptions, readProgram } from './boot-input';
import { printable } from './text-format';
import { placeOf } from './shown-paths';

export function addEnvCommand(program: Command): void {
  addBootOptions(
    program.command('env').description("print a U-Boot board's default environment, or what a script leaves"),
  ).action(printEnvironment);
}

async function printEnvironment(path: string, { format, board }: BootOptions): Promise<void> {
  const records = valuesOf(await readProgram(path, board))
    .filter(([, { content }]) => content.text !== '')
    .sort(([one], [other]) => (one < other ? -1 : 1))
    .map(([name, { content, stored, setAt }]) => ({
      name: shown(name),
      value: shown(stored ?? content.text),
      ...placeOf(setAt),
    }));
  if (format === 'json')
    return void process.stdout.write(`[${records.map((record) => `\n${JSON.stringify(record)}`).join()}\n]\n`);
  const lines = records.flatMap(({ name, value, file, line }) => [`# ${file}:${line}`, `${name}=${value}`]);
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

function valuesOf(program: BootProgram): [string, Omit<Definition, 'name'>][] {
  const state = program.finalState;
  return state ? state.names.map((name) => [name, state.get(name)!]) : [...program.defaults];
}
