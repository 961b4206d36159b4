# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-clocks.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 clock controller

maintainers:
  - Acme <devicetree@example.com>

properties:
  compatible:
    const: acme,ak100-clocks

  reg:
    maxItems: 1

  '#clock-cells':
    description: An output from dt-bindings/clock/acme,ak100.h.
    const: 1

required:
  - compatible
  - reg
  - '#clock-cells'

additionalProperties: false
