// Bus settings that must be equal at both ends of a link. Polarity, lane order and shift may differ,
// since a board can invert or cross lines.
import { remoteOf } from '../../devicetree/tree/graph';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { type Check, type CheckedTree, defineCheck, describe, type Fail } from '../check';
import { linkExample } from './link-example';

export const BUS_TYPES = new Map([
  [1, 'CSI-2 C-PHY'],
  [2, 'CSI-1'],
  [3, 'CCP2'],
  [4, 'CSI-2 D-PHY'],
  [5, 'parallel'],
  [6, 'BT.656'],
]);

/** Reads a setting from an endpoint and describes it. Two ends agree if the descriptions are equal. */
type Setting = (end: DtNode) => { property: DtProperty; description: string } | undefined;

function setting(name: string, describeValue: (property: DtProperty) => string): Setting {
  return (end) => end.get(name) && { property: end.get(name)!, description: describeValue(end.get(name)!) };
}

const LANE_COUNT = setting('data-lanes', ({ cells }) => counted(cells.length, 'data lane'));
const BUS_WIDTH = setting('bus-width', ({ number }) => `bus-width ${number}`);
const BUS_TYPE = setting('bus-type', ({ number }) => {
  const name = BUS_TYPES.get(number ?? 0);
  return `bus-type ${number}${name ? ` (${name})` : ''}`;
});
const IMPLIED_BUS_TYPE: Setting = (end) => {
  const [lanes, width] = [end.get('data-lanes'), end.get('bus-width')];
  if (end.get('bus-type') || (lanes && width)) return undefined;
  if (lanes) return { property: lanes, description: 'a serial bus (data-lanes)' };
  return width && { property: width, description: 'a parallel bus (bus-width)' };
};

function compareEnds(checked: CheckedTree, settingOf: Setting, fail: Fail): void {
  for (const { node: near } of checked.named('remote-endpoint')) {
    const far = remoteOf(checked.tree, near);
    const [own, other] = [settingOf(near), far && settingOf(far)];
    if (!far || !own || !other || own.description === other.description) continue;
    if (remoteOf(checked.tree, far) !== near || !near.enabled || !far.enabled) continue;
    const [at, otherAt] = [own.property.valueExtent, other.property.valueExtent];
    // One finding for the link, on the end that was written last.
    if (!at || !otherAt || at.start < otherAt.start) continue;
    const related = [{ extent: otherAt, message: `the other end has ${other.description}` }];
    const message = `this end has ${own.description}, but ${describe(far)} has ${other.description}`;
    fail(own.property, message, { at, related, involves: [far] });
  }
}

function linkedExample(near: string, far: string): string {
  return linkExample(`remote-endpoint = <&receiver_in>;\n${near}`, `remote-endpoint = <&sensor_out>;\n${far}`);
}

export const VIDEO_LINK_CHECKS: Check[] = [
  defineCheck('graph', 'lane-count', {
    about: 'The enabled ends of a link have different numbers of data lanes.',
    example: linkedExample('data-lanes = <1 2>;', 'data-lanes = <1 2« 3 4→»>;'),
    run: (checked, fail) => compareEnds(checked, LANE_COUNT, fail),
  }),
  defineCheck('graph', 'bus-type', {
    about: 'The enabled ends of a link have different bus types, or one is serial and the other parallel.',
    example: linkedExample('bus-type = <4>;', 'bus-type = <«1→4»>;'),
    run: (checked, fail) => [BUS_TYPE, IMPLIED_BUS_TYPE].forEach((type) => compareEnds(checked, type, fail)),
  }),
  defineCheck('graph', 'bus-width', {
    about: 'The enabled ends of a link have different bus widths.',
    example: linkedExample('bus-width = <8>;', 'bus-width = <«10→8»>;'),
    run: (checked, fail) => compareEnds(checked, BUS_WIDTH, fail),
  }),
  defineCheck('graph', 'lane-polarities', {
    about: '`lane-polarities` does not have one entry for the clock lane and one for each data lane.',
    example: 'port {\n\tendpoint {\n\t\tdata-lanes = <1 2>;\n\t\tlane-polarities = <«→0 »1 1>;\n\t};\n};',
    run(checked, fail) {
      for (const polarities of checked.named('lane-polarities')) {
        const { node, cells, valueExtent } = polarities;
        const lanes = node.get('data-lanes')?.cells.length;
        // Bus type 1 is C-PHY, which has no clock lane.
        if (lanes === undefined || cells.length === lanes + 1 || node.get('bus-type')?.number === 1) continue;
        const found = counted(cells.length, 'entry', 'entries');
        const needed = `${lanes + 1}: one for the clock lane, then ${counted(lanes, 'data lane')}`;
        fail(polarities, `lane-polarities has ${found}, but needs ${needed}`, { at: valueExtent });
      }
    },
  }),
];
