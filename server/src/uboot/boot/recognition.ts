// Tells U-Boot's scripts and environments from batch files, dotenv files and others that share their extensions.
import { basename } from 'node:path';
import { perObject } from '../../base/remembered';
import { fileKind } from '../../files/file-kinds';
import type { SourceFile } from '../../text/source-file';

/** `text` is a .env, which passes through cpp. `plain` holds `name=value` lines, as uEnv.txt does. */
export type BootFileKind = 'script' | 'text' | 'plain';

const OTHER_SCRIPT =
  /^#!|^\s*(@?echo off|@?rem\s|@?setlocal|goto\s|@?set\s+"?\w+=|if (not )?(exist|errorlevel)\b|(saved)?cmd_\S+ :=)|%~\w*\d|\0/im;
const UBOOT_COMMAND =
  /(^|[;=]|\bthen|\bif)\s*(setenv \w+ |boot[imz]\s+[$\d]|(fat|ext[24])?load (mmc|usb|\$)|tftp(boot)? [$\d]|(nand|sf) (erase|write|read|probe)|fdt (addr|set) |run \w+\s*;)/m;
const UBOOT_VARIABLE = /^(bootcmd|bootargs|uenvcmd|boot_targets|loadaddr|fdtfile|\w+_addr_r)\s*\+?=/m;
const PLAIN_SCRIPT_NAME = /^boot([-_.].*)?\.cmd$|\.scr[.-]|bootscript/;

/** By name and content. A file of U-Boot's own tree needs no sign in its content. */
export function bootFileKind(file: SourceFile, isInBoardFolder: boolean): BootFileKind | undefined {
  const kind = fileKind(file.path);
  if (kind === 'environment' && file.text.includes('\0')) return undefined;
  if (kind === 'environment' && file.path.endsWith('.env'))
    return isInBoardFolder || setsVariables(file) ? 'text' : undefined;
  if (kind === 'environment') return isScriptAfterAll(file) ? 'script' : 'plain';
  return kind === 'boot-script' && isScript(file) ? 'script' : undefined;
}

/** For a file whose name says nothing, but that the user calls U-Boot's. */
export function kindByContent(file: SourceFile): BootFileKind | undefined {
  if (OTHER_SCRIPT.test(file.text)) return undefined;
  return isScriptAfterAll(file) ? 'script' : setsVariables(file) ? 'plain' : undefined;
}

const setsVariables = perObject(({ text }: SourceFile) => UBOOT_VARIABLE.test(text) || /^\w+=.*\bsetenv /m.test(text));

const isScript = perObject(
  ({ path, text }: SourceFile) =>
    !OTHER_SCRIPT.test(text) && (PLAIN_SCRIPT_NAME.test(basename(path)) || UBOOT_COMMAND.test(text)),
);

/** Some distributions keep a script under the name uEnv.txt, and wrap it with mkimage. */
function isScriptAfterAll({ text }: SourceFile): boolean {
  return /^(setenv|boot[imz]|fatload|load|run) [^=]/m.test(text) && !/\\\r?\n/.test(text);
}
