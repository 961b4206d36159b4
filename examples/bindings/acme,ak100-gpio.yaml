# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 GPIO controller

maintainers:
  - Acme <devicetree@example.com>

properties:
  compatible:
    const: acme,ak100-gpio

  reg:
    maxItems: 1

  gpio-controller: true

  '#gpio-cells':
    description: The pin, then its polarity from gpio.h.
    const: 2

required:
  - compatible
  - reg
  - gpio-controller
  - '#gpio-cells'

additionalProperties: false
