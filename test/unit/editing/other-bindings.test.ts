// The features must work with any implementation of Bindings, not only with dt-schema's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Bindings } from '../../../server/src/bindings/bindings';
import type { MemberDescription, NodeDescription } from '../../../server/src/bindings/descriptions';
import { completion } from '../../../server/src/features/dts/completion';
import { hover } from '../../../server/src/features/dts/hover';
import { queryAt } from '../../../server/src/features/dts/query';
import { openFixture } from '../fixture';

const KEY: MemberDescription = {
  kind: 'property',
  name: 'acme,key',
  type: { name: 'octets', kind: 'bytes', isList: true, isSigned: false },
  isPattern: false,
  required: true,
  deprecated: false,
  common: false,
  default: undefined,
  entries: [],
  cells: [],
  description: () => 'The pairing key',
  entryDescriptions: () => [],
  valueDescriptions: () => new Map(),
  rule: () => undefined,
};
const NODE: NodeDescription = {
  bindings: [],
  properties: () => [KEY],
  children: () => [],
  member: (name) => (name === KEY.name ? KEY : undefined),
  admits: () => true,
};
const BINDINGS: Bindings = {
  compatibles: [],
  validate: () => [],
  describeNode: () => NODE,
  describeNewNode: () => NODE,
  describeCompatible: () => undefined,
  typesOf: () => [],
  entryLengthOf: () => undefined,
};

test("hover and completion use another dialect's types", async () => {
  const { service, file } = await openFixture(
    '/dts-v1/;\n/ {\n  one { acme,key = [01]; };\n  two {\n    acm\n  };\n};',
  );
  const at = (offset: number) => ({ ...queryAt(service.workspace, file, offset), bindings: BINDINGS });
  assert.match(hover(at(file.text.indexOf('acme')))!.markdown, /`octets` · required\n\nThe pairing key/);
  const [first] = completion(at(file.text.lastIndexOf('acm') + 3)).items;
  assert.deepEqual([first.text, first.detail], ['acme,key = [$1];', 'required octets']);
});
