import assert from 'node:assert/strict';
import { compile } from '../../../server/src/devicetree/compiler';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { FileStore } from '../../../server/src/files/file-store';
import { startNodeHost } from '../../../server/src/host/node-host';
import { SourceFile } from '../../../server/src/text/source-file';

/** Fails if the source doesn't build. */
export function treeOf(text: string, symbols = false) {
  const { tree, findings } = compile(new SourceFile('/board.dts', text), new FileStore(startNodeHost()), {
    includePaths: [],
    symbols,
  });
  assert.deepEqual(
    findings.map(({ message }) => message),
    [],
    text,
  );
  return tree;
}

export function blobOf(text: string, symbols = false) {
  return writeDtb(treeOf(text, symbols));
}
