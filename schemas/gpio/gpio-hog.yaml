$id: http://devicetree.org/schemas/gpio/gpio-hog.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: GPIO lines that are set once and for all

select:
  required: [gpio-hog]

properties:
  $nodename:
    pattern: '-hog(-\d+)?$'
  gpio-hog:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The parent controller claims these lines for itself as it starts.
  gpios:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: >-
      The lines, in the parent's #gpio-cells and with no reference before them.
  line-name:
    $ref: /schemas/types.yaml#/definitions/string
    description: The name under which the lines are claimed.
  input:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Make the lines inputs.
  output-low:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Drive the lines inactive.
  output-high:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Drive the lines active.

required: [gpios]

oneOf:
  - required: [input]
  - required: [output-low]
  - required: [output-high]

additionalProperties: false
