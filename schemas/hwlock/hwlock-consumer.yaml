$id: http://devicetree.org/schemas/hwlock/hwlock-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use hardware locks

select: true

properties:
  hwlocks:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      Locks shared with other processors, each a bank followed by its #hwlock-cells.
  hwlock-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each lock guards.

dependentRequired:
  hwlock-names: [hwlocks]

additionalProperties: true
