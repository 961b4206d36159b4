// Hovers in U-Boot's shell: a variable's value and where it was set, a command's help, and what a boot will do.
import type { Mention } from '../../uboot/boot/mentions';
import type { ShellState, Value } from '../../uboot/boot/shell/state';
import { shown } from '../../uboot/boot/shell/unknown-text';
import { commandsMatching, STANDARD_COMMANDS } from '../../uboot/boot/standard-commands';
import { STANDARD_VARIABLES } from '../../uboot/boot/standard-variables';
import type { Call } from '../../uboot/commands/calls';
import { placeLink } from '../dts/quotes';
import type { Hover } from '../language-support';
import { codeBlock, escapeMarkdown, inlineCode, paragraphs } from '../markdown';
import { shorten } from '../shorten';
import { outcomeOf } from './outcome';
import { outcomeMarkdown } from './outcome-markdown';
import { type BootQuery, commandAt, definitionsOfCommand, isAt, variableAt } from './subject';

const MAX_VALUE_LENGTH = 2000;
const MAX_EXPANSION_DEPTH = 8;

/** `helpOf` gives what the tree's own `help` prints for a command. */
export async function shellHover(
  query: BootQuery,
  helpOf: (call: Call) => Promise<string>,
): Promise<Hover | undefined> {
  const variable = variableAt(query);
  if (variable) return { span: variable.span, markdown: variableMarkdown(query, variable) };
  const command = commandAt(query);
  if (!command) return undefined;
  const [call] = definitionsOfCommand(query, command.name);
  const [outcome, help] = [bootMarkdown(query), call ? await helpOf(call) : standardHelp(command.name)];
  const markdown = paragraphs(outcome, outcome && help && '---', help);
  return markdown ? { span: command.span, markdown } : undefined;
}

export function standardHelp(word: string): string | undefined {
  const [name, another] = commandsMatching(word, STANDARD_COMMANDS.keys());
  const command = another === undefined ? STANDARD_COMMANDS.get(name) : undefined;
  return (
    command && paragraphs(codeBlock(`${name} ${command.synopsis}`.trim(), 'text'), escapeMarkdown(`${command.about}.`))
  );
}

/** On a command that starts a kernel. */
function bootMarkdown({ program, file, offset }: BootQuery): string | undefined {
  const traces = program.allTraces();
  const entries = [...program.scripts.keys()].filter((name) => traces.includes(program.traceOf(name)!));
  for (const entry of entries) {
    const boot = program.traceOf(entry)!.boots.find(({ step }) => isAt(step.words[0].span, file, offset));
    if (boot) return outcomeMarkdown({ ...outcomeOf(program, entry, () => undefined, boot), steps: [] });
  }
  return undefined;
}

function variableMarkdown(query: BootQuery, { name, kind }: Mention): string {
  const { program } = query;
  const state = stateAt(query, kind);
  const value = state.lookUp(name);
  const about = STANDARD_VARIABLES.get(name);
  const values = value?.choices ?? (value && !value.isDeleted ? [value] : []);
  const descriptions = values.map(({ content, setAt }) => {
    const [written, expanded] = [content.text, expand(content.text, state)].map((text) =>
      shorten(shown(text), MAX_VALUE_LENGTH),
    );
    return paragraphs(
      codeBlock(`${name}=${written}`, 'text'),
      expanded !== written && !program.scripts.has(name) && `Expands to ${inlineCode(expanded)}`,
      `Set in ${placeLink(setAt)}${program.board ? ` for ${inlineCode(program.board.name)}` : ''}`,
    );
  });
  const unknown = `${inlineCode(name)} is ${value?.isDeleted ? 'deleted' : "not set here; the board's environment or its code may set it"}.`;
  return paragraphs(
    values.length > 1 && 'Depending on a test that only the board can decide:',
    ...(values.length > 0 ? descriptions : [unknown]),
    about && escapeMarkdown(about),
    kind !== 'read' && program.scripts.has(name) && outcomeMarkdown(outcomeOf(program, name, () => undefined)),
  );
}

/** Before the command at the cursor, or after it if that sets the variable. Outside any, the default environment. */
function stateAt({ program, file, offset }: BootQuery, kind: Mention['kind']): Pick<ShellState, 'lookUp'> {
  for (const { steps, state } of program.allTraces()) {
    const index = steps.findIndex(({ span }) => isAt(span, file, offset));
    if (index >= 0) return kind === 'set' ? (steps[index + 1]?.state ?? state) : steps[index].state;
  }
  return program.finalState ?? { lookUp: (name): Value | undefined => program.defaults.get(name) };
}

function expand(text: string, state: Pick<ShellState, 'lookUp'>): string {
  let expanded = text;
  for (let depth = 0; depth < MAX_EXPANSION_DEPTH && expanded.length < MAX_VALUE_LENGTH; depth++) {
    expanded = expanded.replace(
      /(?<!\ue000)\$(?:\{([\w.#+-]+)\}|([A-Za-z]\w*))/g,
      (written, braced?: string, bare?: string) =>
        state.lookUp(braced ?? bare!)?.content.text.slice(0, MAX_VALUE_LENGTH) ?? written,
    );
  }
  return expanded;
}
