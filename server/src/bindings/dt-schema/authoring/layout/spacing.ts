// Spaces around YAML's punctuation, and values that are left out.
import { type Finding, insertAfterFix, replaceFix } from '../../../../findings/finding';
import { makeFinding, type Rule } from '../../../../findings/rule';
import type { YamlCollection, YamlEntry } from '../../../../syntax/yaml-nodes';
import { type Span, textOf } from '../../../../text/source-file';
import { BINDING_RULES } from '../rules';
import { opensLine, shiftEdits } from '../yaml-edits';
import type { LayoutConfig } from './layout-config';

export function spacingFindings(collections: YamlCollection[], config: LayoutConfig): Finding[] {
  return collections.flatMap((collection) => [
    ...collection.entries.flatMap((entry) => entryFindings(entry, config)),
    ...(collection.isFlow ? [...commaFindings(collection, config), ...bracketFindings(collection, config)] : []),
  ]);
}

/** Judges a gap that holds nothing but spaces, so one with a line break or a comment passes. */
function gapFindings(rule: Rule, gap: Span, least: number, most: number, where: string): Finding[] {
  const spaces = gap.end - gap.start;
  if (/[^ \t]/.test(textOf(gap)) || (least <= spaces && spaces <= most)) return [];
  const wanted = spaces < least ? least : most;
  const amount = wanted === 0 ? 'no space' : wanted === 1 ? 'one space' : `${wanted} spaces`;
  const span = spaces === 0 ? { ...gap, start: gap.start - 1 } : gap;
  const fixes = [replaceFix(`Write ${amount}`, gap, ' '.repeat(wanted))];
  return [makeFinding(rule, span, `write ${amount} ${where}`, { fixes })];
}

function entryFindings(entry: YamlEntry, config: LayoutConfig): Finding[] {
  const { file, key, mark, valueStart } = entry;
  if (mark === undefined) return [];
  if (valueStart === undefined) {
    const markSpan = { file, start: mark, end: mark + 1 };
    const message = key ? `${key.text} has no value; give it one, or true to allow anything` : 'this entry is empty';
    const fixes = key && [insertAfterFix('Write true', markSpan, ' true')];
    return [makeFinding(BINDING_RULES.emptyValues, key ?? markSpan, message, { fixes })];
  }
  const rule = key ? BINDING_RULES.colons : BINDING_RULES.hyphens;
  const gap = { file, start: mark + 1, end: valueStart };
  const most = config.limit(rule, 'max-spaces-after', 1);
  const after = gapFindings(rule, gap, 0, most, key ? 'after the colon' : 'after the -');
  if (key) {
    const before = { file, start: key.end, end: mark };
    return [...gapFindings(rule, before, 0, config.limit(rule, 'max-spaces-before', 0), 'before the colon'), ...after];
  }
  // The later lines of the entry line up with its first key, so they move with it.
  const nextLine = file.nextLineStart(mark);
  if (after.length > 0 && nextLine < entry.end) {
    after[0].fixes![0].edits.push(...shiftEdits({ ...entry, start: nextLine }, most - (gap.end - gap.start)));
  }
  return after;
}

function commaFindings({ file, commas, entries, end }: YamlCollection, config: LayoutConfig): Finding[] {
  const rule = BINDING_RULES.commas;
  const [least, most] = ['min-spaces-after', 'max-spaces-after'].map((name) => config.limit(rule, name, 1));
  const mostBefore = config.limit(rule, 'max-spaces-before', 0);
  return commas.flatMap((comma, index): Finding[] => {
    const span = { file, start: comma, end: comma + 1 };
    if (opensLine(span)) return [makeFinding(rule, span, 'a comma belongs at the end of the line before')];
    const before = { file, start: entries[index]?.end ?? comma, end: comma };
    const after = { file, start: comma + 1, end: entries[index + 1]?.start ?? end - 1 };
    return [
      ...gapFindings(rule, before, 0, mostBefore, 'before the comma'),
      ...gapFindings(rule, after, least === Infinity ? 0 : least, most, 'after the comma'),
    ];
  });
}

function bracketFindings({ file, kind, start, end, entries }: YamlCollection, config: LayoutConfig): Finding[] {
  const rule = kind === 'list' ? BINDING_RULES.brackets : BINDING_RULES.braces;
  const most = config.limit(rule, 'max-spaces-inside', 0);
  if (entries.length === 0) {
    const inside = { file, start: start + 1, end: end - 1 };
    return gapFindings(rule, inside, 0, config.limit(rule, 'max-spaces-inside-empty', most), `in empty ${rule.code}`);
  }
  return [
    ...gapFindings(rule, { file, start: start + 1, end: entries[0].start }, 0, most, `after ${file.text[start]}`),
    ...gapFindings(rule, { file, start: entries.at(-1)!.end, end: end - 1 }, 0, most, `before ${file.text[end - 1]}`),
  ];
}

export function commentFindings(comments: Span[], config: LayoutConfig): Finding[] {
  const rule = BINDING_RULES.comments;
  const least = config.limit(rule, 'min-spaces-from-content', 2);
  return comments.flatMap((comment) => {
    const { file, start } = comment;
    const line = file.lineSpanAt(start);
    const gap = { file, start: line.start + textOf({ ...line, end: start }).trimEnd().length, end: start };
    const isSpaced = opensLine(comment) || least === Infinity;
    const findings = isSpaced ? [] : gapFindings(rule, gap, least, Infinity, 'before the comment');
    const marks = /^#+(?=[^#\s])/.exec(textOf(comment))?.[0];
    const isShebang = start === 0 && file.text[1] === '!';
    if (marks === undefined || isShebang || config.option(rule, 'require-starting-space') === false) return findings;
    // A key such as #address-cells turns into a comment when its quotes are left out.
    const key = opensLine(comment) ? /^#[\w,-]+(?=:(?: |$))|^#[\w,-]+-cells$/.exec(textOf(comment)) : null;
    const name = key ?? (/- $/.test(file.text.slice(line.start, start)) ? /^#[\w,-]+$/.exec(textOf(comment)) : null);
    const span = { file, start, end: start + (name?.[0] ?? marks).length };
    const message = name
      ? `YAML reads this as a comment; write '${name[0]}' in quotes`
      : 'write a space after the # of a comment';
    const fix = name ? replaceFix('Add quotes', span, `'${name[0]}'`) : insertAfterFix('Add a space', span, ' ');
    return [...findings, makeFinding(rule, span, message, { fixes: [fix] })];
  });
}
