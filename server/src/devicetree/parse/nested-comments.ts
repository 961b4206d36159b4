// Finds a comment inside a commented-out block. Comments don't nest, so the inner one's end closes both.
import type { ExpandedText } from '../../preprocess/expanded-text';
import { replacing, type TextMistake } from './reporter';
import { SYNTAX_RULES } from './syntax-rules';

const STRAY_END = /"(?:[^"\\\n]|\\.)*"|\*\/(?!\*)/g;

/** The patch blanks all that the author meant to comment out. */
export function findNestedComment(expanded: ExpandedText, text: string, start: number): TextMistake | undefined {
  STRAY_END.lastIndex = start;
  for (let stray = STRAY_END.exec(text); stray; stray = STRAY_END.exec(text)) {
    if (stray[0] !== '*/') continue;
    const { file, start: strayOffset } = expanded.locate({ start: stray.index, end: stray.index + 2 });
    const inner = lastInnerComment(file.text.slice(0, strayOffset));
    const position = inner === undefined ? undefined : expanded.offsetOf(file, inner);
    if (position === undefined || position > stray.index) continue;
    const extent = { start: position, end: position + 2 };
    const innerEnd = file.text.indexOf('*/', inner) - inner! + position;
    const endsItsLine = /^[ \t]*[\r\n]/.test(text.slice(innerEnd + 2, innerEnd + 80));
    const repair = replacing('Turn the inner comment into a // comment', extent, '//');
    repair.edits.push({ extent: { start: innerEnd, end: innerEnd + 2 }, newText: '' });
    return {
      rule: SYNTAX_RULES.nestedComment,
      position,
      patch: text.slice(position, stray.index + 2).replace(/\S/g, ' '),
      extent,
      message: "comments don't nest, so the end of this one also ends the comment around it; use #if 0 and #endif",
      related: [{ extent: { start: stray.index, end: stray.index + 2 }, message: 'this */ is left over' }],
      repair: endsItsLine ? repair : undefined,
    };
  }
  return undefined;
}

function lastInnerComment(source: string): number | undefined {
  let last: number | undefined;
  for (const { 0: token, index } of source.matchAll(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?(?:\*\/|$)/g)) {
    const inner = token.startsWith('/*') ? token.slice(0, -2).lastIndexOf('/*') : 0;
    if (inner > 0) last = index + inner;
  }
  return last;
}
