import { unlessThrown } from '../../../base/expected-error';
import type { Compilation } from '../../../devicetree/compilation';
import { Expander } from '../../../preprocess/expander';
import { LimitError } from '../../../preprocess/limits';
import { type Macro, MacroTable } from '../../../preprocess/macro';
import { COMMAND_LINE } from '../../../preprocess/preprocessor';
import { type Expansion, spell, tokensBetween } from '../../../preprocess/tokens';
import { codeBlock, paragraphs } from '../../markdown';
import { shorten } from '../../shorten';
import type { NamedMacro } from '../cursor';
import { placeLink } from '../quotes';

const MAX_LENGTH = 1500;

export function definitionMarkdown({ signature, body, nameSpan }: Macro): string {
  return paragraphs(
    codeBlock(`#define ${signature} ${shorten(spell(body), MAX_LENGTH)}`.trim()),
    nameSpan.file.path === COMMAND_LINE ? 'Defined by the build or the settings' : `Defined in ${placeLink(nameSpan)}`,
  );
}

export function macroMarkdown(compilation: Compilation, { macro, call }: NamedMacro): string {
  const expansion = call && expansionOf(compilation, call);
  const statements = expansion?.replace(/([;{]) /g, '$1\n');
  return paragraphs(
    definitionMarkdown(macro),
    statements && expansion !== spell(macro.body) && `Expands to:\n${codeBlock(shorten(statements, MAX_LENGTH))}`,
  );
}

/** Expands the call again, since the preprocessor's output doesn't show where a nested call ends. */
function expansionOf({ preprocessed }: Compilation, call: Expansion): string | undefined {
  const { name, last } = call;
  if (last.expansion || last.file !== name.file) return undefined;
  const macros = new MacroTable();
  for (const macro of preprocessed.definitions) if (!macros.get(macro.name)) macros.define(macro);
  // If a macro was redefined, the calls so far show which definition was in force.
  for (const { macro } of preprocessed.calls.slice(0, preprocessed.calls.indexOf(call) + 1)) macros.define(macro);
  const tokens = tokensBetween(name.file, name.start, last.start + last.text.length);
  return unlessThrown([LimitError], () => spell(new Expander(macros, []).expand(tokens).tokens));
}
