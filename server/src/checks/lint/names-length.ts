import { entriesOf } from '../../devicetree/cells/entries';
import { NAMES_OF_LIST } from '../../devicetree/cells/names';
import { counted } from '../../text/counted';
import { type Check, type CheckedTree, defineCheck, type Fail, setHere } from '../check';

function compareLengths(checked: CheckedTree, fail: Fail, isWrong: (names: number, entries: number) => boolean): void {
  for (const [listName, namesName] of NAMES_OF_LIST) {
    for (const names of checked.named(namesName)) {
      const { node } = names;
      const list = node.get(listName);
      // An overlay's base decides how long the entries are, and interrupts-extended overrules interrupts.
      if (!list || checked.tree.isPlugin || (listName === 'interrupts' && node.get('interrupts-extended'))) continue;
      const [named, entries] = [names.strings?.length, entriesOf(checked.tree, list)?.length];
      if (named === undefined || entries === undefined || !isWrong(named, entries) || !node.enabled) continue;
      const [earlier, later] = [names, list].sort((a, b) => (a.statement?.start ?? 0) - (b.statement?.start ?? 0));
      const message = `${namesName} has ${counted(named, 'name')}, but ${listName} has ${counted(entries, 'entry', 'entries')}`;
      const involves = list.cells.map((cell) => cell.reference?.node);
      fail(later, message, { at: later.valueExtent, related: setHere(earlier, earlier.valueExtent), involves });
    }
  }
}

const PROVIDER = 'clk: clock { #clock-cells = <1>; };\n';

export const NAMES_LENGTH_CHECKS: Check[] = [
  defineCheck('lint', 'names-length', {
    about: 'A `…-names` property of an enabled node has more names than its list has entries.',
    example: `${PROVIDER}serial {\n\tclocks = <&clk 1>«→, <&clk 2>»;\n\tclock-names = "bus", "baud";\n};`,
    run: (checked, fail) => compareLengths(checked, fail, (names, entries) => names > entries),
  }),
  defineCheck('lint', 'unnamed-entry', {
    severity: 'hint',
    about: 'A `…-names` property of an enabled node has fewer names than its list has entries.',
    example: `${PROVIDER}serial {\n\tclocks = <&clk 1>, <&clk 2>;\n\tclock-names = "bus"«→, "baud"»;\n};`,
    run: (checked, fail) => compareLengths(checked, fail, (names, entries) => names < entries),
  }),
];
