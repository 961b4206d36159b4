# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,lcd700.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme LCD700 seven-inch DSI panel

maintainers:
  - Acme <devicetree@example.com>

properties:
  compatible:
    const: acme,lcd700

  reg:
    description: The DSI virtual channel.
    maxItems: 1

  power-supply:
    description: The supply of the panel and its backlight.

  reset-gpios:
    description: Holds the panel in reset while asserted.
    maxItems: 1

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: Input from a DSI host

required:
  - compatible
  - reg
  - power-supply
  - port

additionalProperties: false
