// VS Code reads snippets/ by itself. Other editors get the same ones here.
import fileSnippets from '../../../../../snippets/dts-files.json';
import nodeSnippets from '../../../../../snippets/dts-nodes.json';
import type { Completion } from '../../language-support';
import { prose } from '../../markdown';
import type { Request } from './request';

export function snippetItems({ word }: Request, inNode: boolean): Completion[] {
  return Object.entries(inNode ? nodeSnippets : fileSnippets).map(([title, { prefix, description, body }]) => ({
    label: prefix,
    kind: 'snippet',
    span: word,
    text: body.join('\n'),
    isSnippet: true,
    isInManifest: true,
    detail: title,
    documentation: () => prose(description),
  }));
}
