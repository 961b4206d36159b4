// Hover and completion for the boot phase tags.
import { scan } from '../../preprocess/scanned-file';
import { asUbootTree } from '../../project/trees/uboot';
import { textOf } from '../../text/source-file';
import { PHASE_TAGS, readsNewTags } from '../../uboot/dts/phase-tags';
import { cursorAt, isInComment, wordAt } from '../dts/cursor';
import type { Query } from '../dts/query';
import type { Completion, Hover } from '../language-support';
import { paragraphs } from '../markdown';

const NAME_CHARACTER = /[\w,-]/;

export function phaseHover({ analysis, file, offset }: Query): Hover | undefined {
  const span = wordAt(file, offset, NAME_CHARACTER);
  const written = textOf(span);
  const tag = PHASE_TAGS.find(({ name, oldName }) => written === name || written === oldName);
  if (!tag) return undefined;
  const isRecent = readsNewTags(asUbootTree(analysis.tree)!.source);
  const right = isRecent ? tag.name : tag.oldName;
  const purpose = `\`${written}\` keeps this node for ${tag.phase}.${isRecent ? ' A tag covers the parents of its node too.' : ''}`;
  return { span, markdown: paragraphs(purpose, written !== right && `This tree reads \`${right}\` instead.`) };
}

export function phaseCompletion({ analysis, file, offset }: Query): Completion[] {
  const span = wordAt(file, offset, NAME_CHARACTER);
  const scanned = scan(file);
  const start = scanned.fromSource(span.start);
  const isCommentedOut = span.end > span.start && isInComment(file, span.start);
  if (isCommentedOut || !/[{;]$/.test(scanned.text.slice(0, start).trimEnd())) return [];
  const { block } = cursorAt(analysis.compilation, file, span.start);
  if (!block) return [];
  const isRecent = readsNewTags(asUbootTree(analysis.tree)!.source);
  const ending = file.text[span.end] === ';' ? '' : ';';
  return PHASE_TAGS.flatMap(({ name, oldName, phase }): Completion | [] => {
    const label = isRecent ? name : oldName;
    const isThere = label !== textOf(span) && block.statements.some((statement) => statement.name === label);
    return isThere ? [] : { label, kind: 'property', span, text: label + ending, detail: `keep for ${phase}` };
  });
}
