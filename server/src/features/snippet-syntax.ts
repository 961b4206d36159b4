// The syntax of editors' snippets.

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, '\\$&');
}

/** Numbers the tab stops of one snippet. */
export class TabStops {
  private count = 0;

  next(placeholder?: string | number): string {
    this.count++;
    return placeholder === undefined ? `$${this.count}` : `\${${this.count}:${escapeSnippet(String(placeholder))}}`;
  }
}
