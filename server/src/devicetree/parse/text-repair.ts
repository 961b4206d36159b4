// Mistakes that change how all the text after them is read. They are patched, and the text is parsed again.
import type { ExpandedText } from '../../preprocess/expanded-text';
import { findBraceMistake } from './brace-balance';
import { findNestedComment } from './nested-comments';
import type { TextMistake } from './reporter';

const MAX_REPAIRS = 6;

/** Undefined if there is no such mistake. */
export function repairText(
  expanded: ExpandedText,
  text: string,
  start: number,
): { text: string; mistakes: TextMistake[] } | undefined {
  const mistakes: TextMistake[] = [];
  while (mistakes.length < MAX_REPAIRS) {
    const mistake = findNestedComment(expanded, text, start) ?? findBraceMistake(text, start);
    if (!mistake) break;
    mistakes.push(mistake);
    text = text.slice(0, mistake.position) + mistake.patch + text.slice(mistake.position + mistake.patch.length);
  }
  return mistakes.length > 0 ? { text, mistakes } : undefined;
}
