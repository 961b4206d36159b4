// The server offers these itself, since VS Code would offer a manifest's snippets in every YAML file.
import { basename } from 'node:path';
import SNIPPETS from '../../../../snippets/binding.json';
import { columnOf } from '../../bindings/dt-schema/authoring/yaml-edits';
import type { Span } from '../../text/source-file';
import type { Completion } from '../language-support';
import { escapeSnippet } from '../snippet-syntax';
import type { BindingFile } from './binding-file';

/** Editors indent a snippet's later lines like its first line, which is too little after a `- `. */
export function aligned(snippet: string, word: Span): string {
  const shortfall = Math.max(0, columnOf(word) - word.file.indentAt(word.start).length);
  return snippet.replace(/\n(?=.)/g, `\n${' '.repeat(shortfall)}`);
}

export function snippetsFor(place: 'file' | 'properties' | 'node', { home }: BindingFile, span: Span): Completion[] {
  return Object.entries(SNIPPETS)
    .filter(([, { places }]) => places.includes(place))
    .map(([label, { description, body }]) => {
      const text = body
        .join('\n')
        .replaceAll('BINDING_ID', () => escapeSnippet(home.id))
        .replaceAll('BINDING_NAME', () => escapeSnippet(basename(home.id, '.yaml')));
      return { label, kind: 'snippet', span, text: aligned(text, span), isSnippet: true, detail: description };
    });
}
