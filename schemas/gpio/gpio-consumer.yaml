$id: http://devicetree.org/schemas/gpio/gpio-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use GPIO lines

select:
  not:
    required: [gpio-hog]

properties:
  gpios:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      GPIO lines, each a controller followed by its #gpio-cells.
  gpio:
    description: The older spelling of gpios.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
      - type: object

patternProperties:
  # "vendor,nr-gpios" is a count.
  '(?<!,nr)-gpios?$':
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The GPIO lines with this function, each a controller followed by its #gpio-cells.

additionalProperties: true
