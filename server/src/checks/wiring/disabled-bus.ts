// A device on a disabled bus is never probed, and nothing is logged.
import { locate, nameExtent, nodeExtent } from '../../devicetree/compilation';
import type { DtNode } from '../../devicetree/tree/tree';
import { fileKind } from '../../files/file-kinds';
import { type CheckedTree, defineCheck, describe, type Fail, setHere } from '../check';
import { enablingRepair, isSwitchedOff } from './enabling';
import { lastWritten } from './last-written';

/** Boards often describe a flash whose bus stays off, since it shares its pins or belongs to the firmware. */
const FLASH = /flash|nand|nor\b/;

function reportBelow(checked: CheckedTree, fail: Fail, bus: DtNode, parent: DtNode): void {
  const { compilation } = checked;
  const status = bus.get('status')!;
  for (const device of parent.children) {
    const [compatible, own] = [device.get('compatible'), device.get('status')];
    if (own && !own.strings?.[0]?.startsWith('ok')) continue;
    const claim = compatible && (own ?? (device.get('reg') && compatible));
    const [file, busFile] = claim ? [claim, status].map((each) => locate(compilation, nameExtent(each)).file) : [];
    // A bus that is disabled later, or in the same file, is disabled on purpose.
    if (!claim || file === busFile || lastWritten(claim, status) === status) {
      reportBelow(checked, fail, bus, device);
      continue;
    }
    // The boards that include a file may each decide whether to enable the bus.
    const isShared = fileKind(file.path) === 'include';
    if (isShared && !own) continue;
    const isSure = !isShared && (own || (parent === bus && !FLASH.test(`${device.name} ${compatible.strings}`)));
    const place = parent === bus ? 'on' : 'below';
    fail(claim, `${device.name} is ${place} ${describe(bus)}, which is disabled, so it is never probed`, {
      severity: isSure ? 'warning' : 'hint',
      at:
        own?.valueExtent ??
        device.blocks.findLast(({ start }) => start < nameExtent(claim).start)?.nameExtent ??
        nodeExtent(device),
      related: setHere(status, status.valueExtent),
      repair: enablingRepair(compilation, status, claim),
    });
  }
}

export const DISABLED_BUS = defineCheck('lint', 'disabled-bus', {
  about:
    'A board or an overlay adds or enables a device on a bus that an included file, or its base, leaves disabled. Only a hint in an include file, and for a flash without a `status`.',
  isPortable: true,
  run(checked, fail) {
    if (!checked.isWholeBoard) return;
    for (const { node } of checked.named('status'))
      if (node.children.length > 0 && isSwitchedOff(node)) reportBelow(checked, fail, node, node);
  },
});
