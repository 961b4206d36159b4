# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-display.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 display controller

maintainers:
  - Acme <devicetree@example.com>

description:
  Reads frames from memory and sends their pixels to the DSI host.

properties:
  compatible:
    const: acme,ak100-display

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1

  clocks:
    description: The pixel clock.
    maxItems: 1

  port:
    $ref: /schemas/graph.yaml#/properties/port
    description: Output to the DSI host

required:
  - compatible
  - reg
  - interrupts
  - clocks
  - port

additionalProperties: false
