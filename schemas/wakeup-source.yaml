$id: http://devicetree.org/schemas/wakeup-source.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that wake the system

select: true

properties:
  wakeup-source:
    description: The device can wake the system from any sleep, or from the system idle states that are listed.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/flag
      - $ref: /schemas/types.yaml#/definitions/phandle-array
        items: { maxItems: 1 }

additionalProperties: true
