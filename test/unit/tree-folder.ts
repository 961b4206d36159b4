import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readDtb } from '../../server/src/devicetree/blob/dtb-reader';

/** Unpacks a blob as Linux shows it in /proc/device-tree, with a `name` in each node. */
export function unpackBlob(dtb: Buffer, folder: string) {
  for (const node of readDtb(dtb).nodes) {
    mkdirSync(join(folder, node.path), { recursive: true });
    writeFileSync(join(folder, node.path, 'name'), `${node.baseName}\0`);
    for (const { name, bytes } of node.properties.values()) writeFileSync(join(folder, node.path, name), bytes);
  }
}
