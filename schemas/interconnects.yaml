$id: http://devicetree.org/schemas/interconnects.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that ask for bandwidth

select: true

properties:
  interconnects:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The paths that the device's data takes, each a source and a destination with their #interconnect-cells.
  interconnect-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each path is for. "dma-mem" is the way to main memory.

dependentRequired:
  interconnect-names: [interconnects]

additionalProperties: true
