/** The edits must be in order, and must not overlap. */
export function applyInOrder(text: string, edits: { span: { start: number; end: number }; newText: string }[]): string {
  const pieces = edits.map(
    ({ span, newText }, index) => text.slice(edits[index - 1]?.span.end ?? 0, span.start) + newText,
  );
  return pieces.join('') + text.slice(edits.at(-1)?.span.end ?? 0);
}
