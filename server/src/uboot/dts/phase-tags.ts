// The tags that keep a node in the small devicetrees of the early boot phases.
import { join } from 'node:path';
import type { Compilation } from '../../devicetree/compilation';
import { findingAt, replacing } from '../../devicetree/parse/reporter';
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
const NEW_NAMES = PHASE_TAGS.map(({ name }) => name);

const FILES_READING_TAGS = [
  'drivers/core/ofnode.c',
  'drivers/core/util.c',
  'drivers/core/root.c',
  'lib/fdtdec.c',
  'scripts/Makefile.lib',
  'scripts/Makefile.spl',
];

/** Whether the tree's code reads `bootph-*` and not `u-boot,dm-*`. A tree that shows neither counts as recent. */
export function readsNewTags({ files, root }: UbootSource): boolean {
  const texts = FILES_READING_TAGS.map((name) => files.tryRead(join(root, name))?.text ?? '');
  return texts.some((text) => text.includes('bootph-')) || !texts.some((text) => text.includes('u-boot,dm-'));
}

export function checkPhaseTags({ tree, preprocessed }: Compilation, source: UbootSource): Finding[] {
  const tagged = tree.nodes.flatMap((node) =>
    [...node.properties.values()].filter(({ name }) => /^(bootph-|u-boot,dm-)/.test(name)),
  );
  const isRecent = tagged.length > 0 && readsNewTags(source);
  return tagged.flatMap(({ name, node, statement }) => {
    const isOld = !name.startsWith('bootph-');
    const correction = isRecent ? newNameFor(name) : PHASE_TAGS.find((tag) => tag.name === name)?.oldName;
    const isUnknown = isRecent && !isOld && !NEW_NAMES.includes(name);
    if (!statement || (correction === undefined && !isUnknown)) return [];
    const rule = isOld ? DEVICETREE_RULES.oldPhaseTag : DEVICETREE_RULES.unknownPhaseTag;
    const message = isOld
      ? `${name} is the old name of ${correction}`
      : `${name} is no boot phase that this tree knows${correction ? `; did you mean ${correction}?` : ''}`;
    return findingAt(preprocessed.expanded, rule, statement.nameExtent, message, {
      node: node.path,
      property: name,
      tag: isOld ? 'deprecated' : undefined,
      repair:
        correction === undefined ? undefined : replacing(`Change to ${correction}`, statement.nameExtent, correction),
    });
  });
}

/** The tag that an old or misspelt name stands for. */
function newNameFor(name: string): string | undefined {
  if (NEW_NAMES.includes(name)) return undefined;
  // This also finds bootph-pre-reloc, the new prefix on an old name.
  const renamed = PHASE_TAGS.find(({ oldName }) => oldName === name.replace('bootph-', 'u-boot,dm-'));
  return renamed?.name ?? (name.startsWith('bootph-') ? nearestName(name, NEW_NAMES) : undefined);
}
