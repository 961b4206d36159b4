// Which YAML files are bindings, and which set of bindings each belongs to.
import { basename, dirname, extname, join } from 'node:path';
import { SCHEMAS_URL } from '../../bindings/dt-schema/authoring/references';
import { fileKind } from '../../files/file-kinds';
import type { Workspace } from '../../project/workspace';
import { ancestors, isInside, slashedPath } from '../../files/folders';
import { filesBelow } from '../../files/walk';
import type { SourceFile } from '../../text/source-file';

const DECLARATION = /^["']?\$(?:id|schema)["']?\s*:\s*["']?https?:\/\/devicetree\.org\/(?:meta-)?schemas\//m;
const META_SCHEMA = /^\$id:\s*["']?http:\/\/devicetree\.org\/meta-schemas\//m;
/** Zephyr's bindings, and YAML that has nothing to do with devicetrees. */
const OTHER_DIALECT =
  /^(?:compatible|include|child-binding|on-bus|bus|apiVersion):|^\$schema:\s*["']?https?:\/\/json-schema/m;
const SAMPLED_NEIGHBOURS = 10;

export interface BindingHome {
  /** The folder that `$id`s are relative to. */
  root: string;
  /** The `$id` that the file should have at its path, without its `#`. */
  id: string;
  /** The tree or the settings name a folder that holds the file. */
  isListed: boolean;
}

export function isBinding(workspace: Workspace, { path, text }: SourceFile): boolean {
  if (fileKind(path) !== 'yaml' || META_SCHEMA.test(text)) return false;
  if (DECLARATION.test(text)) return true;
  if (!isReadByDtSchema(path) || listedFolder(workspace, path) === undefined) return false;
  if (isInKernelFolder(workspace, path)) return true;
  // Any project may have a folder called bindings, so go by the other files in it.
  const { files } = workspace;
  const neighbours = files.list(dirname(path)).filter((name) => isReadByDtSchema(name));
  const isDeclared = (name: string): boolean => DECLARATION.test(files.tryRead(join(dirname(path), name))?.text ?? '');
  return (
    !OTHER_DIALECT.test(text) &&
    (/^maintainers:/m.test(text) || neighbours.slice(0, SAMPLED_NEIGHBOURS).some(isDeclared))
  );
}

/** Includes unreadable files in a kernel's bindings folder, so that the command reports them. */
export function bindingsBelow(workspace: Workspace, folder: string): string[] {
  return filesBelow(workspace.files, folder, ['yaml']).filter((path) => {
    if (!isReadByDtSchema(path)) return false;
    const file = workspace.files.tryRead(path);
    return file ? isBinding(workspace, file) : isInKernelFolder(workspace, path);
  });
}

export function homeOf(workspace: Workspace, { path, text }: SourceFile): BindingHome {
  const listed = listedFolder(workspace, path);
  const idFrom = (root: string): string => SCHEMAS_URL + slashedPath(root, path);
  // Outside a kernel's tree, only the file's own $id tells how many folders belong to it.
  const written = /^\$id:\s*["']?(\S*\/)/m.exec(text)?.[1];
  const claimed =
    written === undefined || isInKernelFolder(workspace, path)
      ? undefined
      : ancestors(dirname(path)).find((root) => idFrom(root) === written + basename(path));
  const root = claimed ?? listed ?? dirname(path);
  return { root, id: idFrom(root), isListed: listed !== undefined };
}

/** dt-schema ignores .yml files. */
function isReadByDtSchema(path: string): boolean {
  return extname(path) === '.yaml';
}

function listedFolder(workspace: Workspace, path: string): string | undefined {
  return [...(workspace.treeOf(path).bindingFolders ?? []), ...workspace.settingsOf(path).bindings]
    .map((folder) => workspace.files.canonical(folder))
    .find((folder) => isInside(folder, path));
}

function isInKernelFolder(workspace: Workspace, path: string): boolean {
  const { isGuessed, bindingFolders = [] } = workspace.treeOf(path);
  return !isGuessed && bindingFolders.some((folder) => isInside(folder, path));
}
