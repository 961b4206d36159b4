$id: http://devicetree.org/schemas/reset/reset.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Reset lines

select: true

properties:
  resets:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The lines that reset the device, each a controller followed by its #reset-cells.
  reset-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: The name of each reset input, in the order of resets.
  '#reset-cells':
    description: How many cells choose one of this controller's lines.
    maximum: 2

dependentRequired:
  reset-names: [resets]

additionalProperties: true
