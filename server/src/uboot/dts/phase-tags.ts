// The tags that keep a node in the small devicetrees of the early boot phases.
import { join } from 'node:path';
import type { Compilation } from '../../devicetree/compilation';
import { findingAt, replacing } from '../../devicetree/reporter';
import type { Finding } from '../../findings/finding';
import { nearestName } from '../../text/nearest-name';
import { DEVICETREE_RULES } from '../rules';
import type { UbootSource } from '../uboot-source';

export const PHASE_TAGS = [
  { name: 'bootph-all', oldName: 'u-boot,dm-pre-reloc', phase: 'every phase' },
  { name: 'bootph-pre-ram', oldName: 'u-boot,dm-spl', phase: 'SPL, which sets up DRAM' },
  { name: 'bootph-some-ram', oldName: 'u-boot,dm-pre-proper', phase: 'U-Boot proper, before it relocates' },
  { name: 'bootph-pre-sram', oldName: 'u-boot,dm-tpl', phase: 'TPL, before SRAM works' },
  { name: 'bootph-verify', oldName: 'u-boot,dm-vpl', phase: 'VPL, which verifies the next image' },
];

const READERS = [
  'drivers/core/ofnode.c',
  'drivers/core/util.c',
  'drivers/core/root.c',
  'lib/fdtdec.c',
  'scripts/Makefile.lib',
  'scripts/Makefile.spl',
];

/** Which spelling the tree's own code looks for. One whose code shows neither counts as recent. */
export function readsNewTags({ files, root }: UbootSource): boolean {
  const texts = READERS.map((name) => files.tryRead(join(root, name))?.text ?? '');
  return texts.some((text) => text.includes('bootph-')) || !texts.some((text) => text.includes('u-boot,dm-'));
}

export function checkPhaseTags({ tree, preprocessed }: Compilation, source: UbootSource): Finding[] {
  const tagged = tree.nodes.flatMap((node) =>
    [...node.properties.values()].filter(({ name }) => /^(bootph-|u-boot,dm-)/.test(name)),
  );
  const isRecent = tagged.length > 0 && readsNewTags(source);
  return tagged.flatMap(({ name, node, statement }) => {
    const tag = PHASE_TAGS.find((each) => each.name === name || each.oldName === name);
    if (
      !statement ||
      name === (isRecent ? tag?.name : tag?.oldName) ||
      (!tag && !(isRecent && name.startsWith('bootph-')))
    )
      return [];
    // Such as bootph-pre-reloc, the new prefix on an old name.
    const meant = tag ?? PHASE_TAGS.find(({ oldName }) => oldName === name.replace('bootph-', 'u-boot,dm-'));
    const right = isRecent
      ? (meant?.name ??
        nearestName(
          name,
          PHASE_TAGS.map((each) => each.name),
        ))
      : meant?.oldName;
    const isOld = isRecent && tag !== undefined;
    const message = isOld
      ? `${name} is the old name of ${right}`
      : `${name} is no boot phase that this tree knows${right ? `; did you mean ${right}?` : ''}`;
    return findingAt(
      preprocessed.expanded,
      isOld ? DEVICETREE_RULES.oldPhaseTag : DEVICETREE_RULES.unknownPhaseTag,
      statement.nameExtent,
      message,
      {
        node: node.path,
        property: name,
        tag: isOld ? 'deprecated' : undefined,
        repair: right === undefined ? undefined : replacing(`Change to ${right}`, statement.nameExtent, right),
      },
    );
  });
}
