$id: http://devicetree.org/schemas/gpio/gpio-nexus-node.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Connectors that pass GPIO lines on

select: true

properties:
  gpio-map:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: For each line of the connector, its cells here, then the real controller and its cells there.
  gpio-map-mask:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The bits of a line's cells that are looked up in gpio-map.
  gpio-map-pass-thru:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The bits that are handed on to the real controller as they are.

dependentRequired:
  gpio-map-mask: [gpio-map]
  gpio-map-pass-thru: [gpio-map]
  gpio-map: ['#gpio-cells']

additionalProperties: true
