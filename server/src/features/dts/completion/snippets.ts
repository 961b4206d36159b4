// VS Code reads snippets/ by itself. Other editors get the same ones here.
import fileSnippets from '../../../../../snippets/dts-files.json';
import nodeSnippets from '../../../../../snippets/dts-nodes.json';
import { prose } from '../../markdown';
import type { Item } from './request';

export function snippetItems(inNode: boolean): Item[] {
  return Object.entries(inNode ? nodeSnippets : fileSnippets).map(([title, { prefix, description, body }]) => ({
    label: prefix,
    kind: 'snippet',
    text: body.join('\n'),
    isSnippet: true,
    isInManifest: true,
    detail: title,
    documentation: () => prose(description),
  }));
}
