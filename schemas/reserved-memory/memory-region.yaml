$id: http://devicetree.org/schemas/reserved-memory/memory-region.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use reserved memory

select: true

properties:
  memory-region:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The children of /reserved-memory that belong to the device.
  memory-region-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each of those regions is for.

additionalProperties: true
