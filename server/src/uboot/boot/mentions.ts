// Where text names a variable. It is matched, not parsed, so that quoted scripts and unfinished ones count too.
import { perObject } from '../../base/remembered';
import type { Span } from '../../text/source-file';
import type { TracedText } from './traced-text';

export interface Mention {
  name: string;
  kind: 'set' | 'read' | 'run';
  span: Span;
}

const NAME = String.raw`[\w.#+-]+(?![\w.#+$\ue000-])`;
const COMMAND_START = String.raw`(?<=(?:^|[;&|'"=\n]|\b(?:if|then|elif|else|do|while|until) )\s{0,40})`;
const PATTERNS: [Mention['kind'], RegExp][] = [
  ['read', /\$(?:[{(]([\w.#+-]+)(?=[}):])|([A-Za-z]\w*))/dg],
  [
    'set',
    new RegExp(
      String.raw`(?:\b(?:setenv|env set|setexpr(?:\.\w)?|askenv) +(?:-f +)?|${COMMAND_START}for +)(${NAME})`,
      'dg',
    ),
  ],
  ['set', /(?<=(?:^|[;\n]|\b(?:then|else|do) )\s{0,40})([A-Za-z]\w*)=/dg],
  [
    'set',
    /\b(?:part (?:uuid|list) +\S+ +\S+(?: +-\w+)?|part (?:number|start|size) +\S+ +\S+ +\S+|fdt get +\w+) +(\w+)/dg,
  ],
];
const RUN = new RegExp(String.raw`${COMMAND_START}(?:env )?run((?: +[^\s;&|'"\\]+)+)`, 'dg');

export const mentionsIn = perObject((source: TracedText): Mention[] => {
  const text = source.text.replace(/^[ \t]*#.*/gm, (comment) => ' '.repeat(comment.length));
  const mention = (kind: Mention['kind'], start: number, end: number): Mention => ({
    name: text.slice(start, end),
    kind,
    span: source.span({ start, end }),
  });
  const named = PATTERNS.flatMap(([kind, pattern]) =>
    [...text.matchAll(pattern)].map(({ indices }) => mention(kind, ...(indices![1]! ?? indices![2]!))),
  );
  const run = [...text.matchAll(RUN)].flatMap(({ 1: list, indices }) =>
    [...list.matchAll(/(?<= )[\w.+-]+(?= |$)/g)].map(({ 0: name, index }) =>
      mention('run', indices![1]![0] + index, indices![1]![0] + index + name.length),
    ),
  );
  return [...named, ...run];
});
