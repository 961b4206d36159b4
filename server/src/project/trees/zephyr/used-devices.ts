// A Zephyr board enables more devices than work together, since a driver is built only if the application asks for it.
import { USER_NODE } from '../../../bindings/zephyr/matching';
import { type Compilation, locate } from '../../../devicetree/compilation';
import type { DtNode } from '../../../devicetree/tree/tree';
import { fileKind } from '../../../files/file-kinds';
import { includedBy } from '../../../preprocess/preprocessor';

/** False for the console, and for a device that an overlay, or a file that it includes, extends or puts a device on. */
export function mayLackDriver(compilation: Compilation, node: DtNode): boolean {
  const { tree, preprocessed } = compilation;
  // It only names lines for the application's own code.
  if (node.path === USER_NODE) return true;
  if (
    tree.root
      .child('chosen')
      ?.get('zephyr,console')
      ?.parts.some((part) => part.kind === 'path' && part.reference.node === node)
  )
    return false;
  const overlays = [...preprocessed.sources].filter(({ path }) => fileKind(path) === 'zephyr-overlay');
  const written = new Set(overlays.flatMap((overlay) => [...includedBy(preprocessed, overlay)]));
  return !node.blocks.some(({ nameExtent }) => written.has(locate(compilation, nameExtent).file));
}
