# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-intc.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 interrupt controller

maintainers:
  - Acme <devicetree@example.com>

properties:
  compatible:
    const: acme,ak100-intc

  reg:
    maxItems: 1

  interrupt-controller: true

  '#address-cells':
    const: 0

  '#interrupt-cells':
    description: The line, then its trigger from irq.h.
    const: 2

required:
  - compatible
  - reg
  - interrupt-controller
  - '#interrupt-cells'

additionalProperties: false
