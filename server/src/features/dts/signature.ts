// Follows the arguments of a macro, and the cells of a specifier.
import { describe } from '../../checks/check';
import type { Compilation } from '../../devicetree/compilation';
import type { Signature } from '../language-support';
import { paragraphs } from '../markdown';
import { entryAt, PHANDLE } from './cell-roles';
import { entryMarkdown, providerProse } from './hover/cell';
import { definitionMarkdown } from './hover/macro';
import type { Query } from './query';
import { cellsBefore } from './typed-place';
import { type OpenCall, typingAt } from './typing';

export function signature({ compilation, bindings, file, offset }: Query): Signature | undefined {
  const typing = typingAt(file, offset);
  const ofMacro = 'call' in typing && typing.call ? macroSignature(compilation, typing.call) : undefined;
  if (ofMacro || typing.kind !== 'value' || typing.within !== 'cells') return ofMacro;
  const before = cellsBefore({ compilation, bindings }, typing);
  if (!before) return undefined;
  const index = before.cells.length;
  // The label under the cursor already tells which cells will follow it.
  const reference = { start: 0, end: 0, target: file.text.slice(typing.word.start, typing.word.end) };
  const list =
    typing.isReference && reference.target !== ''
      ? { ...before, cells: [...before.cells, { ...reference, value: 0, reference }] }
      : before;
  const entry = entryAt(list, index);
  if (!entry || (entry.roles.length === 1 && entry.roles[0] === PHANDLE && !entry.provider)) return undefined;
  const labelOf = (role: string): string =>
    role === PHANDLE && entry.provider ? describe(entry.provider) : role.replaceAll(' ', '-');
  return {
    prefix: `${list.name} = <`,
    separator: ' ',
    suffix: '>',
    parameters: entry.roles.map((role) => ({ label: labelOf(role) })),
    active: index - entry.first,
    markdown: paragraphs(entryMarkdown(bindings, list, entry.index), providerProse(bindings, list, entry)),
  };
}

function macroSignature({ preprocessed }: Compilation, { name, argument }: OpenCall): Signature | undefined {
  const macro = preprocessed.definitions.findLast((defined) => defined.name === name);
  if (!macro?.parameters) return undefined;
  return {
    prefix: `${name}(`,
    separator: ', ',
    suffix: ')',
    parameters: macro.parameters.map((label) => ({ label: label === '__VA_ARGS__' ? '...' : label })),
    active: macro.variadic ? Math.min(argument, macro.parameters.length - 1) : argument,
    markdown: definitionMarkdown(macro),
  };
}
