import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { checkFindings, dedent, openFixture } from '../fixture';
import { KESTREL_OVERLAY, WORKSPACE } from './workspace';

async function at(name: string, text: string, more = '') {
  const { support, file, offset, nameOf } = await openFixture(`//- ${name}\n${dedent(text)}${more}${WORKSPACE}`);
  return {
    labels: async () => (await support.completion!(file, offset)).items.map(({ label }) => label),
    hover: async () => (await support.hover!(file, offset))?.markdown ?? '',
    jump: async () => (await support.definition!(file, offset)).map(({ span }) => nameOf(span)),
    cells: async () => (await support.signature!(file, offset))?.parameters.map(({ label }) => label),
  };
}

const inOverlay = (text: string) => at(KESTREL_OVERLAY, text);
const FAN = 'app/dts/bindings/acme,fan.yaml';
const inBinding = (text: string) => at(FAN, `description: A fan\ncompatible: "acme,fan"\n${dedent(text)}`);
const UART_ON = `//- ${KESTREL_OVERLAY}\n&uart0 { status = "okay"; current-speed = <9600>; };\n`;
const inC = (text: string) => at('app/src/main.c', text, UART_ON);

test("an overlay completes the binding's properties, required first, and their values", async () => {
  assert.equal((await (await inOverlay('&uart0 {\n  $0\n};')).labels())[0], 'current-speed');
  assert.deepEqual((await (await inOverlay('&uart0 { parity = "$0"; };')).labels()).sort(), ['even', 'none', 'odd']);
  assert.deepEqual(await (await inOverlay('&i2c0 { a { compatible = "acme,cl$0"; }; };')).labels(), ['acme,climate']);
});

test("hovers and signatures have the binding's words and its names of cells", async () => {
  assert.match(
    await (await inOverlay('&uart0 { current-$0speed = <9600>; };')).hover(),
    /`int` · required[^]*The rate in baud/,
  );
  assert.match(await (await inOverlay('&uart0 { interrupts = <5 $01>; };')).hover(), /priority of &intc/);
  assert.deepEqual(await (await inOverlay('&led0 { gpios = <&gpio0 $0>; };')).cells(), ['&gpio0', 'pin', 'flags']);
});

test('a compatible string leads to the binding for the bus that its node is on', async () => {
  for (const bus of ['i2c', 'spi']) {
    const { jump } = await inOverlay(`&${bus}0 { a@1 { compatible = "acme,$0climate"; }; };`);
    assert.deepEqual(await jump(), [`zephyr/dts/bindings/acme,climate-${bus}.yaml`]);
  }
});

test('a binding completes keys, types, includes and included properties', async () => {
  assert.ok((await (await inBinding('on$0')).labels()).includes('on-bus'));
  assert.ok((await (await inBinding('properties:\n  a:\n    type: $0')).labels()).includes('phandle-array'));
  assert.ok(
    (await (await inBinding('child-binding:\n  properties:\n    a:\n      re$0')).labels()).includes('required'),
  );
  assert.ok((await (await inBinding('include: [base.yaml, $0]')).labels()).includes('i2c-device.yaml'));
  assert.ok(
    (await (await inBinding('include: spi-device.yaml\nproperties:\n  spi$0')).labels()).includes('spi-max-frequency'),
  );
});

test('a binding jumps to its includes, and through them to a property', async () => {
  assert.deepEqual(await (await inBinding('include:\n  - name: i2c-$0device.yaml')).jump(), [
    'zephyr/dts/bindings/i2c-device.yaml',
  ]);
  const property = await inBinding('include: i2c-device.yaml\nproperties:\n  inter$0rupts:\n    required: true');
  assert.deepEqual(await property.jump(), ['zephyr/dts/bindings/base/base.yaml']);
  assert.match(await property.hover(), /`array` · required/);
});

test('a binding may not contradict its includes, and a filter takes a property away', () =>
  checkFindings(
    dedent(`
      //- ${FAN}
      description: A fan
      compatible: "acme,fan"
      include:
        - name: spi-device.yaml
          property-blocklist: [interrupts]
      properties:
        interrupts: { type: string }
        reg: { required: false }
        //     ^^^^^^^^ error: can't be made optional
        spi-max-frequency: { type: string }
        //                   ^^^^ error: is "int" in an included binding
        quiet: { type: boolean, default: yes }
        //                      ^^^^^^^ error: can't have a default
        motor: { type: phandle-array }
        //       ^^^^ error: must end in s
        blades: { default: 3 }
        // <----- error: needs a type`) + WORKSPACE,
  ));

test('a binding that includes itself is an error and no hang', async () => {
  const { findings } = await openFixture(
    `//- ${FAN}\ninclude: acme,fan.yaml\nchild-binding:\n  include: acme,fan.yaml\n${WORKSPACE}`,
  );
  assert.match(findings.map(({ message }) => message).join(), /includes itself/);
});

test('an unsaved edit of a binding shows in the overlay', async () => {
  const { service, support, file, root, files } = await openFixture(
    `//- ${KESTREL_OVERLAY}\n&uart0 { colour; };\n${WORKSPACE}`,
  );
  const name = 'zephyr/dts/bindings/acme,uart.yaml';
  assert.equal((await support.diagnostics(file)).length, 1);
  service.workspace.open(join(root, name), `${files.get(name)}  colour: { type: boolean }\n`);
  assert.deepEqual(await support.diagnostics(file), []);
});

test('C completes labels, aliases, chosen nodes, paths and properties, and nothing else', async () => {
  assert.ok((await (await inC('x = DT_NODELABEL(ua$0);')).labels()).includes('uart0'));
  assert.deepEqual(await (await inC('x = DT_ALIAS($0);')).labels(), ['status_light']);
  assert.deepEqual(await (await inC('x = DT_CHOSEN($0')).labels(), ['zephyr_console']);
  assert.deepEqual(await (await inC('x = DT_PATH(leds, $0);')).labels(), ['led_0']);
  const properties = await (await inC('#define UART DT_CHOSEN(zephyr_console)\nx = DT_PROP(UART, $0);')).labels();
  assert.ok(
    ['current_speed', 'parity', 'hw_flow_control'].every((name) => properties.includes(name)),
    properties.join(),
  );
  assert.deepEqual(await (await inC('x = DT_ROOT; printk($0);')).labels(), []);
});

test('C has a hover and a jump for a node and a property', async () => {
  const alias = await inC('x = DT_ALIAS(status_$0light);');
  assert.deepEqual(await alias.jump(), ['zephyr/boards/acme/kestrel/kestrel.dts']);
  assert.match(await alias.hover(), /`\/leds\/led-0`[^]*On `kestrel\/a100`/);
  const property = await inC('x = DT_PROP(DT_PATH(uart_2000), current_$0speed);');
  assert.deepEqual(await property.jump(), [KESTREL_OVERLAY]);
  assert.match(await property.hover(), /<9600>/);
  assert.equal(await (await inC('x = DT_ROOT; pri$0ntk(1);')).hover(), '');
});

test('a device from a missing or disabled node is underlined, unless the code allows for that', () =>
  checkFindings(
    dedent(`
      //- app/src/main.c
      #define LED DT_ALIAS(status_lihgt)
      struct gpio_dt_spec led = GPIO_DT_SPEC_GET(LED, gpios);
      //                                         ^^^ error: has no alias status_lihgt, so this device doesn't exist; did you mean status_light?
      void *a = DEVICE_DT_GET(DT_NODELABEL(i2c0)), *b = DEVICE_DT_GET(DT_NODELABEL(uart0));
      //                      ^^^^^^^^^^^^^^^^^^ error: &i2c0 is disabled on kestrel/a100
      void *c = DEVICE_DT_GET_OR_NULL(DT_NODELABEL(i2c0)), *d = DEVICE_DT_GET(DT_NODELABEL(FROM_HEADER));
      void *e = COND_CODE_1(X, (DEVICE_DT_GET(DT_NODELABEL(i2c0))), (0)); /* DEVICE_DT_GET(DT_ALIAS(no)) */
      #if DT_NODE_EXISTS(DT_NODELABEL(i2c9))
      void *f = DEVICE_DT_GET(DT_NODELABEL(i2c9));
      #endif
      #define LATER DEVICE_DT_GET(DT_NODELABEL(i2c9))`) +
      UART_ON +
      WORKSPACE,
  ));

test('C is not judged where the target is open, or the file is not in every build', async () => {
  const code = 'void *a = DEVICE_DT_GET(DT_NODELABEL(i2c0));\n';
  for (const source of [
    `//- app/src/main.c\n${code}//- app/boards/osprey_a200_app.overlay\n`,
    `//- app/src/optional.c\n${code}`,
  ])
    assert.deepEqual((await openFixture(source + UART_ON + WORKSPACE)).findings, []);
});
