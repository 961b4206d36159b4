# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,cam500.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme CAM500 image sensor

maintainers:
  - Acme <devicetree@example.com>

description:
  A five-megapixel sensor that is set up over I2C and sends frames over one or
  two CSI-2 lanes.

properties:
  compatible:
    const: acme,cam500

  reg:
    description: The 7-bit I2C address, which is fixed.
    const: 0x36

  clocks:
    description: The 24 MHz reference clock.
    maxItems: 1

  avdd-supply:
    description: The 2.8 V analogue supply.

  reset-gpios:
    description: Holds the sensor in reset while asserted.
    maxItems: 1

  powerdown-gpios:
    description: Keeps the sensor in standby while asserted.
    maxItems: 1

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How the sensor is mounted, in degrees counter-clockwise.
    enum: [0, 90, 180, 270]

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    description: Output to a CSI-2 receiver
    unevaluatedProperties: false

    properties:
      endpoint:
        $ref: acme,video-endpoint.yaml#
        unevaluatedProperties: false

        properties:
          data-lanes:
            minItems: 1
            maxItems: 2

        required:
          - data-lanes
          - link-frequencies

required:
  - compatible
  - reg
  - clocks
  - avdd-supply
  - port

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        camera@36 {
            compatible = "acme,cam500";
            reg = <0x36>;
            clocks = <&oscillator>;
            avdd-supply = <&analogue_2v8>;
            reset-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;

            port {
                endpoint {
                    remote-endpoint = <&csi_in>;
                    data-lanes = <1 2>;
                    link-frequencies = /bits/ 64 <420000000>;
                };
            };
        };
    };
