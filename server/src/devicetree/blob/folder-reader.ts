// Reads a tree as Linux shows it in /proc/device-tree: a folder for each node, and a file for each property.
import { join } from 'node:path';
import { fileKind } from '../../files/file-kinds';
import { MAX_FILE_BYTES, UnreadableFileError } from '../../files/file-store';
import type { FileSystem } from '../../files/file-system';
import { LIMITS } from '../../preprocess/limits';
import { indexPhandles } from '../tree/phandles';
import { type DeviceTree, DtNode, OVERLAY_BODY, treeOf } from '../tree/tree';

/** A root has at least one of these. Without the test, a mistaken folder would be read to its end. */
const OF_A_ROOT = ['compatible', 'model', '#address-cells', '#size-cells', 'name'];

/** Values are plain bytes, as a blob's are. Throws UnreadableFileError. */
export function readTreeFolder(disk: FileSystem, folder: string): DeviceTree {
  const entries = disk.entries(folder);
  const holdsSources = entries.some(({ name }) => fileKind(name) !== undefined || name === '.git');
  const isRoot = entries.some(({ name }) => OF_A_ROOT.includes(name) || disk.stat(join(folder, name, OVERLAY_BODY)));
  if (holdsSources || !isRoot)
    throw new UnreadableFileError(`${folder} is not a folder like /proc/device-tree, with a file for each property`);
  const root = new DtNode(undefined, '');
  fill(disk, root, folder, 0);
  const tree = treeOf(
    root,
    [],
    root.children.some((child) => child.child(OVERLAY_BODY)),
  );
  indexPhandles(tree, true);
  return tree;
}

function fill(disk: FileSystem, node: DtNode, folder: string, depth: number): void {
  if (depth > LIMITS.nesting) throw new UnreadableFileError(`${folder} lies more than ${LIMITS.nesting} nodes deep`);
  for (const entry of disk.entries(folder)) {
    const path = join(folder, entry.name);
    // A file manager may have left its own files in a copy.
    if (entry.name.startsWith('.') || entry.isSymbolicLink()) continue;
    if (entry.isDirectory()) {
      const child = new DtNode(node, entry.name);
      node.children.push(child);
      fill(disk, child, path, depth + 1);
    } else {
      const bytes = readValue(disk, path);
      // The kernel gives each node a `name`, which dtc leaves out.
      if (entry.name === 'name' && bytes.toString('latin1') === `${node.baseName}\0`) continue;
      node.set(entry.name, bytes.length > 0 ? [{ kind: 'bytes', start: 0, end: 0, bytes }] : []);
    }
  }
}

function readValue(disk: FileSystem, path: string): Buffer {
  if ((disk.stat(path)?.size ?? Infinity) > MAX_FILE_BYTES)
    throw new UnreadableFileError(`${path} is no property: it is too large, or no plain file`);
  try {
    return disk.read(path);
  } catch (error) {
    throw new UnreadableFileError(`can't read ${path}: ${(error as { code: string }).code}`);
  }
}
