$id: http://devicetree.org/schemas/opp/opp.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices with operating points

select: true

properties:
  operating-points-v2:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The table of the rates and voltages that the device can run at.
  required-opps:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: Operating points of other devices, mostly power domains, that must be reached first.
    minItems: 1
    maxItems: 8

additionalProperties: true
