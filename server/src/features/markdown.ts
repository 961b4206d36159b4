// Builds Markdown for hovers. Text from a file is escaped, so that it can't become markup.

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+!|~&:=-]/g, '\\$&');
}

export function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  return `${fence}${fence.length > 1 ? ` ${text} ` : text}${fence}`.replace(/\s*[\r\n]\s*/g, ' ');
}

export function codeBlock(text: string, language = 'dts'): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function fenceFor(text: string, shortest: number): string {
  const longestRun = (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0);
  return '`'.repeat(Math.max(shortest, longestRun + 1));
}

export function paragraphs(...texts: (string | undefined | false)[]): string {
  return texts.filter(Boolean).join('\n\n');
}

/** A binding's text. Lines that look like the rows of a list or a table keep their breaks. */
export function prose(text: string | undefined): string | undefined {
  if (!text) return undefined;
  return escapeMarkdown(text).replace(/[ \t]*\n([ \t]*)(?=(\\[-*]|\d)?)/g, (_, indent: string, bullet?: string) =>
    indent || bullet ? '  \n' : '\n',
  );
}

export function oneLine(text: string): string {
  return escapeMarkdown(text.replace(/\s+/g, ' '));
}
