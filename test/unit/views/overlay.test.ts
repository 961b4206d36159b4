import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyCompiledOverlay } from '../../../server/src/devicetree/blob/apply-compiled-overlay';
import { readDtb } from '../../../server/src/devicetree/blob/dtb-reader';
import { writeDtb } from '../../../server/src/devicetree/blob/dtb-writer';
import { nodeAtPath } from '../../../server/src/devicetree/tree/tree';
import { blobOf, treeOf } from './built-tree';

const BASE = '/dts-v1/; / { aliases { b = &bus; }; bus: bus { old; port: port@1 { }; }; };';
const overlay = (body: string) => `/dts-v1/; /plugin/; ${body}`;

/** Applies them as sources and as blobs, which must come to the same. */
function apply(...bodies: string[]) {
  const [fromSource, fromBlobs] = [treeOf(BASE, true), readDtb(blobOf(BASE, true))];
  for (const body of bodies) {
    applyCompiledOverlay(fromSource, treeOf(overlay(body), true));
    applyCompiledOverlay(fromBlobs, readDtb(blobOf(overlay(body), true)));
  }
  assert.deepEqual(writeDtb(fromSource), writeDtb(fromBlobs));
  return (path: string) => nodeAtPath(fromBlobs.root, path)!;
}

test('what is new comes first, and its phandles follow those of the base', () => {
  const node = apply('&bus { uses = <&own &port>; own: own { }; };');
  assert.deepEqual([...node('/bus').properties.keys()], ['uses', 'old', 'phandle']);
  assert.deepEqual(
    node('/bus').children.map(({ name }) => name),
    ['own', 'port@1'],
  );
  assert.deepEqual(
    node('/bus')
      .get('uses')!
      .cells.map(({ value }) => value),
    [3, 2],
  );
  assert.deepEqual(node('/__symbols__').get('own')!.strings, ['/bus/own']);
});

test('a node that the base has keeps its phandle, even when named without its address', () => {
  const node = apply('&bus { uses = <&again>; again: port { }; };');
  assert.deepEqual(
    [node('/bus').get('uses')!.number, node('/bus/port@1').phandle, node('/bus').children.length],
    [2, 2, 1],
  );
});

test("a target may be an alias, or an earlier overlay's label", () => {
  const node = apply(
    '/ { fragment@0 { target-path = "b/port@1"; __overlay__ { own: own { }; }; }; };',
    '&own { seen; };',
  );
  assert.ok(node('/bus/port@1/own').get('seen'));
});

test('an overlay that does not fit says why', () => {
  assert.throws(() => apply('&nothing { a; };'), /the base has no label nothing$/);
  assert.throws(() => apply('&{/nowhere} { a; };'), /the base has no node \/nowhere/);
  assert.throws(() => applyCompiledOverlay(treeOf(BASE), treeOf(overlay('&bus { a; };'))), /build it with -@/);
  assert.throws(() => applyCompiledOverlay(treeOf(BASE), treeOf(BASE)), /it is no overlay/);
});
