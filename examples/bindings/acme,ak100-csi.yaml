# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,ak100-csi.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Acme AK100 CSI-2 receiver

maintainers:
  - Acme <devicetree@example.com>

description:
  Writes the frames of one camera to memory.

properties:
  compatible:
    const: acme,ak100-csi

  reg:
    maxItems: 1

  interrupts:
    maxItems: 1

  clocks:
    maxItems: 1

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    description: Input from the camera
    unevaluatedProperties: false

    properties:
      endpoint:
        $ref: acme,video-endpoint.yaml#
        unevaluatedProperties: false

        properties:
          bus-type:
            default: 4

        required:
          - data-lanes

required:
  - compatible
  - reg
  - interrupts
  - clocks
  - port

additionalProperties: false
