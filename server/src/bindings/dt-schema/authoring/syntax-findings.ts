// Locates a YAML syntax error. A parser stops some way after the mistake, so likely repairs are tried to find it.
import { type Finding, replaceFix } from '../../../findings/finding';
import { makeFinding } from '../../../findings/rule';
import { collectionsIn, type YamlEntry } from '../../../syntax/yaml-nodes';
import { type SourceFile, type Span, textOf } from '../../../text/source-file';
import { isObject } from '../../../base/json';
import { parseYaml, YamlError } from '../../../text/yaml-document';
import { type BindingText, yamlOf } from './binding-text';
import type { MetaSchemas } from './meta-schemas';
import { BINDING_RULES } from './rules';
import { violationsOf } from './violations';

interface LineRepair {
  /** The whole line after the repair. */
  line: string;
  message: string;
  title: string;
}

type TriedRepair = LineRepair & { span: Span; mistakes: number };

const NEARBY_CHARACTERS = 500;
/** How many non-blank lines are tried, upward from where the parser stopped. */
const SUSPECT_LINES = 12;
/** Each repair that is tried means parsing again. */
const MAX_PARSED_CHARACTERS = 1_000_000;
const KEY = /^\s*(?:- +)*(?:'[^']*'|"[^"]*"|[^\s:'"]+):(?= |$)/;

export function syntaxFindings(text: BindingText, metaSchemas: MetaSchemas): Finding[] {
  const { file } = text;
  const error = yamlOf(file);
  if (!(error instanceof YamlError)) return [];
  const offset = Math.min(error.offset, file.text.trimEnd().length);
  const best = bestRepair(file, offset, metaSchemas);
  const isDuplicate = error.message.includes('duplicated');
  // The children of a misindented key join its neighbour's, and then look like duplicate keys.
  const isMisindented = best?.mistakes === 0 && best.span.end < offset;
  const duplicates = isDuplicate && !isMisindented ? duplicateKeys(text) : [];
  if (duplicates.length > 0) return duplicates;
  if (best) {
    const fixes = [replaceFix(best.title, best.span, best.line)];
    return [makeFinding(BINDING_RULES.yamlSyntax, trimmed(best.span), best.message, { fixes })];
  }
  const rule = isDuplicate ? BINDING_RULES.duplicateKey : BINDING_RULES.yamlSyntax;
  return [makeFinding(rule, trimmed(file.lineSpanAt(offset)), `this can't be read as YAML: ${error.message}`)];
}

function duplicateKeys({ nodes }: BindingText): Finding[] {
  return collectionsIn(nodes.root).flatMap(({ entries }) => {
    const firsts = new Map<string | number, YamlEntry>();
    return entries.flatMap((entry) => {
      const first = firsts.get(entry.step)?.key;
      if (!first) firsts.set(entry.step, entry);
      if (!first || !entry.key) return [];
      const line = first.file.positionAt(first.start).line + 1;
      const message = `${entry.step} is already a key here, on line ${line}; merge the two, or remove one`;
      const related = [{ span: first, message: 'the first one' }];
      return makeFinding(BINDING_RULES.duplicateKey, entry.key, message, { related });
    });
  });
}

function trimmed(line: Span): Span {
  const text = textOf(line);
  const start = line.start + Math.max(0, text.search(/[^ ]/));
  return { ...line, start, end: Math.max(start, line.start + text.trimEnd().length) };
}

/** Of the repairs that make the file readable, the one that leaves the fewest mistakes in the binding. */
function bestRepair(file: SourceFile, offset: number, metaSchemas: MetaSchemas): TriedRepair | undefined {
  const filled: Span[] = [];
  for (let line = file.positionAt(offset).line; line >= 0; line--) {
    if (/^\s*[^\s#]/.test(textOf(file.lineSpan(line)))) filled.push(file.lineSpan(line));
  }
  const near = oddestFirst(filled.slice(0, SUSPECT_LINES));
  // An open quote or bracket runs on for any number of lines.
  const candidates = [
    ...filled.flatMap((span) => closingRepairs(textOf(span)).map((repair) => ({ span, repair }))),
    ...[punctuationRepairs, indentationRepairs].flatMap((repairsOf) =>
      near.flatMap((span) => repairsOf(textOf(span)).map((repair) => ({ span, repair }))),
    ),
  ];
  let best: TriedRepair | undefined;
  for (const { span, repair } of candidates.slice(0, MAX_PARSED_CHARACTERS / (file.text.length + 1))) {
    const repaired = file.text.slice(0, span.start) + repair.line + file.text.slice(span.end);
    const document = parseYaml(repaired);
    if (document instanceof YamlError) continue;
    const violations = isObject(document.value) ? violationsOf(document.value, metaSchemas).length : Infinity;
    const mistakes = violations + unevenSteps(repaired, span.start);
    if (!best || mistakes < best.mistakes) best = { ...repair, span, mistakes };
    if (mistakes === 0) break;
  }
  return best;
}

/** How often the line at `lineStart`, and the one after it, are indented further than one step. */
function unevenSteps(text: string, lineStart: number): number {
  const filled = (part: string): string[] => part.split('\n').filter((line) => /^\s*[^\s#]/.test(line));
  const before = filled(text.slice(Math.max(0, lineStart - NEARBY_CHARACTERS), lineStart)).slice(-1);
  const lines = [...before, ...filled(text.slice(lineStart, lineStart + NEARBY_CHARACTERS)).slice(0, 2)];
  return lines.slice(1).filter((line, index) => {
    const step = line.search(/\S/) - lines[index].search(/[^\s-]/);
    return step % 2 !== 0 || step > 2;
  }).length;
}

/** Bindings indent by two, so a line at an odd column is the likeliest to be misindented. */
function oddestFirst(lines: Span[]): Span[] {
  const oddness = ({ file, start }: Span): number => file.indentAt(start).length % 2;
  return lines.toSorted((one, other) => oddness(other) - oddness(one));
}

function closingRepairs(line: string): LineRepair[] {
  const key = /^(\s*(?:- +)*)(['"])([^'"]*):$/.exec(line);
  const opener = /^\s*(?:- +)*(?:\S+: +)?([[{'"])/.exec(line)?.[1];
  if (opener === undefined) return [];
  const closer = { '[': ']', '{': '}' }[opener] ?? opener;
  if (line.slice(line.indexOf(opener) + 1).includes(closer) && closer === opener) return [];
  if (line.trimEnd().endsWith(closer) || line.trimEnd().endsWith(',')) return [];
  const repaired = key ? `${line.slice(0, -1)}${closer}:` : line.trimEnd() + closer;
  return [{ line: repaired, message: `this ${opener} is never closed; add ${closer}`, title: `Add ${closer}` }];
}

function punctuationRepairs(line: string): LineRepair[] {
  const repairs: LineRepair[] = [];
  const offer = (repaired: string, message: string, title: string): void => {
    if (repaired !== line) repairs.push({ line: repaired, message, title });
  };
  for (const width of [2, 8, 4]) {
    const spaced = line.replace(/^\s+/, (indent) => indent.replaceAll('\t', ' '.repeat(width)));
    offer(spaced, "YAML can't be indented with tabs; use spaces", 'Indent with spaces');
  }
  const key = KEY.exec(line)?.[0];
  if (key === undefined) {
    offer(line.replace(/^(\s*(?:- +)*[^\s:]+:)(?=\S)/, '$1 '), 'a space must follow the colon of a key', 'Add a space');
    const keyed = line.replace(/^\s*(?:- +)*(?:'[^']*'|"[^"]*"|[^\s:-][^\s:]*)(?= |$)/, '$&:');
    offer(keyed, 'a colon must follow this key', 'Add a colon');
  }
  offer(line.replace(/^(\s*-)(?=[^\s-])/, '$1 '), 'a space must follow the - of a list entry', 'Add a space');
  for (const dashed of [line.replace(/^( *)(?=[^\s-])/, '$1- '), line.replace(/ {2}(?=[^\s-])/, '- ')]) {
    offer(dashed, 'this line stands in a list, so it must start with "- "', 'Add a dash');
  }
  const head = key ?? /^\s*-(?= )/.exec(line)?.[0] ?? line;
  const value = line.slice(head.length).trim();
  if (/: |:$|^[@`*&!%]/.test(value) && !/^['"[{]/.test(value)) {
    const message = 'YAML reads part of this text as syntax; put the text in quotes, or in a block after |';
    offer(`${head} '${value.replaceAll("'", "''")}'`, message, 'Put the text in quotes');
  }
  return repairs;
}

function indentationRepairs(line: string): LineRepair[] {
  const found = line.search(/\S/);
  return (found % 2 === 1 ? [-1, 1, -3, 3] : [-2, 2, -1, 1, -4, 4])
    .map((shift) => found + shift)
    .filter((wanted) => wanted >= 0)
    .map((wanted) => ({
      line: ' '.repeat(wanted) + line.slice(found),
      message: `this line is indented by ${found}, which fits nothing around it; indent it by ${wanted}`,
      title: `Indent by ${wanted}`,
    }));
}
