// The tags that keep a node in the small devicetrees of the early boot phases.
import { join } from 'node:path';
import type { Compilation } from '../../devicetree/compilation';
import { findingAt, replacing } from '../../devicetree/parse/reporter';
import type { Finding } from '../../findings/finding';
import type { Rule } from '../../findings/rule';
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
  const mistakeIn = tagged.length > 0 && readsNewTags(source) ? mistakeInRecentTree : mistakeInOldTree;
  return tagged.flatMap(({ name, node, statement }) => {
    const mistake = mistakeIn(name);
    if (!statement || !mistake) return [];
    const { rule, message, correction } = mistake;
    return findingAt(preprocessed.expanded, rule, statement.nameExtent, message, {
      node: node.path,
      property: name,
      tag: rule === DEVICETREE_RULES.oldPhaseTag ? 'deprecated' : undefined,
      repair:
        correction === undefined ? undefined : replacing(`Change to ${correction}`, statement.nameExtent, correction),
    });
  });
}

interface TagMistake {
  rule: Rule;
  message: string;
  correction: string | undefined;
}

function mistakeInRecentTree(name: string): TagMistake | undefined {
  const names = PHASE_TAGS.map((tag) => tag.name);
  // This also finds bootph-pre-reloc, the new prefix on an old name.
  const correction = PHASE_TAGS.find(({ oldName }) => oldName === name.replace('bootph-', 'u-boot,dm-'))?.name;
  if (name.startsWith('bootph-'))
    return names.includes(name) ? undefined : unknownTag(name, correction ?? nearestName(name, names));
  if (correction === undefined) return undefined;
  return { rule: DEVICETREE_RULES.oldPhaseTag, message: `${name} is the old name of ${correction}`, correction };
}

function mistakeInOldTree(name: string): TagMistake | undefined {
  const tag = PHASE_TAGS.find((each) => each.name === name);
  return tag && unknownTag(name, tag.oldName);
}

function unknownTag(name: string, correction: string | undefined): TagMistake {
  const message = `${name} is no boot phase that this tree knows${correction ? `; did you mean ${correction}?` : ''}`;
  return { rule: DEVICETREE_RULES.unknownPhaseTag, message, correction };
}
