# SPDX-License-Identifier: MIT
%YAML 1.2
---
$id: http://devicetree.org/schemas/acme,video-endpoint.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Endpoint of a serial video link

maintainers:
  - Acme <devicetree@example.com>

description:
  What the CSI-2 and DSI endpoints of Acme devices have in common. Each device
  narrows it.

allOf:
  - $ref: /schemas/graph.yaml#/$defs/endpoint-base

properties:
  bus-type:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The physical layer, 1 for C-PHY or 4 for D-PHY.
    enum: [1, 4]

  data-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The pin pair that carries each lane, in the order of the lanes.
    minItems: 1
    maxItems: 4
    items:
      minimum: 1
      maximum: 4

  link-frequencies:
    $ref: /schemas/types.yaml#/definitions/uint64-array
    description: The clock rates in Hz at which the board's link is reliable.

additionalProperties: true
