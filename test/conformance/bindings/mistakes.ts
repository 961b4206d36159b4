// Mistakes that authors of bindings make, as edits of one line. None of this uses dtlens's own reading of the file.
import type { Dice } from '../schemas/boards';

export interface Mistake {
  kind: string;
  text: string;
  /** The lines that were edited, from 0. After a deletion, the one that moved up. */
  lines: number[];
  /** The line of the key that holds the edited one. */
  holder: number;
}

type Part = 'schema' | 'example';
/** Returns the lines that replace one that `where` matches. */
type Edit = (line: string, dice: Dice) => string[];

function misspelt(word: string, dice: Dice): string {
  const at = 1 + dice(word.length - 2);
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  return [before + after, before + letter + letter + after, before + after[0] + letter + after.slice(1)][dice(3)];
}

const misspell =
  (word: RegExp): Edit =>
  (line, dice) => [line.replace(word, (found) => misspelt(found, dice))];
const replace =
  (old: RegExp, ...choices: string[]): Edit =>
  (line, dice) => [line.replace(old, choices[dice(choices.length)])];
const addAbove =
  (...choices: string[]): Edit =>
  (line, dice) => [/^ */.exec(line)![0] + choices[dice(choices.length)], line];
const remove: Edit = () => [];

const KEYWORD =
  /(?<=^[ -]*)(?:description|properties|patternProperties|required|(?:additional|unevaluated)Properties|m(?:in|ax)(?:Items|imum)|items|enum|const|(?:one|all|any)Of|contains|then|title|maintainers|examples|default|type)(?=:)/;
const KEY = /^[ -]*[\w$,'#-]+:( |$)/;
const ASSIGNMENT = /^ +[\w,#-]+ = .*;$/;

const KINDS: [kind: string, part: Part, where: RegExp, edit: Edit][] = [
  ['misspelt keyword', 'schema', KEYWORD, misspell(KEYWORD)],
  ['misspelt property', 'schema', /^ {2}[a-z][\w,-]{4,}:/, misspell(/[\w,-]{4,}/)],
  ['misspelt required name', 'schema', /^ {2}- [a-z][\w,-]{3,}$/, misspell(/[a-z][\w,-]{3,}/)],
  ['lost keyword', 'schema', /^(title|\w+Properties): |^ +(description: \w|type: |\w+Properties: )/, remove],
  ['lost colon', 'schema', KEY, replace(/:( |$)/, '$1')],
  ['lost space after a colon', 'schema', /^ +\w+: \w/, replace(/: /, ':')],
  ['lost dash', 'schema', /^ +- \w/, replace(/- /, '', '  ')],
  ['lost bracket or quote', 'schema', /^[ -]*\w+: ['"[].*['"\]]$/, replace(/.$/, '')],
  ['wrong indentation', 'schema', /^ {2,}[\w$-]+:/, replace(/^ {2}/, '', ' ', '   ', '    ', '\t')],
  ['duplicate key', 'schema', /^ *[\w$]+: \w/, (line) => [line, line]],
  ['duplicate entry', 'schema', /^ +- [\w,-]+$/, (line) => [line, line]],
  [
    'wrong kind of value',
    'schema',
    /^ *(m(in|ax)\w+|\w+Properties|enum|type): /,
    replace(/: .*/, ': one', ': 0', ': [a, 1]', ':', ': string'),
  ],
  ['redundant limit', 'schema', /^ +(items:$|maxItems: 1$)/, addAbove('minItems: 1', 'maxItems: 2', 'minItems: 2')],
  [
    'keyword out of place',
    'schema',
    /^ {4}(maxItems|description|const|type|\$ref):/,
    addAbove('type: array', 'minimum: 1', 'maxItems: 3', '$ref: /schemas/types.yaml#/definitions/uint32', 'then: true'),
  ],
  ['wrong $id or $schema', 'schema', /^\$(id|schema):/, misspell(/[\w,-]{4,}(?=\.yaml)/)],
  [
    'wrong $ref',
    'schema',
    /\$ref: .*[a-z]{4}/,
    (line, dice) => misspell(dice(2) ? /[\w-]{4,}(?=\.yaml)/ : /[\w-]{4,}(?='?$)/)(line, dice),
  ],
  ['bad pattern', 'schema', /^ +(pattern: )?['"]\^/, replace(/\^/, '^(', '^[', '^*')],
  [
    'bad title or maintainer',
    'schema',
    /^title: |^ {2}- .*>$/,
    (line) => [line.endsWith('>') ? line.replace(/ <.*/, '') : `${line} bindings`],
  ],
  ['needless quotes', 'schema', /^[ -]*(const|\$ref|title): [a-z/A-Z]/, replace(/: (.*)/, ': "$1"', ": '$1'")],
  [
    'spacing',
    'schema',
    /^ +(- )?\w+: [\w[]/,
    (line, dice) => [
      [line.replace(': ', ':   '), line.replace(':', ' :'), line.replace(/, |- /, '$&  '), `${line} #note`][dice(4)],
    ],
  ],
  ['long line', 'schema', /^ *description: \w/, (line) => [line + ' and so on'.repeat(11)]],
  ['lost semicolon', 'example', /;$/, replace(/;$/, '')],
  ['lost delimiter', 'example', ASSIGNMENT, replace(/[>"];$/, ';')],
  ['misspelt name in an example', 'example', /^ +[\w,#-]{4,}( =|;)/, misspell(/[\w,-]{4,}/)],
  ['misspelt string', 'example', /= "[\w,-]{4,}"/, misspell(/(?<=")[\w,-]{4,}/)],
  ['misspelt macro or header', 'example', /<.*[A-Z_]{5}|#include/, misspell(/[A-Z_]{5,}|[\w-]{4,}(?=\.h)/)],
  ['lost property', 'example', ASSIGNMENT, remove],
  ['unknown property', 'example', ASSIGNMENT, addAbove('colour = <1>;', 'dma-coherent;', 'clock-frequency = <100>;')],
  ['extra entry', 'example', /^ +[\w,#-]+ = (<[^>]*>|"[^"]*");$/, replace(/= (.*);/, '= $1, $1;')],
  ['wrong number', 'example', /= <\d+>;/, replace(/<\d+>/, '<77777>', '"1"', '<9>')],
];

const indentOf = (line: string): number => line.search(/\S/);

/** Undefined if no line of the file suits the randomly chosen kind. */
export function plantMistake(text: string, dice: Dice): Mistake | undefined {
  const [kind, part, where, edit] = KINDS[dice(KINDS.length)];
  const lines = text.split('\n');
  const examples = lines.indexOf('examples:');
  const isInPart = (index: number): boolean => (examples >= 0 && index > examples) === (part === 'example');
  const candidates = [...lines.keys()].filter((index) => isInPart(index) && where.test(lines[index]));
  if (candidates.length === 0) return undefined;
  const at = candidates[dice(candidates.length)];
  const replacement = edit(lines[at], dice);
  const edited = lines.toSpliced(at, 1, ...replacement).join('\n');
  if (edited === text) return undefined;
  return {
    kind,
    text: edited,
    lines: replacement.length > 1 ? [at, at + 1] : [at],
    holder: holderOf(lines, at, part),
  };
}

/** A top-level key has no parent key, so the file's first key stands in. */
function holderOf(lines: string[], at: number, part: Part): number {
  if (indentOf(lines[at]) === 0) return lines.findIndex((line) => /^[$\w]/.test(line));
  return lines.findLastIndex(
    (line, index) =>
      index < at &&
      (part === 'example' ? /\{\s*(\/[/*].*)?$/ : /^\s*[^\s#]/).test(line) &&
      indentOf(line) < indentOf(lines[at]) + Number(/^\s*\};/.test(lines[at])),
  );
}
