// A small SoC with its headers and bindings, for the tests beside this file.
import { dedent, openFixture } from '../fixture';

export const SOC = dedent(`
  //- soc.dtsi
  #include <dt-bindings/clock/acme,clocks.h>
  / {
    #address-cells = <1>;
    #size-cells = <1>;
    interrupt-parent = <&intc>;
    vcc: regulator-1 { compatible = "acme,ldo"; regulator-name = "vcc"; };
    soc {
      #address-cells = <1>;
      #size-cells = <1>;
      ranges = <0 0x40000000 0x100000>;
      intc: interrupt-controller { interrupt-controller; #interrupt-cells = <2>; };
      clocks: clock-controller { compatible = "acme,clocks"; #clock-cells = <1>; };
      tlmm: pinctrl { gpio-controller; #gpio-cells = <2>; };
      i2c: i2c@1000 {
        reg = <0x1000 0x400>;
        clocks = <&clocks CLK_BUS>;
        #address-cells = <1>;
        #size-cells = <0>;
        status = "disabled";
      };
      csi: csi { port { csi_in: endpoint { }; }; };
      isp: isp { ports { port@0 { endpoint { }; }; port@1 { reg = <1>; }; }; };
    };
  };
  //- include/dt-bindings/clock/acme,clocks.h
  #define CLK_BUS 3
  #define CLK_CAMERA 4
  #define DIVIDED(parent, by) ((parent) * 16 + (by))
  //- include/dt-bindings/gpio/gpio.h
  #define GPIO_ACTIVE_HIGH 0
  #define GPIO_ACTIVE_LOW 1
  //- bindings/acme,cam.yaml
  $id: http://devicetree.org/schemas/acme,cam.yaml#
  title: Acme *camera*
  properties:
    compatible:
      oneOf:
        - const: acme,cam
        - items:
            - const: acme,cam2
            - const: acme,cam
    reg: { const: 0x36 }
    acme,mode:
      $ref: /schemas/types.yaml#/definitions/string
      description: How <b>fast</b> it runs.
      enum: [slow, fast]
    acme,rates: { $ref: '/schemas/types.yaml#/definitions/uint64-array' }
    acme,flip: { type: boolean }
    acme,gain: { $ref: '/schemas/types.yaml#/definitions/uint32', enum: [2, 4] }
    clocks:
      items:
        - description: Register access
        - description: Pixel output
    clock-names:
      items:
        - const: bus
        - const: pixel
    reset-gpios: { maxItems: 1 }
    vdd-supply: true
    port: { $ref: '/schemas/graph.yaml#/properties/port' }
  required: [compatible, reg, vdd-supply, port]
  additionalProperties: false
  examples:
    - |
      camera@36 { compatible = "acme,cam"; };
`);

/** `text` follows the board's includes, so its first line is line 3 of board.dts. */
export function openBoard(text: string, settings?: Parameters<typeof openFixture>[1]) {
  return openFixture(`//- board.dts\n/dts-v1/;\n#include "soc.dtsi"\n${dedent(text)}${SOC}`, settings);
}

export function inCamera(text: string) {
  return `&i2c {\n\tcam: camera@36 {\n\t\tcompatible = "acme,cam";\n\t\t${text}\n\t};\n};`;
}
