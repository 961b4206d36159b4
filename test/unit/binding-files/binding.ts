// Fixtures of one binding, without the header that every binding has.
import assert from 'node:assert/strict';
import { failsCheck, SOURCES } from '../../../server/src/findings/finding';
import { applyEdits, dedent, openFixture } from '../fixture';

export function header(name = 'acme,dev') {
  return `//- bindings/${name}.yaml
---
$id: http://devicetree.org/schemas/${name}.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#
title: A device
maintainers:
  - Ann <ann@example.com>
`;
}

/** `body` may go on to other files. */
export function binding(body: string, name?: string) {
  return header(name) + dedent(body);
}

/** A closed binding with these lines under `properties`. */
export function withProperties(lines: string) {
  return `${header()}additionalProperties: false\nproperties:\n${dedent(lines).replace(/^(?=.)/gm, '  ')}`;
}

/** The first fix of the first finding must leave a binding with no finding, whose text is returned. */
export async function repaired(source: string) {
  const { findings, service, file, support } = await openFixture(source);
  const [first] = findings.filter(failsCheck);
  assert.ok(first?.fixes?.length, `there is no fix for: ${first?.message}`);
  const text = applyEdits(first.fixes[0].edits).get(file.path)!;
  const left = await support.check(service.workspace.edit(file.path, text), SOURCES);
  assert.deepEqual(
    left.filter(failsCheck).map(({ message }) => message),
    [],
    text,
  );
  return text;
}
