// Commands in the outline and in the search for symbols.
import { ownMacros } from '../../uboot/c/own-macros';
import { textOfTokens } from '../../uboot/c/strings';
import { type Call, callsIn, definesCommand, nameOf } from '../../uboot/commands/calls';
import { textSource } from '../../uboot/commands/help-text';
import type { UbootSource } from '../../uboot/uboot-source';
import type { WorkspaceSymbol } from '../language-support';
import type { OutlineSymbol } from '../outline';
import type { UbootFile } from './uboot-file';

export function commandOutline({ file, source: { conventions } }: UbootFile): OutlineSymbol[] {
  const symbols: OutlineSymbol[] = [];
  for (const call of callsIn(file, conventions).filter(definesCommand)) {
    const usage = textOfTokens(textSource(call, 'usage', conventions).tokens, ownMacros(file)) ?? '';
    const { span } = call;
    const previous = symbols.at(-1);
    (previous && span.end < previous.span.end ? previous.children : symbols).push({
      kind: 'command',
      name: nameOf(call),
      detail: usage.replace(/\s+/g, ' ').trim(),
      span,
      nameSpan: call.arguments[0].span,
      children: [],
    });
  }
  return symbols;
}

export async function commandSymbols(query: string, source: UbootSource): Promise<WorkspaceSymbol[]> {
  const wanted = query.toLowerCase();
  // The editor ranks the results, and expects every name that contains the query's letters in order.
  const matches = (name: string): boolean =>
    [...name.toLowerCase()].reduce((found, letter) => found + Number(letter === wanted[found]), 0) === wanted.length;
  const symbolOf = (call: Call): WorkspaceSymbol => ({
    name: nameOf(call),
    kind: 'command',
    container: call.macro.kind === 'command' ? 'U-Boot command' : 'U-Boot subcommand',
    span: call.arguments[0].span,
  });
  return (await source.commands.update()).find(matches).map(symbolOf);
}
