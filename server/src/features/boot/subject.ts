// The variable or the command under the cursor, in a script, an environment, a header's strings or a defconfig.
import { type SourceFile, type Span, spanTouches } from '../../text/source-file';
import { commandsCalled } from '../../uboot/boot/board-commands';
import type { Mention } from '../../uboot/boot/mentions';
import type { BootProgram } from '../../uboot/boot/program';
import { literalOf } from '../../uboot/boot/shell/lexer';
import { commandsOf } from '../../uboot/boot/shell/parser';
import { commandsMatching } from '../../uboot/boot/standard-commands';
import type { Call } from '../../uboot/commands/calls';
import type { UbootSource } from '../../uboot/uboot-source';

export interface BootQuery {
  /** For the first of the file's boards. */
  program: BootProgram;
  /** The U-Boot tree around the file, if there is one. */
  source: UbootSource | undefined;
  file: SourceFile;
  offset: number;
}

export function variableAt({ program, file, offset }: BootQuery): Mention | undefined {
  return [...program.mentions.values()].flat().find(({ span, name }) => isAt(span, file, offset) && writes(span, name));
}

export function commandAt({ program, file, offset }: BootQuery): { name: string; span: Span } | undefined {
  const entered = program.allTraces().flatMap(({ scripts }) => [...scripts]);
  for (const script of new Set([...program.scripts.values(), ...entered])) {
    for (const { words } of commandsOf(script)) {
      const [name, span] = [literalOf(words[0]), script.source.span(words[0])];
      if (name !== undefined && isAt(span, file, offset) && writes(span, name)) return { name, span };
    }
  }
  return undefined;
}

/** Those that the board builds, or else all of the tree that the word may mean. */
export function definitionsOfCommand({ program, source }: BootQuery, word: string): Call[] {
  const built = program.board?.commands?.built(word) ?? [];
  if (built.length > 0 || !source) return built;
  const names = commandsMatching(word, source.commands.commandNames);
  return names.length === 1 ? commandsCalled(source, names) : [];
}

/** By path, since a board's headers may have been read as other objects than the editor's. */
export function isAt(span: Span, file: SourceFile, offset: number): boolean {
  return span.file.path === file.path && spanTouches(span, span.file, offset);
}

/** Text that a macro made up is traced to the macro's call, which is not the name itself. */
function writes({ file, start, end }: Span, name: string): boolean {
  return file.text.slice(start, end) === name;
}
