// Tells which findings an earlier version of the sources has too. Both come from this release, so messages compare.
import { groupBy } from '../base/group-by';
import { textOf } from '../text/source-file';
import type { Finding } from './finding';

/** What stays of a finding when its line moves. */
export interface FindingTraits extends Pick<Finding, 'source' | 'code' | 'message' | 'node' | 'property'> {
  /** The source line on which it starts. */
  excerpt: string;
}

/** Messages name other places by their lines. */
const LINE_NUMBER = /(?<=\.\w+:|\blines? )\d+/g;

/** The surest first. No key holds the file, since renaming one or moving a node to another makes no mistake new. */
const KEYS: ((finding: FindingTraits) => (string | undefined)[])[] = [
  ({ node, message, excerpt }) => [node, message.replace(LINE_NUMBER, ''), excerpt.trim()],
  ({ node, message }) => [node, message.replace(LINE_NUMBER, '')],
  // The node, or one above it, was renamed.
  ({ node, message, excerpt }) => [withoutNames(message, node), excerpt.trim()],
];

function withoutNames(message: string, node = ''): string {
  const names = node.split('/').filter((name) => name !== '');
  const bare = message.replace(LINE_NUMBER, '').replace(/\/[\w,.+@/-]+/g, '');
  return names.reduce((text, name) => text.replaceAll(name, ''), bare);
}

export function traitsOf({ source, code, message, node, property, span }: Finding): FindingTraits {
  return { source, code, message, node, property, excerpt: textOf(span.file.lineSpanAt(span.start)) };
}

/** Those of one board's findings that `earlier` doesn't account for. An earlier finding accounts for one at most. */
export function withoutEarlier<T extends FindingTraits>(findings: T[], earlier: readonly FindingTraits[]): T[] {
  for (const key of KEYS) {
    const keyOf = (each: FindingTraits): string => [each.source, each.code, each.property, ...key(each)].join('\0');
    const unmatched = groupBy(earlier, keyOf);
    findings = findings.filter((finding) => !unmatched.get(keyOf(finding))?.pop());
    earlier = [...unmatched.values()].flat();
    if (findings.length === 0 || earlier.length === 0) break;
  }
  return findings;
}
