import { join } from 'node:path';
import type { Command } from 'commander';
import { doctorReport } from '../features/doctor';
import { BOARDS_AND_OVERLAYS, DEVICETREE_SOURCES, hasKind } from '../files/file-kinds';
import { filesBelow } from '../files/walk';
import type { Workspace } from '../project/workspace';
import type { SourceFile } from '../text/source-file';
import { displayPath } from './shown-paths';
import { addSourceOptions, createService, readInput, type SourceOptions } from './source-options';
import { printable } from './text-format';

const MAX_FOLDERS = 2000;

export function addDoctorCommand(program: Command): void {
  addSourceOptions(program.command('doctor'))
    .description('tell which tree, kernel, include folders, flags, bindings and bases are in use, and why')
    .argument('[path]', 'a source, or a folder, for which its first source stands', '.')
    .action((path: string, options: SourceOptions) => {
      const service = createService(options);
      const { workspace } = service;
      const file =
        workspace.files.kindOf(path) === 'folder'
          ? sampleIn(workspace, workspace.files.canonical(path))
          : readInput(service, path);
      const report = doctorReport(workspace, file, (each) => displayPath(each) || '.');
      process.stdout.write(report.replace(/.+/g, printable));
    });
}

/** In a folder without sources, an empty board that is never saved. */
function sampleIn(workspace: Workspace, folder: string): SourceFile {
  const sources = filesBelow(workspace.files, folder, DEVICETREE_SOURCES, { maxFolders: MAX_FOLDERS });
  const sample = sources.find((path) => hasKind(path, BOARDS_AND_OVERLAYS)) ?? sources.at(0);
  return (
    (sample && workspace.files.tryRead(sample)) ||
    workspace.open(join(folder, '(a new board).dts'), '/dts-v1/;\n/ { };\n')
  );
}
