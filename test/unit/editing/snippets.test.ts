// Each snippet, filled in and put where it belongs, checks clean.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fileSnippets from '../../../snippets/dts-files.json';
import nodeSnippets from '../../../snippets/dts-nodes.json';
import { checkFindings, openFixture } from '../fixture';

/** What the snippets' placeholders name. */
const SURROUNDINGS = `
//- soc.dtsi
#define GPIO_ACTIVE_HIGH 0
#define GPIO_ACTIVE_LOW 1
#define KEY_POWER 116
#define LED_COLOR_ID_GREEN 2
#define LED_FUNCTION_STATUS "status"
/ {
	model = "SoC";
	compatible = "vendor,soc";
	#address-cells = <2>;
	#size-cells = <2>;
	label: uart0: serial { };
	source: first { };
	sink: second { };
	regulator: supply { };
	clock: clock { #clock-cells = <0>; };
	gpio: gpio { gpio-controller; #gpio-cells = <2>; };
	i2c: i2c { #address-cells = <1>; #size-cells = <0>; };
};
//- bindings/vendor,any.yaml
$id: http://devicetree.org/schemas/vendor,any.yaml#
properties:
  compatible:
    contains:
      enum: ['vendor,soc', 'vendor,board', 'vendor,device', regulator-fixed, fixed-clock, gpio-leds, gpio-keys]
additionalProperties: true
//- bindings/vendor,sensor.yaml
$id: http://devicetree.org/schemas/vendor,sensor.yaml#
properties:
  compatible: { const: 'vendor,sensor' }
  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    properties:
      endpoint: { $ref: '/schemas/media/video-interfaces.yaml#', unevaluatedProperties: false }
additionalProperties: true`;

const HEAD = '/dts-v1/;\n#include "soc.dtsi"\n';
const farEnd = (label: string, near: string) =>
  `\n/ { far-${label.replace('_', '-')} { port { ${label}: endpoint { remote-endpoint = <&${near}>; }; }; }; };`;
const inside =
  (header: string, rest = '') =>
  (text: string) =>
    `${HEAD}${header} {\n${text}\n};${rest}`;
const sensorOnBus = inside('&i2c', farEnd('receiver_in', 'camera_out'));

const PLACES: Record<string, (text: string) => string> = {
  board: (text) => text,
  overlay: (text) => `//- board-extra.dtso\n${text}\n//- board.dts\n${HEAD}`,
  link: (text) => HEAD + text,
  enable: (text) => HEAD + text,
  ports: inside('&sink', farEnd('source_out', 'device_in') + farEnd('sink_in', 'device_out')),
  port: inside('&source', farEnd('sink_in', 'device_out')),
  'sensor-csi2': sensorOnBus,
  'sensor-parallel': sensorOnBus,
  device: inside('&i2c'),
};

for (const [title, { prefix, body }] of Object.entries({ ...fileSnippets, ...nodeSnippets })) {
  test(`the snippet "${title}" checks clean and is in style`, async () => {
    const filled = body.join('\n').replace(/\$\{\d+:([^}]*)\}|\$0/g, '$1');
    await checkFindings((PLACES[prefix] ?? inside('/'))(filled) + SURROUNDINGS, { settings: { warningLevel: 1 } });
    const { support, file } = await openFixture(filled);
    assert.deepEqual(await support.format!({ file, start: 0, end: file.text.length }), []);
  });
}
