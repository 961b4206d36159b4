import { dirname, join } from 'node:path';
import { BOARDS_AND_OVERLAYS, hasKind, KERNEL_SOURCES } from '../../../files/file-kinds';
import { followTextLink } from '../../../preprocess/include-search';
import { type Item, type Request, restOfLine } from './request';

/** `folder` is what has been typed of the path, up to its last slash. */
export function includeItems(request: Request, folder: string, isQuoted: boolean): Item[] {
  const { workspace, analysis, word } = request;
  const { files } = workspace;
  const rest = restOfLine(request);
  const close = /^[^\s]*[">]/.test(rest) ? '' : isQuoted ? '"' : '>';
  const [first, ...below] = folder.split('/');
  const items = new Map<string, Item>();
  for (const top of [...(isQuoted ? [dirname(word.file.path)] : []), ...analysis.options.includePaths]) {
    const place = join(followTextLink(files, join(top, first)), ...below);
    for (const name of files.list(place)) {
      const path = join(place, name);
      if (items.has(name) || name.startsWith('.') || path === word.file.path) continue;
      if (hasKind(name, ['header', ...KERNEL_SOURCES])) {
        items.set(name, { label: name, kind: 'file', text: name + close });
      } else if (files.kindOf(name.includes('.') ? path : followTextLink(files, path)) === 'folder') {
        const text = rest.startsWith('/') ? name : `${name}/`;
        items.set(name, { label: `${name}/`, kind: 'folder', text, continues: true });
      }
    }
  }
  // One board seldom includes another.
  const isBoard = ({ label }: Item): number => Number(hasKind(label, BOARDS_AND_OVERLAYS));
  return [...items.values()].sort((a, b) => isBoard(a) - isBoard(b));
}
