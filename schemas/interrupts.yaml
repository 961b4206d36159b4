$id: http://devicetree.org/schemas/interrupts.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that raise interrupts

select: true

properties:
  interrupts:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: >-
      The device's interrupts, each in as many cells as the interrupt parent's #interrupt-cells.
  interrupt-parent:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The controller that the interrupts go to. It is inherited from the nodes above.
  interrupts-extended:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The device's interrupts, each with its own controller. It takes the place of interrupts.
  interrupt-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: A name for each interrupt, in the same order.

dependentSchemas:
  interrupt-names:
    oneOf:
      - required: [interrupts]
      - required: [interrupts-extended]

additionalProperties: true
