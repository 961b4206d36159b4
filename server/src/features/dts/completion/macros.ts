// Macros, with those that fit the cell first. One from a header that isn't included brings its #include along.
import { basename } from 'node:path';
import { locate } from '../../../devicetree/compilation';
import { cellCountName } from '../../../devicetree/specifiers';
import type { DtNode } from '../../../devicetree/tree';
import type { Macro } from '../../../preprocess/macro';
import { COMMAND_LINE } from '../../../preprocess/preprocessor';
import { spell } from '../../../preprocess/tokens';
import type { Header } from '../../../project/header-index';
import { includeInsertion } from '../../../project/include-advice';
import { textOf } from '../../../text/source-file';
import type { Completion } from '../../language-support';
import { type CellList, entriesIn, type Entry, entryAt, PHANDLE } from '../cell-roles';
import { definitionMarkdown } from '../hover/macro';
import { shorten } from '../quotes';
import type { ValueTyping } from '../typing';
import { ranked, type Request, restOfLine } from './request';
import { TabStops } from './statement-snippet';
import { allowedValues } from './values';

/** The standard headers' names for a property, or for a cell of a specifier. */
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

const MAX_ITEMS = 300;
/** With fewer letters, the whole tree's headers would drown the list. */
const LETTERS_FOR_OTHER_HEADERS = 3;

export function definedMacroItems(request: Request): Completion[] {
  return ranked(
    request,
    definedMacros(request),
    ({ name }) => name,
    () => 0,
  )
    .filter(({ name }) => matches(request, name))
    .slice(0, MAX_ITEMS)
    .map((macro) => definedItem(request, macro));
}

export function valueMacroItems(
  request: Request,
  typing: ValueTyping,
  list: CellList,
): { fitting: Completion[]; others: Completion[] } {
  const { compilation, includes, word, typed } = request;
  const inCells = typing.within === 'cells';
  const entry = inCells ? entryAt(list, list.cells.length) : undefined;
  const position = list.cells.length - (entry?.first ?? 0);
  if (/^\d/.test(typed) || (entry?.roles[position] === PHANDLE && !/^[A-Z]/.test(typed)))
    return { fitting: [], others: [] };
  const family = FAMILIES.get(entry?.countName ? `${entry.countName} ${entry.roles[position]}` : list.name);
  const allowed = allowedValues(request, typing, list);
  const precedents = family || !inCells ? [] : macrosUsedAt(list, entry, position);
  const precedentFiles = new Set(precedents.map(({ nameSpan }) => nameSpan.file.path));
  const prefixes = new Set(precedents.map(({ name }) => name.split('_')[0]));
  const suffixes = new Set(precedents.map(({ name }) => name.split('_').at(-1)));
  const isOwnHeader = !family && entry?.provider ? headerTest(request, entry.provider) : () => false;
  const fit = (name: string, path: string): number => {
    if (family) return family.test(name) ? 2 : 0;
    if (precedentFiles.has(path))
      return 1 + Number(prefixes.has(name.split('_')[0])) + Number(suffixes.has(name.split('_').at(-1)));
    return Number(precedents.length === 0 && isOwnHeader(path));
  };

  const candidates: { name: string; fit: number; item: () => Completion }[] = [];
  for (const macro of definedMacros(request)) {
    const value = Number(spell(macro.body));
    const isRefused = allowed !== undefined && inCells && !Number.isNaN(value) && !allowed.includes(value);
    const score = isRefused ? 0 : fit(macro.name, macro.nameSpan.file.path);
    if (score > 0 || typed !== '')
      candidates.push({ name: macro.name, fit: score, item: () => definedItem(request, macro) });
  }
  const { macros, sources } = compilation.preprocessed;
  const included = new Set([...sources].map(({ path }) => path));
  const searchesAll = typed.length >= LETTERS_FOR_OTHER_HEADERS;
  const needsHeaders = searchesAll || ((family || entry?.provider) && !candidates.some((each) => each.fit > 0));
  for (const table of needsHeaders ? (includes?.headers.tablesFor(word.file.path, includes.includePaths) ?? []) : []) {
    for (const [name, headers] of table) {
      const isNamed = searchesAll && name.startsWith(typed.toUpperCase());
      for (const header of headers) {
        const score = fit(name, header.path);
        if ((score === 0 && !isNamed) || macros.get(name) || included.has(header.path) || isGuard(name)) continue;
        candidates.push({ name, fit: score - 0.5, item: () => includingItem(request, name, header) });
      }
    }
  }
  const shown = ranked(
    request,
    candidates.filter(({ name }) => matches(request, name)),
    ({ name }) => name,
    (each) => each.fit,
  ).slice(0, MAX_ITEMS);
  return {
    fitting: shown.filter((each) => each.fit > 0).map(({ item }) => item()),
    others: shown.filter((each) => each.fit <= 0).map(({ item }) => item()),
  };
}

function matches({ typed }: Request, name: string): boolean {
  return name.toUpperCase().includes(typed.toUpperCase());
}

function isGuard(name: string): boolean {
  return /^_|_H_*$|DT_BINDINGS/.test(name);
}

function definedMacros({ compilation }: Request): Macro[] {
  return [...compilation.preprocessed.macros.values()].filter(
    (macro) => macro.nameSpan.file.path !== COMMAND_LINE && !(isGuard(macro.name) && macro.body.length === 0),
  );
}

/** The macros that this board writes in the same cell of the same provider, or else in the same property. */
function macrosUsedAt({ compilation, name }: CellList, entry: Entry | undefined, position: number): Macro[] {
  const used = new Set<Macro>();
  for (const node of compilation.tree.nodes) {
    for (const property of node.properties.values()) {
      if (property.name !== name && !(entry?.countName && cellCountName(property.name) === entry.countName)) continue;
      const { cells } = property;
      const alike = entry
        ? entriesIn({ compilation, node, name: property.name, cells })
            .filter(({ provider }) => provider === entry.provider)
            .flatMap(({ first }) => cells[first + position] ?? [])
        : cells;
      for (const cell of alike) {
        const macro = compilation.preprocessed.macros.get(/\w+/.exec(textOf(locate(compilation, cell)))?.[0] ?? '');
        if (macro) used.add(macro);
      }
    }
  }
  return [...used];
}

/** Whether a header is named like the provider, or its binding names it and no better one. */
function headerTest({ library }: Request, provider: DtNode): (path: string) => boolean {
  const compatibles = provider.get('compatible')?.strings ?? [];
  const wordsOf = (name: string): string[] => name.split(/[-,_.]/);
  const own = new Set(compatibles.flatMap(wordsOf));
  const text = compatibles
    .map((compatible) => library?.describeCompatible(compatible)?.span()?.file.text)
    .find(Boolean);
  const named = [...new Set(text?.match(/(?<=dt-bindings\/(?!gpio\/gpio|interrupt-controller)[\w-]+\/)[\w,.-]+\.h/g))];
  const likeness = (name: string): number => wordsOf(name).filter((word) => own.has(word)).length;
  const best = Math.max(...named.map(likeness));
  const verdicts = new Map<string, boolean>();
  return (path) => {
    if (!verdicts.has(path)) {
      const name = basename(path);
      const isNamesake = wordsOf(basename(name, '.h')).every((word) => own.has(word)) && likeness(name) > 1;
      verdicts.set(path, isNamesake || (named.includes(name) && likeness(name) === best));
    }
    return verdicts.get(path)!;
  };
}

function definedItem(request: Request, macro: Macro): Completion {
  const stops = new TabStops();
  const parameters = restOfLine(request).startsWith('(') ? undefined : macro.parameters;
  return {
    label: macro.name,
    kind: macro.parameters ? 'function' : 'macro',
    span: request.word,
    text: parameters ? `${macro.name}(${parameters.map((name) => stops.next(name)).join(', ')})` : macro.name,
    isSnippet: parameters !== undefined,
    detail: macro.parameters ? macro.signature : shorten(spell(macro.body), 40),
    documentation: () => definitionMarkdown(macro),
  };
}

function includingItem({ word }: Request, name: string, { spelling }: Header): Completion {
  return {
    label: name,
    kind: 'macro',
    span: word,
    text: name,
    detail: `adds #include ${spelling}`,
    extraEdits: [includeInsertion(word.file, spelling)],
  };
}
