import { groupBy } from '../../base/group-by';
import type { Finding } from '../../findings/finding';
import { counted } from '../../text/counted';

const NO_BINDING = 'no-binding';

type Note = Pick<Finding, 'code' | 'severity' | 'message'>;

/**
 * A vendor's board has over a hundred devices without a binding, so each file keeps one such note, which `merge` lets
 * point to the others. Notes that the user has made warnings or errors all stay.
 */
export function oneNoBindingNote<T extends Note>(
  findings: T[],
  fileOf: (finding: T) => string,
  merge: (first: T, others: T[]) => T,
): T[] {
  const isNote = ({ code, severity }: T): boolean =>
    code === NO_BINDING && (severity === 'info' || severity === 'hint');
  const kept = new Map<T, T>();
  for (const notes of groupBy(findings.filter(isNote), fileOf).values()) {
    // One that is nearly a known string is the likeliest mistake.
    const first = notes.find(({ message }) => message.includes('the nearest known')) ?? notes[0];
    const others = notes.filter((note) => note !== first);
    const message = `${first.message}. The same goes for ${counted(others.length, 'more device')} in this file`;
    kept.set(first, others.length === 0 ? first : merge({ ...first, message }, others));
  }
  return findings.flatMap((finding) => (isNote(finding) ? (kept.get(finding) ?? []) : finding));
}
