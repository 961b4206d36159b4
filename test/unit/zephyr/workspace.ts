// A west workspace in miniature, in the syntax of ../fixture.ts: Zephyr with two boards, a module and an application.
import { dedent } from '../fixture';

export const KESTREL_OVERLAY = 'app/boards/kestrel.overlay';

const device = (compatible: string, ...lines: string[]) =>
  [`description: The ${compatible} device`, `compatible: "${compatible}"`, ...lines].join('\n');

const BINDINGS = {
  'base/base.yaml': dedent(`
    properties:
      status: { type: string }
      compatible: { type: string-array, required: true }
      reg: { type: array }
      reg-names: { type: string-array }
      interrupts: { type: array }
      interrupt-names: { type: string-array }
      supply-gpios: { type: phandle-array }
      pinctrl-0: { type: phandles }
      pinctrl-1: { type: phandles }
      pinctrl-names: { type: string-array }`),
  'i2c-device.yaml': 'include: base.yaml\non-bus: i2c\nproperties:\n  reg: { required: true }',
  'spi-device.yaml': dedent(`
    include: base.yaml
    on-bus: spi
    properties:
      reg: { required: true }
      spi-max-frequency: { type: int, required: true }`),
  'acme,intc.yaml': device('acme,intc', 'include: base.yaml', 'interrupt-cells: [irq, priority]'),
  'acme,gpio.yaml': device('acme,gpio', 'include: base.yaml', 'gpio-cells: [pin, flags]'),
  'acme,i2c.yaml': device('acme,i2c', 'include: base.yaml', 'bus: i2c'),
  'acme,spi.yaml': device('acme,spi', 'include: base.yaml', 'bus: spi'),
  'acme,uart.yaml': device(
    'acme,uart',
    dedent(`
      include: base.yaml
      properties:
        current-speed: { type: int, required: true, description: The rate in baud. }
        parity: { type: string, enum: [none, odd, even], default: none }
        data-bits: { type: int, const: 8 }
        hw-flow-control: { type: boolean }
        legacy-mode: { type: boolean, deprecated: true }`),
  ),
  'acme,climate-i2c.yaml': device('acme,climate', 'include: i2c-device.yaml'),
  'acme,climate-spi.yaml': device('acme,climate', 'include: spi-device.yaml'),
  'acme,light.yaml': device('acme,light', 'include: i2c-device.yaml'),
  'gpio-leds.yaml': device(
    'gpio-leds',
    dedent(`
      child-binding:
        properties:
          gpios: { type: phandle-array, required: true }
          label: { type: string }`),
  ),
  'vendor-prefixes.txt': 'acme\tAcme\nzmk\tZMK',
};

export const ZEPHYR = `${Object.entries(BINDINGS)
  .map(([name, text]) => `//- zephyr/dts/bindings/${name}\n${text}\n`)
  .join('')}${dedent(`
  //- zephyr/Kconfig.zephyr
  //- zephyr/west.yml
  manifest:
    projects:
      - { name: hal_acme, path: modules/acme }
  //- zephyr/include/zephyr/dt-bindings/gpio/gpio.h
  #define GPIO_ACTIVE_HIGH 0
  #define GPIO_ACTIVE_LOW 1
  //- zephyr/soc/acme/soc.yml
  socs:
    - name: a100
    - name: a200
      cpuclusters: [{ name: app }]
  //- zephyr/dts/arm/acme/a100.dtsi
  #include <zephyr/dt-bindings/gpio/gpio.h>
  #include <acme-irqs.h>
  / {
    #address-cells = <1>;
    #size-cells = <1>;
    interrupt-parent = <&intc>;
    intc: intc { compatible = "acme,intc"; interrupt-controller; #interrupt-cells = <2>; #address-cells = <0>; };
    gpio0: gpio@1000 { compatible = "acme,gpio"; reg = <0x1000 0x100>; gpio-controller; #gpio-cells = <2>; };
    uart0: uart@2000 { compatible = "acme,uart"; reg = <0x2000 0x100>; interrupts = <UART_IRQ 1>; status = "disabled"; };
    i2c0: i2c@3000 { compatible = "acme,i2c"; reg = <0x3000 0x100>; #address-cells = <1>; #size-cells = <0>; status = "disabled"; };
    spi0: spi@4000 { compatible = "acme,spi"; reg = <0x4000 0x100>; #address-cells = <1>; #size-cells = <0>; };
    expander: gpio@5000 { compatible = "acme,gpio"; reg = <0x5000 0x100>; gpio-controller; #gpio-cells = <2>; };
  };
  //- zephyr/boards/acme/kestrel/board.yml
  board:
    name: kestrel
    socs: [{ name: a100 }]
    revision:
      format: major.minor.patch
      default: 2.0.0
      revisions: [{ name: 1.0.0 }, { name: 2.0.0 }]
  //- zephyr/boards/acme/kestrel/kestrel.dts
  /dts-v1/;
  #include <acme/a100.dtsi>
  / {
    chosen { zephyr,console = &uart0; };
    aliases { status-light = &led0; };
    leds { compatible = "gpio-leds"; led0: led-0 { gpios = <&gpio0 13 GPIO_ACTIVE_LOW>; }; };
    header: connector {
      #gpio-cells = <2>;
      gpio-map-mask = <0xffffffff 0>;
      gpio-map-pass-thru = <0 0x3f>;
      gpio-map = <0 0 &gpio0 20 0>, <1 0 &gpio0 21 0>;
    };
  };
  //- zephyr/boards/acme/kestrel/kestrel_2_0_0.overlay
  / { second_edition: second-edition { }; };
  //- zephyr/boards/acme/osprey/board.yml
  board:
    name: osprey
    socs:
      - name: a100
      - name: a200
        variants: [{ name: ns, cpucluster: app }]
  //- zephyr/boards/acme/osprey/osprey_a200_app.dts
  /dts-v1/;
  #include <acme/a100.dtsi>
  //- zephyr/boards/shields/weather/Kconfig.shield
  //- zephyr/boards/shields/weather/weather.overlay
  &i2c0 { weather: sensor@70 { compatible = "acme,climate"; reg = <0x70>; }; };
  //- modules/acme/zephyr/module.yml
  build: { settings: { dts_root: . } }
  //- modules/acme/dts/acme-irqs.h
  #define UART_IRQ 7`)}`;

export const WORKSPACE = `${ZEPHYR}//- .west/config\n[manifest]\npath = zephyr\n//- app/prj.conf\n//- app/CMakeLists.txt\ntarget_sources(app PRIVATE src/main.c)\n`;

/** A clone of ZMK, with a keyboard of three keys. */
export const ZMK_CLONE = dedent(`
  //- zmk/app/prj.conf
  //- zmk/app/west.yml
  //- zmk/app/include/dt-bindings/zmk/keys.h
  #define A 0x70004
  #define B 0x70005
  #define TAB 0x7002b
  #define ENTER 0x70028
  #define LS(key) (0x2000000 | (key))
  //- zmk/app/dts/behaviors.dtsi
  / {
    behaviors {
      kp: key_press { compatible = "zmk,behavior-key-press"; #binding-cells = <1>; };
      mo: momentary { compatible = "zmk,behavior-momentary-layer"; #binding-cells = <1>; };
      trans: transparent { compatible = "zmk,behavior-transparent"; #binding-cells = <0>; };
      /omit-if-no-ref/ lt: layer_tap { compatible = "zmk,behavior-hold-tap"; #binding-cells = <2>; bindings = <&mo>, <&kp>; };
    };
  };
  //- zmk/app/dts/bindings/zmk,keymap.yaml
  description: The layers
  compatible: "zmk,keymap"
  child-binding: { properties: { bindings: { type: phandle-array, required: true } } }
  //- zmk/app/dts/bindings/key-press.yaml
  { description: A key, binding-cells: [param1],
  compatible: "zmk,behavior-key-press" }
  //- zmk/app/dts/bindings/momentary.yaml
  { description: A layer, binding-cells: [param1],
  compatible: "zmk,behavior-momentary-layer" }
  //- zmk/app/dts/bindings/transparent.yaml
  { description: The key below,
  compatible: "zmk,behavior-transparent" }
  //- zmk/app/dts/bindings/hold-tap.yaml
  { description: Two in one, binding-cells: [param1, param2],
  compatible: "zmk,behavior-hold-tap" }
  //- zmk/app/boards/shields/pad/Kconfig.shield
  //- zmk/app/boards/shields/pad/pad_left.overlay
  / {
    chosen { zmk,physical-layout = &layout; };
    layout: layout { compatible = "zmk,physical-layout"; transform = <&transform>; };
    transform: transform { map = <0 1 2>; };
  };`);
