$id: http://devicetree.org/schemas/msi-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that signal interrupts by message

select: true

properties:
  msi-parent:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The controllers that take the messages, each with the device's number if it needs one.
    items: { minItems: 1, maxItems: 2 }

additionalProperties: true
