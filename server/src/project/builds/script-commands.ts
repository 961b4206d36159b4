// The calls of cpp and dtc in shell and CMake scripts, and those that Kbuild recorded in a .cmd file.
import { basename, dirname, extname, isAbsolute, join, relative } from 'node:path';
import type { FileStore } from '../../files/file-store';
import { ancestors, isInside } from '../../files/folders';
import { type Command, commandsIn } from './commands';

const SCRIPT_FOLDERS = ['.', 'scripts', 'tools'];
const OUTPUT_FOLDERS = ['.', 'build', 'out', 'output'];
const MAX_SCRIPTS = 40;
const MAX_SCRIPT_BYTES = 200_000;

/** Those of the scripts in `folder` and in its script folders. */
export function scriptCommands(files: FileStore, folder: string): Command[] {
  const isScript = (name: string): boolean =>
    isCmake(name) || /\.(ba)?sh$|^(build|compile|make|install)[\w-]*$/.test(name);
  return SCRIPT_FOLDERS.map((name) => join(folder, name)).flatMap((home) =>
    files
      .list(home)
      .filter(isScript)
      .slice(0, MAX_SCRIPTS)
      .map((name) => join(home, name))
      .filter((path) => (files.stat(path)?.size ?? 0) <= MAX_SCRIPT_BYTES)
      .flatMap((origin) => {
        const text = files.skim(origin, ['dtc', 'DTC'])?.text;
        if (text === undefined) return [];
        const script = isCmake(basename(origin)) ? commandsOfCmake(text) : simplified(text);
        return commandsIn(script, { origin, workingFolders: [home, folder] });
      }),
  );
}

function isCmake(name: string): boolean {
  return name === 'CMakeLists.txt' || name.endsWith('.cmake');
}

/** Each `COMMAND` as a line of shell. Of CMake's variables, only those for dtc and the source folder are known. */
function commandsOfCmake(text: string): string {
  const commands = text.replace(/#.*/g, '').matchAll(/\bCOMMAND\s([^()]*?)(?=\s[A-Z_]{4,}\s|\))/g);
  return [...commands]
    .map(([, command]) =>
      command
        .replace(/^\s*"?\$\{\w*DTC\w*\}"?/i, 'dtc')
        .replace(/\$\{\w*(SOURCE|LIST)_DIR\}/g, '.')
        .replace(/\s+/g, ' '),
    )
    .join('\n');
}

/** Rewrites what ShellReader doesn't follow: arrays, and command substitutions, of which only the script's folder is known. */
function simplified(script: string): string {
  const substitute = (_: string, inBrackets?: string, inTicks?: string): string => {
    const command = inBrackets ?? inTicks ?? '';
    if (/\bdtc\b.*-O/.test(command)) return `\n${command}\n`;
    return /\b(pwd|dirname|realpath|readlink|rev-parse)\b/.test(command)
      ? `.${/(\/\.\.)+/.exec(command)?.[0] ?? ''}`
      : '';
  };
  let text = script.replaceAll('\r', '').replace(/\$\{?PWD\b\}?/g, '.');
  // Innermost first.
  for (let depth = 0; depth < 3; depth++) text = text.replace(/\$\(([^()\n]*)\)|`([^`\n]*)`/g, substitute);
  return text.replace(/\b(\w+\+?=)\(([^()]*)\)/g, (_, name, items) => `${name}" ${items.replace(/["\s]+/g, ' ')}"`);
}

/** Looks beside the source, and at the same place in the output folders of `top`. */
export function recordedCommands(files: FileStore, source: string, top: string): Command[] {
  const stem = basename(source, extname(source));
  const folders = [
    dirname(source),
    ...(isInside(top, source) ? OUTPUT_FOLDERS.map((name) => join(top, name, relative(top, dirname(source)))) : []),
  ];
  const names = [stem, stem.replace(/-overlay$/, '')].flatMap((each) => [`.${each}.dtb.cmd`, `.${each}.dtbo.cmd`]);
  const origin = folders
    .flatMap((folder) => files.list(folder).flatMap((name) => (names.includes(name) ? join(folder, name) : [])))
    .at(0);
  const [, target, line] = /^(?:saved)?cmd_(\S+) := (.*)/m.exec((origin && files.tryRead(origin)?.text) || '') ?? [];
  if (origin === undefined || line === undefined) return [];
  // The target is named from where make ran.
  const ranIn = ancestors(dirname(origin)).filter(
    (folder) => !isAbsolute(target) && dirname(join(folder, target)) === dirname(origin),
  );
  return commandsIn(line, { origin, workingFolders: [...ranIn, top] });
}
