// Bus settings that the two ends of a link can't rightly differ in. Polarity, lane order and shift may differ,
// since a board can invert or cross lines.
import { remoteOf } from '../../devicetree/tree/graph';
import type { DtNode, DtProperty } from '../../devicetree/tree/tree';
import { counted } from '../../text/counted';
import { type CheckedTree, type Check, describe, type Fail } from '../check';
import { linkExample } from './link-example';

export const BUS_TYPES = new Map([
  [1, 'CSI-2 C-PHY'],
  [2, 'CSI-1'],
  [3, 'CCP2'],
  [4, 'CSI-2 D-PHY'],
  [5, 'parallel'],
  [6, 'BT.656'],
]);

/** `measure` words a setting so that ends that agree read the same. Each end is told of the other. */
function compareEnds(
  checked: CheckedTree,
  fail: Fail,
  settingOf: (end: DtNode) => DtProperty | undefined,
  measure: (setting: DtProperty) => string,
): void {
  for (const { node: near } of checked.named('remote-endpoint')) {
    const far = remoteOf(checked.tree, near);
    const [own, other] = [settingOf(near), far && settingOf(far)];
    if (!far || !own?.valueExtent || !other?.valueExtent || measure(own) === measure(other)) continue;
    // One finding for the link, on the end that was written last.
    if (
      remoteOf(checked.tree, far) !== near ||
      own.valueExtent.start < other.valueExtent.start ||
      !near.enabled ||
      !far.enabled
    )
      continue;
    const related = [{ extent: other.valueExtent, message: `the other end has ${measure(other)}` }];
    fail(own, `this end has ${measure(own)}, but ${describe(far)} has ${measure(other)}`, {
      at: own.valueExtent,
      related,
      involves: [far],
    });
  }
}

function disagreement(code: string, about: string, near: string, far: string, run: Check['run']): Check {
  const example = linkExample(`remote-endpoint = <&receiver_in>;\n${near}`, `remote-endpoint = <&sensor_out>;\n${far}`);
  return { source: 'graph', code, severity: 'warning', about, example, run };
}

function nameBusType({ number }: DtProperty): string {
  return `bus-type ${number}${BUS_TYPES.has(number ?? 0) ? ` (${BUS_TYPES.get(number!)})` : ''}`;
}

export const VIDEO_LINK_CHECKS: Check[] = [
  disagreement(
    'lane-count',
    'The enabled ends of a link have different numbers of data lanes.',
    'data-lanes = <1 2>;',
    'data-lanes = <1 2« 3 4→»>;',
    (checked, fail) =>
      compareEnds(
        checked,
        fail,
        (end) => end.get('data-lanes'),
        (lanes) => counted(lanes.cells.length, 'data lane'),
      ),
  ),
  disagreement(
    'bus-type',
    'The enabled ends of a link have different bus types, or one is serial and the other parallel.',
    'bus-type = <4>;',
    'bus-type = <«1→4»>;',
    (checked, fail) => {
      compareEnds(checked, fail, (end) => end.get('bus-type'), nameBusType);
      const implied = (end: DtNode): DtProperty | undefined => {
        const [lanes, width] = [end.get('data-lanes'), end.get('bus-width')];
        return end.get('bus-type') || (lanes && width) ? undefined : (lanes ?? width);
      };
      compareEnds(checked, fail, implied, ({ name }) =>
        name === 'data-lanes' ? 'a serial bus (data-lanes)' : 'a parallel bus (bus-width)',
      );
    },
  ),
  disagreement(
    'bus-width',
    'The enabled ends of a link have different bus widths.',
    'bus-width = <8>;',
    'bus-width = <«10→8»>;',
    (checked, fail) =>
      compareEnds(
        checked,
        fail,
        (end) => end.get('bus-width'),
        ({ number }) => `bus-width ${number}`,
      ),
  ),
  {
    source: 'graph',
    code: 'lane-polarities',
    severity: 'warning',
    about: '`lane-polarities` does not have one entry for the clock lane and one for each data lane.',
    example: 'port {\n\tendpoint {\n\t\tdata-lanes = <1 2>;\n\t\tlane-polarities = <«→0 »1 1>;\n\t};\n};',
    run(checked, fail) {
      for (const polarities of checked.named('lane-polarities')) {
        const lanes = polarities.node.get('data-lanes')?.cells.length;
        // C-PHY has no clock lane.
        if (
          lanes === undefined ||
          polarities.cells.length === lanes + 1 ||
          polarities.node.get('bus-type')?.number === 1
        )
          continue;
        const needed = `${lanes + 1}: one for the clock lane, then ${counted(lanes, 'data lane')}`;
        fail(
          polarities,
          `lane-polarities has ${counted(polarities.cells.length, 'entry', 'entries')}, but needs ${needed}`,
          { at: polarities.valueExtent },
        );
      }
    },
  },
];
