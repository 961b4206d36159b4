$id: http://devicetree.org/schemas/gpio/gpio.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: GPIO controllers

select: true

properties:
  gpio-controller:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The node provides GPIO lines.
  '#gpio-cells':
    description: How many cells choose a line. Most controllers have two, its number and its flags.
  ngpios:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many lines there are, where that is fewer than the registers have room for.
  gpio-line-names:
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    description: What each line is for on this board, from line 0 on. An empty string leaves a line unnamed.
  gpio-reserved-ranges:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: Lines that must not be touched.
    items:
      items:
        - description: The first line.
        - description: How many lines.
  gpio-ranges:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: Which pins of a pin controller the lines come out on.
    items:
      items:
        - description: The pin controller.
        - description: The first GPIO line.
        - description: The first pin.
        - description: How many lines.

dependentRequired:
  gpio-controller: ['#gpio-cells']
  ngpios: &controller [gpio-controller, '#gpio-cells']
  gpio-line-names: *controller
  gpio-reserved-ranges: *controller
  gpio-ranges: *controller

additionalProperties: true
