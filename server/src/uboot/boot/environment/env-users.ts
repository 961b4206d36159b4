// Finds the boards whose environment reads a .env.
import { join } from 'node:path';
import { perObject } from '../../../base/remembered';
import { filesBelow } from '../../../files/walk';
import type { SourceFile } from '../../../text/source-file';
import type { UbootBoard } from '../../config/board';
import type { UbootSource } from '../../uboot-source';
import { envFileOf } from './default-environment';

const includedNames = perObject(({ text }: SourceFile) =>
  [...text.matchAll(/^[ \t]*#[ \t]*include[ \t]*["<](?:\.\.?\/)*([^">\n]+)[">]/gm)].map((match) => match[1]),
);

export async function boardsReading(source: UbootSource, path: string): Promise<UbootBoard[]> {
  const { files, root } = source;
  const own = await boardsOf(source, path);
  if (own.length > 0) return own;
  const others = ['board', 'include/env']
    .flatMap((folder) => filesBelow(files, join(root, folder), ['environment']))
    .flatMap((each) => files.tryRead(each) ?? []);
  const reached = new Set([path]);
  for (const included of reached)
    for (const file of others)
      if (includedNames(file).some((name) => `/${source.nameOf(included)}`.endsWith(`/${name}`)))
        reached.add(file.path);
  for (const includer of reached) own.push(...(await boardsOf(source, includer)));
  return own;
}

async function boardsOf(source: UbootSource, path: string): Promise<UbootBoard[]> {
  const boards = (await source.boards.using(path)) ?? [];
  return boards.filter((board) => source.files.canonical(envFileOf(source, board)) === path);
}
