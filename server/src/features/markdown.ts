// Text from a source file must stay text in a hover.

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
