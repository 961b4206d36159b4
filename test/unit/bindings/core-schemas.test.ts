// Each row is a rule: source that breaks it, the message, and the same source mended.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { describe, test } from 'node:test';
import { digestFile } from '../../../server/src/bindings/dt-schema/loading/summary';
import { failsCheck } from '../../../server/src/findings/finding';
import { openFixture } from '../fixture';
import { binding, board } from './schema-fixture';

const GRAPH = '/schemas/graph.yaml#';
const BINDINGS =
  binding(
    'plain',
    `
    properties:
      compatible: { const: 'acme,plain' }
      port: { $ref: '${GRAPH}/properties/port' }
    patternProperties:
      '^(in-|out-)?ports$':
        $ref: '${GRAPH}/properties/ports'
        patternProperties: { '^port@': { $ref: '${GRAPH}/properties/port' } }`,
  ) +
  binding(
    'camera',
    `
    allOf: [{ $ref: '/schemas/media/video-interface-devices.yaml#' }]
    properties:
      compatible: { const: 'acme,camera' }
      port:
        $ref: '${GRAPH}/$defs/port-base'
        unevaluatedProperties: false
        properties:
          endpoint: { $ref: '/schemas/media/video-interfaces.yaml#', unevaluatedProperties: false }
    unevaluatedProperties: false`,
  ) +
  binding('i2c', "$ref: /schemas/i2c/i2c-controller.yaml#\nproperties: { compatible: { const: 'acme,i2c' } }") +
  binding('pci', "$ref: /schemas/pci/pci-host-bridge.yaml#\nproperties: { compatible: { const: 'acme,pci' } }");

/** In `source`, `«wrong→right»` marks the mistake and its repair. Findings of every source count. */
function rule(source: string, message: RegExp, wrap = (body: string) => body) {
  const messages = async (side: '$1' | '$2') => {
    const { findings } = await openFixture(board(wrap(source).replace(/«(.*?)→(.*?)»/g, side)) + BINDINGS);
    return findings.filter(failsCheck).map((finding) => finding.message);
  };
  test(source, async () => {
    assert.match((await messages('$1')).join('\n'), message);
    assert.deepEqual(await messages('$2'), []);
  });
}

const plain = (body: string) => `dev { compatible = "acme,plain"; ${body} };`;
const camera = (body: string) => `lens: lens { }; cam { compatible = "acme,camera"; ${body} };`;
const endpoint = (body: string) => camera(`port { endpoint { ${body} }; };`);
const CELLS = '#address-cells = <1>; #size-cells = <0>;';
const link = (near: string, far: string) =>
  `a { compatible = "acme,camera"; port { a: endpoint { remote-endpoint = <&b>; ${near} }; }; };
   b { compatible = "acme,camera"; port { b: endpoint { remote-endpoint = <&a>; ${far} }; }; };`;

describe('the graph', () => {
  rule('port { «endpont→endpoint» { }; };', /endpont isn't a child node.*did you mean endpoint/, plain);
  rule(`ports { ${CELLS} «gate@0→port@0» { reg = <0>; }; };`, /gate@0 isn't a child node/, plain);
  rule(`out-ports { ${CELLS} port@0 { reg = <0>; «acme,fast;→» }; };`, /acme,fast isn't a property/, plain);
  rule(`ports { ${CELLS} port@0 { «→reg = <0>;» }; };`, /port@0 lacks the required property reg/, plain);
  rule(`port { ${CELLS} endpoint@0 { «→reg = <0>;» }; };`, /endpoint@0 lacks the required property reg/, plain);
  rule(`ports { «→${CELLS}» port@0 { reg = <0>; }; port@1 { reg = <1>; }; };`, /ports needs #address-cells/, plain);
  rule('ports { #address-cells = <«2→1»>; #size-cells = <0>; };', /#address-cells is 2; the binding wants 1/, plain);
  rule('port { #address-cells = <1>; #size-cells = <«1→0»>; };', /#size-cells is 1; the binding wants 0/, plain);
  rule(
    `ports { ${CELLS} port@1 { reg = <«0→1»>; endpoint { }; }; };`,
    /unit address/,
    (body) =>
      plain(body.replace('endpoint {', 'a: endpoint { remote-endpoint = <&b>;')) +
      'far { port { b: endpoint { remote-endpoint = <&a>; }; }; };',
  );
  rule('port { endpoint { «data-lanes = <1>;→» }; };', /data-lanes isn't a property/, plain);
  rule('«acme,fast;→data-lanes = <1>;»', /acme,fast isn't a property/, endpoint);
  rule(
    'a { port { a: endpoint { remote-endpoint = <&b «&b→»>; }; }; }; b { port { b: endpoint { remote-endpoint = <&a>; }; }; };',
    /remote-endpoint/,
  );
  rule(
    'a { port { a: endpoint { remote-endpoint = <&b>; }; }; }; b { port { b: endpoint { «→remote-endpoint = <&a>;» }; }; };',
    /link|point/,
  );
  rule(
    'a { port { a: endpoint { remote-endpoint = <«&p→&b»>; }; }; }; b { p: port { b: endpoint { remote-endpoint = <&a>; }; }; };',
    /endpoint/,
  );
  rule(
    `a { port { a: endpoint { «remote-endpoint = <&b>;→» }; }; }; b { port { b: endpoint { remote-endpoint = <&c>; }; }; };
     c { port { c: endpoint { remote-endpoint = <&b>; }; }; };`,
    /link|point/,
  );
});

describe('video interfaces', () => {
  rule('bus-type = <«0→1»>;', /bus-type is 0; the binding allows 1, 2, 3, 4, 5, 6 or 7/, endpoint);
  for (const name of ['bus-width', 'data-shift']) rule(`${name} = <«65→64»>;`, /the largest allowed is 64/, endpoint);
  for (const signal of ['hsync', 'vsync', 'data', 'data-enable', 'field-even', 'sync-on-green']) {
    rule(`${signal}-active = <«2→1»>;`, /-active is 2; the binding allows 0 or 1/, endpoint);
  }
  rule('strobe = <«2→0»>;', /strobe is 2; the binding allows 0 or 1/, endpoint);
  rule('pclk-sample = <«3→2»>;', /pclk-sample is 3; the binding allows 0, 1 or 2/, endpoint);
  rule('data-lanes = <1 2 «9→8»>;', /^data-lanes entry 3 is 9; the largest allowed is 8$/, endpoint);
  rule('data-lanes = <«0 →»1 2 3 4 5 6 7 8>;', /data-lanes has 9 entries; the binding wants at most 8/, endpoint);
  rule('data-lanes = <«→1»>;', /data-lanes takes 32-bit numbers, but has no value/, endpoint);
  rule('clock-lanes = <«9→8»>;', /clock-lanes is 9; the largest allowed is 8/, endpoint);
  rule('clock-lanes = <0« 1→»>;', /clock-lanes takes one 32-bit number, but has 2/, endpoint);
  rule('data-lanes = <1>; lane-polarities = <0 «2→1»>;', /entry 2 is 2; the binding allows 0 or 1/, endpoint);
  rule('data-lanes = <1 2>; lane-polarities = <0 1« 0 0→ 0»>;', /lane-polarities/, (body) => link(body, ''));
  rule('link-frequencies = «→/bits/ 64 »<456000000>;', /link-frequencies takes 64-bit numbers.*\/bits\/ 64/, endpoint);
  for (const flag of ['slave-mode', 'clock-noncontinuous']) rule(`${flag}« = <1>→»;`, /takes no value/, endpoint);
  rule('rotation = <«45→270»>;', /rotation is 45; the binding allows 0, 90, 180 or 270/, camera);
  rule('orientation = <«3→2»>;', /orientation is 3; the binding allows 0, 1 or 2/, camera);
  rule('lens-focus = <&lens« &lens→»>;', /lens-focus takes one reference/, camera);
  rule('flash-leds« → = <&lens>»;', /flash-leds takes references/, camera);
  rule(link('data-lanes = <1 2>; hsync-active = <0>;', 'data-lanes = <2 «→1»>; hsync-active = <1>;'), /lane/);
  rule(link('bus-type = <4>;', 'bus-type = <«5→4»>;'), /parallel/i);
});

describe('common properties', () => {
  const at = (body: string) => `dev@0 { reg = <0 4>; ${body} };`;
  for (const order of ['big', 'little', 'native']) rule(`${order}-endian« = <1>→»;`, /takes no value/, at);
  rule('big-endian; «little-endian;→»', /endian/, at);
  rule('#daisy-chained-devices = «"two"→<2>»« , "x"→»;', /#daisy-chained-devices takes one 32-bit number/, at);
  rule('status = "«on→okay»";', /okay/, at);
  rule('«clock-names = "bus";→»', /dev@0 has clock-names, so it needs clocks/, at);
  rule('gpio-controller; «→#gpio-cells = <2>;»', /so it needs #gpio-cells/, at);
  rule('«vdd-supply = "vdd-5v"→vdd-supply = <&{/}>»;', /vdd-supply takes one reference/, at);
});

describe('standard nodes', () => {
  rule('«/delete-property/ model;→»', /the root node lacks the required property model/, (body) => `}; / { ${body}`);
  rule('memory@0 { «→device_type = "memory";» reg = <0 4>; };', /lacks the required property device_type/);
  rule('chosen { «bootarg→bootargs» = "quiet"; };', /did you mean bootargs/);
  rule('aliases { «Serial0→serial0» = &{/}; };', /Serial0/);
  rule('cpus { #address-cells = <1>; #size-cells = <«1→0»>; };', /#size-cells is 1; the binding wants 0/);
  rule('l2-cache { compatible = "cache"; cache-unified; cache-level = <«1→2»>; };', /the smallest allowed is 2/);
  rule('«things→soc» { compatible = "simple-bus"; #address-cells = <1>; #size-cells = <1>; ranges; };', /node name/);
  rule('pool@0 { compatible = "shared-dma-pool"; reg = <0 4>; no-map; «reusable;→» };', /can't be used together/);
  rule(
    `i2c { compatible = "acme,i2c"; ${CELLS} chip@«a0→50» { reg = <0x«a0→50»>; }; };`,
    /reg is 0xa0; the largest allowed is 0x7f/,
  );
  rule(
    `pcie@0 { compatible = "acme,pci"; device_type = "pci"; #address-cells = <3>; #size-cells = <2>; bus-range = <0 1>;
       ranges = <0x«04→02»000000 0 0 0 0 4>; };`,
    /ranges cell 1 is 0x04000000/,
  );
});

test('each core schema is sound, and lies where its $id says', () => {
  const folder = join(__dirname, '../../../schemas');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.yaml'));
  assert.ok(names.length > 60);
  for (const name of names) {
    const { summary } = digestFile(name, readFileSync(join(folder, name), 'utf8'));
    assert.equal(summary.kind === 'schema' && summary.id, `http://devicetree.org/schemas/${name.replaceAll(sep, '/')}`);
  }
});
