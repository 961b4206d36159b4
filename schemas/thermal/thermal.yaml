$id: http://devicetree.org/schemas/thermal/thermal.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that watch thermal zones

select: true

properties:
  thermal-zones:
    description: The zones whose temperature matters to the device. Under the root, the node that holds all zones.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
      - type: object
  thermal-zone-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each of those zones is to the device.

dependentRequired:
  thermal-zone-names: [thermal-zones]

additionalProperties: true
