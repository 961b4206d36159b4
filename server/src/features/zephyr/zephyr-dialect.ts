// What the editor adds in a file that Zephyr's build appends to others.
import { includedBy } from '../../preprocess/preprocessor';
import { counted } from '../../text/counted';
import type { Dialect } from '../dts/dialect';
import { summaryOf } from '../dts/editor-findings';
import { placeName } from '../dts/quotes';

export const ZEPHYR_DIALECT: Dialect = {
  appliesTo: (_, tree) => tree.targets !== undefined,
  /** Sums up on the first line the errors in the target's other files, since no `#include` leads to them. */
  diagnostics({ analysis, compilation, file }, shown, ofBoard) {
    if (file !== analysis.entry) return shown;
    const own = includedBy(compilation.preprocessed, file);
    const others = ofBoard.filter(
      ({ severity, source, span }) => severity === 'error' && source !== 'binding' && !own.has(span.file),
    );
    if (others.length === 0) return shown;
    const first = `${placeName(others[0].span)}: ${others[0].message}`;
    const message =
      others.length === 1
        ? first
        : `${counted(others.length, 'error')} in the target's other files; the first is at ${first}`;
    return [...shown, { ...summaryOf(others, file.lineSpan(0), message), severity: 'error' }];
  },
};
