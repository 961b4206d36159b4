$id: http://devicetree.org/schemas/trigger/trigger-source.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Triggers

select: true

properties:
  trigger-sources:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: What sets the device off, such as the USB ports whose activity an LED shows.
  '#trigger-source-cells':
    description: How many cells choose one of this node's triggers.

additionalProperties: true
