// A script or an environment, with all that is known about the board that runs it.
import { groupBy } from '../../base/group-by';
import type { Span } from '../../text/source-file';
import type { BootReport } from '../atags/boot-report';
import type { BoardCommands } from './board-commands';
import type { DevicetreeFacts } from './devicetree-facts';
import { type Definition, type Definitions, variablesOf } from './environment/variables';
import { type Mention, mentionsIn } from './mentions';
import { type FlashDevice, mtdPartitions, type Partition } from './partitions';
import { follow, type Setting } from './shell/interpreter';
import type { ShellKind } from './shell/lexer';
import { parseScript, type Script } from './shell/parser';
import type { ShellState } from './shell/state';
import type { Trace } from './shell/trace';
import { commandsMatching, STANDARD_COMMANDS } from './standard-commands';
import type { TracedText } from './traced-text';

export interface BoardFacts {
  name: string;
  shell: ShellKind;
  /** The newer hush accepts more than the parser here does. */
  hasModernShell: boolean;
  /** Addresses are physical ones. MIPS, for one, sees the same RAM at several. */
  hasFlatMemory: boolean;
  report: BootReport;
  /** Missing until the tree's commands have been read. */
  commands: BoardCommands | undefined;
  savedEnvironment: { device: FlashDevice; start: bigint; size: bigint; span: Span }[];
  devicetree(): DevicetreeFacts;
}

/** U-Boot, or by custom a board's bootcmd, runs these. */
const ENTRY_POINTS = ['bootcmd', 'uenvcmd', 'preboot', 'altbootcmd', 'failbootcmd', 'menucmd'];
/** Its value is `title=commands`. */
const MENU_ENTRY = /^bootmenu_\d+$/;
/** With FOLLOW_LIMITS, this bounds the work for one environment. */
const MAX_ROOTS = 100;

export class BootProgram implements Setting {
  readonly defaults: ReadonlyMap<string, Definition> = variablesOf(this.environment.definitions);
  readonly shell: ShellKind = this.board?.shell ?? 'hush';
  private knownScripts: Map<string, Script> | undefined;
  private knownMentions: Map<string, Mention[]> | undefined;
  private readonly traces = new Map<TracedText, Trace>();

  constructor(
    readonly environment: Definitions,
    /** If the file is a script. */
    readonly script: TracedText | undefined,
    readonly board: BoardFacts | undefined,
    readonly sizeOf: (name: string) => bigint | undefined,
  ) {}

  /** Every place where a variable is set, read or run, by its name. */
  get mentions(): Map<string, Mention[]> {
    const { definitions } = this.environment;
    return (this.knownMentions ??= groupBy(
      [
        ...definitions.map(({ name, setAt }): Mention => ({ name, kind: 'set', span: setAt })),
        ...[...definitions.map(({ content }) => content), ...(this.script ? [this.script] : [])].flatMap(mentionsIn),
      ],
      ({ name }) => name,
    ));
  }

  /** The variables that hold commands, by name. The file itself, if it is a script, has an empty name. */
  get scripts(): Map<string, Script> {
    if (this.knownScripts) return this.knownScripts;
    const holdsCommands = ({ name, content }: Definition): boolean =>
      ENTRY_POINTS.includes(name) ||
      MENU_ENTRY.test(name) ||
      this.isMentioned(name, 'run') ||
      (!this.isMentioned(name, 'read') && looksLikeCommands(content.text));
    const variables = [...this.defaults.values()].filter(holdsCommands);
    const texts = [...(this.script ? [{ name: '', content: this.script }] : []), ...variables];
    return (this.knownScripts = new Map(
      texts.map(({ name, content }) => [
        name,
        parseScript(MENU_ENTRY.test(name) ? content.slice(content.text.indexOf('=') + 1) : content, this.shell),
      ]),
    ));
  }

  /** The script, or else the variable that a boot starts with. */
  get entry(): string | undefined {
    return ['', ...ENTRY_POINTS.slice(0, 2)].find((name) => this.scripts.has(name));
  }

  isMentioned(name: string, kind: Mention['kind']): boolean {
    return this.mentions.get(name)?.some((mention) => mention.kind === kind) ?? false;
  }

  traceOf(name: string): Trace | undefined {
    const source = this.scripts.get(name)?.source ?? this.defaults.get(name)?.content;
    if (source && !this.traces.has(source)) this.traces.set(source, follow(source, this));
    return source && this.traces.get(source);
  }

  /** What a script file leaves. Undefined for an environment. */
  get finalState(): Trace['state'] | undefined {
    return this.script && this.traceOf('')?.state;
  }

  /** From the entry, and then from each script that nothing runs, since people run those by hand. */
  allTraces(): Trace[] {
    const roots = this.script
      ? ['']
      : [...this.scripts.keys()].filter((name) => name === this.entry || !this.isMentioned(name, 'run'));
    const traces: Trace[] = [];
    for (const name of new Set([this.entry ?? [], roots.slice(0, MAX_ROOTS)].flat()))
      if (!traces.some(({ scripts }) => scripts.has(this.scripts.get(name)!))) traces.push(this.traceOf(name)!);
    return traces;
  }

  maxWords(command: string): number | undefined {
    if (!/^[a-z][\w.]*$/.test(command)) return undefined;
    const commands = this.board?.commands;
    return commands?.areAll ? commands.maxWords(command) : STANDARD_COMMANDS.get(command)?.maxWords;
  }

  partitionsOf(device: FlashDevice, state: Pick<ShellState, 'get'> = this.defaults): Partition[] {
    return mtdPartitions(state, device) ?? this.board?.devicetree().partitions[device] ?? [];
  }
}

/** `boot_targets=usb mmc0` and `dfu_alt_info=mmc 0=…` start with the names of commands too. */
function looksLikeCommands(text: string): boolean {
  const [, first = '', second = ''] = /^\s*([a-z][\w.]*) +([^\s;.]+)/.exec(text) ?? [];
  if (['if', 'for', 'while', 'until'].includes(first)) return true;
  const [name] = first.length > 3 ? commandsMatching(first, STANDARD_COMMANDS.keys()) : [first.split('.')[0]];
  const command = STANDARD_COMMANDS.get(name);
  if (!command || name === 'boot' || /^(dhcp|pxe) [a-z]+\d?( |$)/.test(text)) return false;
  return name === 'bootm' || command.subcommands.length === 0 || command.subcommands.includes(second);
}
