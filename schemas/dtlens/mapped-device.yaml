$id: http://devicetree.org/schemas/dtlens/mapped-device.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: A node with a unit address on a memory bus
description: It has registers at that address, or it is a bus whose window starts there.

type: object

properties:
  reg:
    minItems: 1
    maxItems: 1024
    items: { minItems: 2, maxItems: 4 }
  ranges:
    anyOf:
      - minItems: 1
        maxItems: 1024
        items: { minItems: 3, maxItems: 7 }
      - type: boolean

anyOf:
  - required: [reg]
  - required: [ranges]

additionalProperties: true
