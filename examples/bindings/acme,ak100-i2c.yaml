# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-i2c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 I2C controller

maintainers:
  - Acme <devicetree@example.com>

allOf:
  - $ref: /schemas/i2c/i2c-controller.yaml#

properties:
  compatible:
    const: acme,ak100-i2c

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1

  clocks:
    maxItems: 1

  clock-frequency:
    description: The speed of the bus in Hz.
    enum: [100000, 400000]
    default: 100000

required:
  - compatible
  - reg
  - interrupts
  - clocks

unevaluatedProperties: false
