// The calls of cpp and dtc in a piece of shell, and which of them builds a source.
import { basename } from 'node:path';
import { ShellReader } from '../../make/shell-reader';
import { globMatches } from '../../make/wildcard';

export interface Command {
  program: 'cpp' | 'dtc';
  /** After the program's name. `%` stands for the stem of a pattern rule. */
  words: string[];
  /** The Makefile, script or .cmd file that has it. */
  origin: string;
  /** Where it may run, the likeliest first. */
  workingFolders: string[];
}

const COMPILER = /^(?:.*-)?(?:cpp|gcc|cc|clang)(?:-[\d.]+)?$/;
const DTC = /^(?:\w+[-_])?dtc$/;
/** These only name a program. */
const MENTIONS = /^(?:echo|printf|which|command|type|hash|cd|apt|apt-get|ln|cp|rm|make)$/;
const SOURCE = /\.dtso?$/;

/** Every simple command in every branch, as words without their quotes. */
export function simpleCommands(script: string, variables = new Map<string, string>()): string[][] {
  const commands: string[][] = [];
  // One variable often holds several options.
  const split = (word: string): string[] =>
    word.split(/\s+(?=-)/).flatMap((part) => (/^-D\w/.test(part) ? part.trim() : (part.match(/\S+/g) ?? [])));
  new ShellReader(script, variables, (words) => commands.push(words.flatMap(split)), true).read();
  return commands;
}

export function commandsIn(script: string, place: Pick<Command, 'origin' | 'workingFolders'>): Command[] {
  return simpleCommands(script).flatMap((all): Command | [] => {
    const names = all.map((word) =>
      basename(word.replace(/^[@+-]+(?=[\w./])/, (signs) => (word === all[0] ? '' : signs))),
    );
    const start = names.findIndex((name) => COMPILER.test(name) || DTC.test(name) || MENTIONS.test(name));
    const [name, words] = [names[start], all.slice(start + 1)];
    if (start < 0 || MENTIONS.test(name)) return [];
    const line = words.join(' ');
    if (DTC.test(name))
      return /(^| )(-I ?(dtb|fs)|-v|--version)\b/.test(line) || line === '' ? [] : { ...place, program: 'dtc', words };
    const preprocessesDevicetree =
      name.includes('cpp') || (words.includes('-E') && /assembler-with-cpp|\.dts|__DTS__/.test(line));
    return preprocessesDevicetree ? { ...place, program: 'cpp', words } : [];
  });
}

/** The call that names the source, else the closest pattern, else one that names no source. None if all are for others. */
export function commandFor(commands: Command[], source: string, isOverlay: boolean): Command | undefined {
  const name = basename(source);
  const fitOf = ({ words }: Command): number => {
    const output = words[words.indexOf('-o') + 1];
    const inputs = words.filter((word) => SOURCE.test(word) && word !== output).map((word) => basename(word));
    const patterns = inputs.map((input) => input.replace('%', '*').replace(/^(?=\W)(?!\*)/, '*'));
    const closeness = Math.max(0, ...patterns.filter((each) => globMatches(each, name)).map(({ length }) => length));
    // dtc's input is mostly cpp's output, whose name is made from the source's.
    const stem = name.replace(SOURCE, '');
    const isDerived = patterns.every((each) => /^\*.*\.(pre|pp|tmp|i)\w*\./.test(each) || /^(te?mp|pre)/.test(each));
    const namesStem = words.some((word) => basename(word).replace(/^\./, '').startsWith(`${stem}.`));
    const fit = namesStem ? name.length + 1 : closeness || (isDerived ? 1 : 0);
    return fit && fit + (words.some((word) => word.endsWith('.dtbo')) === isOverlay ? 0.5 : 0);
  };
  const fits = commands.map(fitOf);
  const best = Math.max(0, ...fits);
  return best > 0 ? commands[fits.indexOf(best)] : undefined;
}
