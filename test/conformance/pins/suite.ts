// On the boards that have pin groups: every group is decoded, and a pin given to a second device is found.
import { relative } from 'node:path';
import { UNKNOWN_PACKING } from '../../../server/src/checks/wiring/pins/encodings/packed';
import { decodeGroup } from '../../../server/src/checks/wiring/pins/groups';
import { defaultState, isPinState, pinUsesOf } from '../../../server/src/checks/wiring/pins/pin-uses';
import type { DtNode } from '../../../server/src/devicetree/tree/tree';
import { createService } from '../../unit/fixture';
import { type Outcome, type Run, seededRandom, sourcesOf } from '../rig';
import { PLANTED_DEVICE, plantedPin } from './planted-pin';

const DECODED = 0.95;
const FOUND = 0.95;

function isDecoded(group: DtNode) {
  const lists = decodeGroup(group);
  if (lists.length > 0) return lists.every(({ settings, encoding }) => settings && encoding !== UNKNOWN_PACKING);
  return group.subtree().every(({ properties }) => [...properties.keys()].every((name) => name === 'phandle'));
}

export async function pinsSuite(run: Run): Promise<Outcome> {
  const { workspace } = createService();
  const random = seededRandom(run.seed);
  const failures: string[] = [];
  let [withGroups, decoded, found] = [0, 0, 0];
  for (const path of run.sample(sourcesOf(run.linux, /\.dts$/))) {
    const name = relative(run.linux, path);
    const file = workspace.files.read(path)!;
    const { tree } = workspace.analysisOf(file).compilation;
    const devices = tree.nodes.filter((node) => node.enabled);
    const groups = devices
      .flatMap((device) => [...device.properties.values()].filter((property) => isPinState(property.name)))
      .flatMap(({ cells }) => cells.flatMap(({ value }) => tree.phandles.get(Number(value)) ?? []));
    if (groups.length === 0) continue;
    withGroups++;
    const undecoded = groups.find((group) => !isDecoded(group));
    if (!undecoded) decoded++;
    else if (run.list) console.log(`  ${name}: ${undecoded.path} is not decoded`);

    const uses = devices
      .flatMap((device) => defaultState(device) ?? [])
      .flatMap((state) => pinUsesOf(tree, state))
      .filter(({ setting }) => setting.mux !== undefined);
    const use = uses[Math.floor(random() * uses.length)];
    const texts = use ? ['okay', 'disabled'].map((status) => file.text + plantedPin(use, status)) : [];
    const [whenEnabled, whenDisabled] = texts.map((text) =>
      workspace
        .analysisOf(workspace.edit(path, text))
        .findings.filter(({ code, message }) => code === 'pin-conflict' && message.includes(PLANTED_DEVICE)),
    );
    workspace.close(path);
    if (whenEnabled?.some(({ severity, span }) => severity === 'warning' && span.start > file.text.length)) found++;
    else if (run.list) console.log(`  ${name}: ${use ? `a pin of ${use.device.path} is missed` : 'no pin is claimed'}`);
    if (whenDisabled?.length) failures.push(`${name}: ${whenDisabled[0].message}, although it is disabled`);
  }
  console.log(
    `  Of ${withGroups} boards with pin groups, ${decoded} are decoded in full, and ${found} show a planted pin.`,
  );
  if (decoded < DECODED * withGroups) failures.push(`fewer than ${100 * DECODED}% are decoded`);
  if (found < FOUND * withGroups) failures.push(`fewer than ${100 * FOUND}% show a planted pin`);
  return { passed: found, failures };
}
