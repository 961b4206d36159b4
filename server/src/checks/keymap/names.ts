// Misspelt keycodes and behaviours where the board is unknown. The compiler reports no unknown name there.
import { replacing } from '../../devicetree/parse/reporter';
import type { Extent } from '../../preprocess/expanded-text';
import { nearestName } from '../../text/nearest-name';
import { defineCheck } from '../check';
import { hasAllIncludes, keyLists } from './keymap';

/** A call, or an input event's code, may be defined in a header of Zephyr's that is missing. */
const UNEXPANDED_WORD = /(?<![\w&])(?!INPUT_)[A-Za-z_]\w*\b(?!\s*[(:])/g;
const MAX_SEARCHES = 40;

export const KEYMAP_NAME = defineCheck('lint', 'keymap-name', {
  isPortable: true,
  severity: 'error',
  isLocal: true,
  about:
    'ZMK: a keycode or a behaviour is misspelt, in a keymap whose board or Zephyr is missing. Otherwise the compiler says so.',
  run(checked, fail) {
    const { preprocessed, tree } = checked.compilation;
    const lists = preprocessed.textIsMissing ? keyLists(checked) : [];
    if (lists.length === 0 || !hasAllIncludes(checked)) return;
    const { expanded, macros } = preprocessed;
    let searches = 0;
    for (const { node, cells, statement, uncertain } of lists) {
      const suggest = (kind: string, name: string, at: Extent, candidates: () => string[]): void => {
        const nearest = ++searches <= MAX_SEARCHES && nearestName(name, candidates(), name.length > 7 ? 2 : 1);
        if (nearest)
          fail(node, `${name} is no known ${kind}; did you mean ${nearest}?`, {
            at,
            repair: replacing(`Change to ${nearest}`, at, nearest),
          });
      };
      const behaviours = (): string[] =>
        [...tree.labels].flatMap(([label, each]) =>
          each.parent?.name === 'behaviors' || each.get('#binding-cells') ? `&${label}` : [],
        );
      for (const { reference } of cells)
        if (reference && !reference.node) suggest('behaviour', `&${reference.target}`, reference, behaviours);
      if (!uncertain || !statement) continue;
      const from = statement.nameExtent.end;
      for (const { 0: name, index } of expanded.text.slice(from, statement.end).matchAll(UNEXPANDED_WORD)) {
        const at = { start: from + index, end: from + index + name.length };
        if (expanded.isTyped(at))
          suggest('keycode', name, at, () =>
            [...macros.values()].flatMap((macro) => (macro.parameters ? [] : macro.name)),
          );
      }
    }
  },
});
