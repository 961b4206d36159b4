// Macros, with those that fit the cell first. One from a header that isn't included brings its #include along.
import type { Macro } from '../../../preprocess/macro';
import { COMMAND_LINE } from '../../../preprocess/preprocessor';
import { spell } from '../../../preprocess/tokens';
import type { Header } from '../../../project/indexes/header-index';
import { includeInsertion } from '../../../project/include-advice';
import { shorten } from '../../shorten';
import { TabStops } from '../../snippet-syntax';
import { PHANDLE } from '../cell-roles';
import { definitionMarkdown } from '../hover/macro';
import { macroFit, type MacroFit } from './macro-ranking';
import { type Item, ranked, type Request, restOfLine, type ValueRequest } from './request';
import { allowedValues } from './values';

const MAX_ITEMS = 300;
/** With fewer letters, the macros of all the tree's headers would flood the list. */
const LETTERS_FOR_OTHER_HEADERS = 3;

interface Candidate {
  name: string;
  fit: number;
  item: () => Item;
}

export function definedMacroItems(request: Request): Item[] {
  const matching = definedMacros(request).filter(({ name }) => matches(request, name));
  return ranked(request, matching, ({ name }) => [name, 0])
    .slice(0, MAX_ITEMS)
    .map((macro) => definedItem(request, macro));
}

export function valueMacroItems(request: ValueRequest): { fitting: Item[]; others: Item[] } {
  const { typed, within, list, entry } = request;
  const wantsPhandle = entry?.roles[list.cells.length - entry.first] === PHANDLE;
  if (/^\d/.test(typed) || (wantsPhandle && !/^[A-Z]/.test(typed))) return { fitting: [], others: [] };
  const allowed = within === 'cells' ? allowedValues(request) : undefined;
  const fit = macroFit(request);

  let candidates: Candidate[] = [];
  for (const macro of definedMacros(request)) {
    const value = allowed ? Number(spell(macro.body)) : NaN;
    const isRefused = !Number.isNaN(value) && !allowed?.includes(value);
    const score = isRefused ? 0 : fit.score(macro.name, macro.nameSpan.file.path);
    if (score > 0 || typed !== '')
      candidates.push({ name: macro.name, fit: score, item: () => definedItem(request, macro) });
  }
  if (typed.length >= LETTERS_FOR_OTHER_HEADERS || (fit.isExpected && !candidates.some((each) => each.fit > 0)))
    candidates = candidates.concat(candidatesToInclude(request, fit));
  const matching = candidates.filter(({ name }) => matches(request, name));
  const shown = ranked(request, matching, (each) => [each.name, each.fit]).slice(0, MAX_ITEMS);
  return {
    fitting: shown.filter((each) => each.fit > 0).map(({ item }) => item()),
    others: shown.filter((each) => each.fit <= 0).map(({ item }) => item()),
  };
}

/** Macros from headers that the board doesn't include. Each ranks just below a defined macro that fits equally well. */
function candidatesToInclude(request: Request, fit: MacroFit): Candidate[] {
  const { workspace, analysis, compilation, word, typed } = request;
  const { macros, sources } = compilation.preprocessed;
  const included = new Set([...sources].map(({ path }) => path));
  const beginning = typed.length >= LETTERS_FOR_OTHER_HEADERS ? typed.toUpperCase() : undefined;
  const candidates: Candidate[] = [];
  for (const header of workspace.headers.availableTo(word.file.path, analysis.options.includePaths)) {
    for (const name of included.has(header.path) ? [] : header.macros) {
      const isNamed = beginning !== undefined && name.startsWith(beginning);
      const score = fit.score(name, header.path);
      if ((score === 0 && !isNamed) || macros.get(name) || isGuard(name)) continue;
      candidates.push({ name, fit: score - 0.5, item: () => itemWithInclude(request, name, header) });
    }
  }
  return candidates;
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

function definedItem(request: Request, macro: Macro): Item {
  const stops = new TabStops();
  const parameters = restOfLine(request).startsWith('(') ? undefined : macro.parameters;
  return {
    label: macro.name,
    kind: macro.parameters ? 'function' : 'macro',
    text: parameters ? `${macro.name}(${parameters.map((name) => stops.next(name)).join(', ')})` : macro.name,
    isSnippet: parameters !== undefined,
    detail: macro.parameters ? macro.signature : shorten(spell(macro.body), 40),
    documentation: () => definitionMarkdown(macro),
  };
}

function itemWithInclude({ word }: Request, name: string, { spelling }: Header): Item {
  const detail = `adds #include ${spelling}`;
  return { label: name, kind: 'macro', text: name, detail, extraEdits: [includeInsertion(word.file, spelling)] };
}
