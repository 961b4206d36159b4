# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-dsi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 DSI host

maintainers:
  - Acme <devicetree@example.com>

description:
  Serialises pixels for a panel, which is a child of this node.

properties:
  compatible:
    const: acme,ak100-dsi

  reg:
    maxItems: 1

  clocks:
    items:
      - description: The register clock
      - description: The pixel clock

  clock-names:
    items:
      - const: bus
      - const: pixel

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

  ports:
    $ref: /schemas/graph.yaml#/properties/ports

    properties:
      port@0:
        $ref: /schemas/graph.yaml#/properties/port
        description: Input from the display controller

      port@1:
        $ref: /schemas/graph.yaml#/$defs/port-base
        description: Output to the panel
        unevaluatedProperties: false

        properties:
          endpoint:
            $ref: acme,video-endpoint.yaml#
            unevaluatedProperties: false

            properties:
              data-lanes:
                minItems: 2
                maxItems: 4

    required:
      - port@0
      - port@1

patternProperties:
  '^panel@[0-3]$':
    description: A panel on one of the four virtual channels.
    type: object

required:
  - compatible
  - reg
  - clocks
  - clock-names
  - ports

additionalProperties: false
