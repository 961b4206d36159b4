// Which macros fit the cell or the value that is being typed.
import { basename } from 'node:path';
import { locate } from '../../../devicetree/compilation';
import { cellCountName } from '../../../devicetree/cells/formats';
import type { DtNode } from '../../../devicetree/tree/tree';
import type { Macro } from '../../../preprocess/macro';
import { remembered } from '../../../base/remembered';
import { textOf } from '../../../text/source-file';
import { cellKey, entriesIn } from '../cell-roles';
import type { Request, ValueRequest } from './request';

/** The macros that the standard headers have for a property, or for a cell of a specifier. */
const FAMILIES = new Map([
  ['#gpio-cells flags', /^GPIO_(ACTIVE|OPEN|PULL|PUSH|SINGLE|LINE|PERSISTENT|TRANSITORY)/],
  ['#interrupt-cells flags', /^IRQ_TYPE_/],
  ['#interrupt-cells type', /^GIC_E?[SP]PI$/],
  ['#pwm-cells flags', /^PWM_POLARITY_/],
  ['#cooling-cells lowest state', /^THERMAL_NO_LIMIT$/],
  ['#cooling-cells highest state', /^THERMAL_NO_LIMIT$/],
  ['bus-type', /^MEDIA_BUS_TYPE_/],
  ['color', /^LED_COLOR_ID_/],
  ['function', /^LED_FUNCTION_/],
  ['linux,code', /^(KEY|BTN|SW)_/],
  ['linux,keycodes', /^(KEY|BTN)_/],
  ['linux,input-type', /^EV_/],
]);

export interface MacroFit {
  /** Some header is likely to have macros for this place. */
  isExpected: boolean;
  /** Above 0 for a macro that fits. `path` is that of the file that defines it. */
  score(name: string, path: string): number;
}

export function macroFit(request: ValueRequest): MacroFit {
  const { within, list, entry } = request;
  const family = FAMILIES.get(cellKey(list, entry, list.cells.length));
  if (family) return { isExpected: true, score: (name) => (family.test(name) ? 2 : 0) };
  const isExpected = entry?.provider !== undefined;
  const used = within === 'cells' ? macrosUsedAt(request) : [];
  if (used.length === 0) {
    const isOwnHeader = entry?.provider && headerTest(request, entry.provider);
    return { isExpected, score: (_, path) => (isOwnHeader?.(path) ? 1 : 0) };
  }
  const files = new Set(used.map(({ nameSpan }) => nameSpan.file.path));
  const prefixes = new Set(used.map(({ name }) => name.split('_')[0]));
  const suffixes = new Set(used.map(({ name }) => name.split('_').at(-1)));
  const likeness = (words: string[]): number => Number(prefixes.has(words[0])) + Number(suffixes.has(words.at(-1)));
  return { isExpected, score: (name, path) => (files.has(path) ? 1 + likeness(name.split('_')) : 0) };
}

/** The macros that this board writes in the same cell of the same provider, or else in the same property. */
function macrosUsedAt({ compilation, property: name, list, entry }: ValueRequest): Macro[] {
  const used = new Set<Macro>();
  for (const node of compilation.tree.nodes) {
    for (const property of node.properties.values()) {
      if (property.name !== name && !(entry?.countName && cellCountName(property.name) === entry.countName)) continue;
      const { cells } = property;
      const alike = entry
        ? entriesIn({ ...list, node, name: property.name, cells })
            .filter(({ provider }) => provider === entry.provider)
            .flatMap(({ first }) => cells[first + list.cells.length - entry.first] ?? [])
        : cells;
      for (const cell of alike) {
        const macro = compilation.preprocessed.macros.get(/\w+/.exec(textOf(locate(compilation, cell)))?.[0] ?? '');
        if (macro) used.add(macro);
      }
    }
  }
  return [...used];
}

/** Tests whether a header is the provider's: it is named like it, or is the best match that its binding mentions. */
function headerTest({ bindings }: Request, provider: DtNode): (path: string) => boolean {
  const compatibles = provider.get('compatible')?.strings ?? [];
  const wordsOf = (name: string): string[] => name.split(/[-,_.]/);
  const own = new Set(compatibles.flatMap(wordsOf));
  const text = compatibles
    .map((compatible) => bindings?.describeCompatible(compatible)?.span()?.file.text)
    .find(Boolean);
  const named = [...new Set(text?.match(/(?<=dt-bindings\/(?!gpio\/gpio|interrupt-controller)[\w-]+\/)[\w,.-]+\.h/g))];
  const likeness = (name: string): number => wordsOf(name).filter((word) => own.has(word)).length;
  const best = Math.max(...named.map(likeness));
  return remembered(Infinity, (path) => {
    const name = basename(path);
    const isNamesake = wordsOf(basename(name, '.h')).every((word) => own.has(word)) && likeness(name) > 1;
    return isNamesake || (named.includes(name) && likeness(name) === best);
  });
}
