// An overlay of a Zephyr application, or a binding, in the small workspace of test/unit/zephyr/workspace.ts.
import { dedent } from '../unit/fixture';
import { KESTREL_OVERLAY, WORKSPACE, ZMK_CLONE } from '../unit/zephyr/workspace';
import type { Example, Examples } from './example';

const scaffold = (shown: string) => shown + WORKSPACE;
const file = (name: string, text: string): Example => ({ shown: `//- ${name}\n${dedent(text)}`, scaffold });
const overlay = (text: string) => file(KESTREL_OVERLAY, text);
const binding = (text: string) =>
  file('app/dts/bindings/acme,fan.yaml', `description: A fan\ncompatible: "acme,fan"\n${dedent(text)}`);
const sensor = (bus: string, name: string, compatible: string, address: string) =>
  overlay(`&${bus} {\n  status = "okay";\n  ${name} {\n    compatible = "${compatible}";\n    reg = <${address}>;\n  };\n};`);

export const ZEPHYR_EXAMPLES: Examples = {
  'entry-cells': overlay('&led0 {\n  gpios = <&gpio0 5«→ 0»>;\n};'),
  'unfit-provider': overlay('&led0 {\n  gpios = <«&i2c0→&gpio0» 5 0>;\n};'),
  'entry-names': overlay('&uart0 {\n  interrupt-names = "rx"«, "tx"→»;\n};'),
  'malformed-node': overlay('/ {\n  aliases {\n    «status_led→status-led» = &led0;\n  };\n};'),
  'dependency-cycle': overlay('&gpio0 {\n  «supply-gpios = <&expander 1 0>;→»\n};\n&expander {\n  supply-gpios = <&gpio0 2 0>;\n};'),
  'unlisted-vendor': overlay('/ {\n  fan {\n    compatible = "«windy→acme»,fan";\n  };\n};'),
  'address-unlike-reg': sensor('i2c0', 'sensor@«76→77»', 'acme,climate', '0x77'),
  'wrong-bus': sensor('«spi0→i2c0»', 'sensor@1', 'acme,light', '1'),
  'near-compatible': sensor('i2c0', 'sensor@76', 'acme,«climat→climate»', '0x76'),
  'no-board': file('app/«app→boards/kestrel».overlay', '&i2c0 {\n  status = "okay";\n};'),
  'overlay-name': file('app/boards/«osprey→osprey_a200_app».overlay', '&i2c0 {\n  status = "okay";\n};'),
  'zephyr-binding-shape': binding('properties:\n  blades:\n    type: «integer→int»'),
  'zephyr-binding-include': binding('include: «bsae→base».yaml'),
  'zephyr-binding-twice': file('app/dts/bindings/leds.yaml', 'description: LEDs\ncompatible: "«gpio-leds→acme,leds»"'),
  'zephyr-binding-key': binding('properties:\n  blades:\n    type: int\n    «requried→required»: true'),
  'zephyr-binding-tokens': binding('properties:\n  mode:\n    type: string\n    enum: ["low-noise", "«low_noise→fast»"]'),
  'missing-device': {
    shown: `
      //- app/src/main.c
      const struct device *bus = DEVICE_DT_GET(DT_NODELABEL(i2c0));
      //- ${KESTREL_OVERLAY}
      «→&i2c0 { status = "okay"; };»`,
    scaffold,
  },
  'keymap-name': {
    shown: `
      //- keys/config/pad.keymap
      #include <behaviors.dtsi>
      #include <dt-bindings/zmk/keys.h>
      / {
        keymap {
          compatible = "zmk,keymap";
          base { bindings = <&kp A &kp B &kp «ENTR→ENTER»>; };
        };
      };`,
    scaffold: (shown) => `${shown}//- keys/.git/HEAD\n${ZMK_CLONE}`,
  },
};
