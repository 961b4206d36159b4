import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nodeAtPath } from '../../../server/src/devicetree/tree/tree';
import { textOf } from '../../../server/src/text/source-file';
import { binding, board, openLibrary } from './schema-fixture';

const SOURCE =
  board(`
    cam { compatible = "acme,cam2", "acme,cam"; port { endpoint { }; }; };
    old { compatible = "acme,cam"; };`) +
  binding(
    'cam',
    `
    title: Acme camera
    properties:
      compatible:
        oneOf:
          - const: acme,cam
          - items: [{ enum: ['acme,cam2', 'acme,cam3'] }, { const: 'acme,cam' }]
      clocks:
        minItems: 1
        items: [{ description: The bus clock }, { description: The pixel clock }]
      clock-names:
        minItems: 1
        items: [{ const: bus }, { const: pixel }]
      interrupts: { maxItems: 1 }
      vdd-supply: { description: The core supply }
      acme,gain: { T:uint32, minimum: 1, maximum: 16, default: 4 }
      acme,legacy: { type: boolean, deprecated: true }
      port:
        $ref: /schemas/graph.yaml#/$defs/port-base
        properties:
          endpoint:
            $ref: /schemas/media/video-interfaces.yaml#
            unevaluatedProperties: false
            properties: { bus-type: { enum: [1, 4] } }
            required: [data-lanes]
    patternProperties:
      '^led-[0-9]$': { type: object }
    required: [vdd-supply, interrupts]
    if: { properties: { compatible: { contains: { const: 'acme,cam2' } } } }
    then: { required: [clocks], properties: { 'acme,gain': { maximum: 8 } } }
    else: { properties: { clocks: false } }
    additionalProperties: false`,
  ) +
  '//- bindings/relic.txt\nAcme relic\n\n- compatible: "acme,relic"\n\nExample:\n  compatible = "acme,bystander";\n';

async function describe(path: string) {
  const { library, compileBoard } = await openLibrary(SOURCE);
  const compilation = compileBoard();
  return library.describeNode(compilation, nodeAtPath(compilation.tree.root, path)!);
}

const namesOf = (members) => members.map((member) => member.name);

test('a node has the properties that its bindings admit, the required first', async () => {
  const { properties, children, bindings } = await describe('/cam');
  assert.equal(bindings[0].title(), 'Acme camera');
  assert.deepEqual(namesOf(properties().slice(0, 3)), ['clocks', 'interrupts', 'vdd-supply']);
  assert.deepEqual(namesOf(properties().filter((each) => each.required)), ['clocks', 'interrupts', 'vdd-supply']);
  assert.deepEqual(namesOf(properties().filter((each) => each.deprecated)), ['acme,legacy']);
  assert.ok(properties().find((each) => each.name === 'status')!.common);
  assert.ok(!namesOf(properties()).includes('resets'));
  assert.deepEqual(namesOf(children()), ['port', '^led-[0-9]$']);
  assert.ok(!namesOf((await describe('/old')).properties()).includes('clocks'));
});

test('a property has its type, limits, order of names, prose and rule', async () => {
  const { member } = await describe('/cam');
  const gain = member('acme,gain')!;
  assert.deepEqual([gain.type!.name, gain.minimum, gain.maximum, gain.default], ['uint32', 1, 8, 4]);
  assert.equal(textOf(gain.rule()!), 'acme,gain');
  assert.deepEqual(
    member('clock-names')!.entries.map((entry) => entry.values),
    [['bus'], ['pixel']],
  );
  assert.deepEqual(member('clocks')!.entryDescriptions(), ['The bus clock', 'The pixel clock']);
  assert.deepEqual([member('clocks')!.kind, member('clocks')!.type!.name], ['property', 'phandle-array']);
  assert.deepEqual(
    [member('vdd-supply')!.type!.name, member('vdd-supply')!.description()],
    ['phandle', 'The core supply'],
  );
  assert.ok(member('status')!.values!.includes('okay'));
  assert.match(member('status')!.rule()!.file.path, /dt-core\.yaml$/);
});

test("a child is described by its ancestor's binding and what that refers to", async () => {
  const { properties, member } = await describe('/cam/port/endpoint');
  assert.equal(properties()[0].name, 'data-lanes');
  assert.ok(namesOf(properties()).includes('remote-endpoint'));
  assert.deepEqual(member('bus-type')!.values, [1, 4]);
  assert.equal(member('bus-type')!.valueDescriptions().get(4), 'MIPI CSI-2 D-PHY');
  assert.deepEqual([member('data-lanes')!.maxEntries, member('data-lanes')!.maximum], [8, 8]);
});

test('a compatible string leads to its binding, its fallbacks and a new node', async () => {
  const { library } = await openLibrary(SOURCE);
  assert.ok(library.compatibles.includes('acme,cam3'));
  const cam3 = library.describeCompatible('acme,cam3')!;
  assert.deepEqual([cam3.kind, cam3.fallbacks, textOf(cam3.span()!)], ['schema', [['acme,cam']], 'acme,cam3']);
  assert.deepEqual(library.describeCompatible('acme,cam')!.fallbacks, [[]]);
  const relic = library.describeCompatible('acme,relic')!;
  assert.deepEqual([relic.kind, relic.title(), textOf(relic.span()!)], ['text', 'Acme relic', 'acme,relic']);
  assert.equal(library.describeCompatible('acme,bystander'), undefined);
  const { properties } = library.describeNewNode(['acme,cam']);
  assert.deepEqual(namesOf(properties().filter((each) => each.required)), ['interrupts', 'vdd-supply']);
});
