$id: http://devicetree.org/schemas/interrupt-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Interrupt controllers

properties:
  $nodename:
    pattern: '^interrupt-controller(@[0-9a-f,]+)?$'
  interrupt-controller:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The node receives interrupts.
  '#interrupt-cells':
    description: How many cells name one of this node's interrupts.
  '#address-cells': true
  interrupt-map:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: |
      Where each child's interrupt is routed. An entry is the child's address and interrupt, then a controller with
      its own address and interrupt.
  interrupt-map-mask:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The bits of the child's address and interrupt that are looked up in interrupt-map.
  wakeup-parent:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The controller that watches for these interrupts while the system sleeps.

dependentRequired:
  interrupt-controller: ['#interrupt-cells']
  interrupt-map: ['#interrupt-cells']
  interrupt-map-mask: [interrupt-map]

dependentSchemas:
  '#interrupt-cells':
    anyOf:
      - required: [interrupt-controller]
      - required: [interrupt-map]

additionalProperties: true
