$id: http://devicetree.org/schemas/sdram/sdram-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that depend on a DRAM channel

select: true

properties:
  memory-channel:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The channel that the device drives or uses.

additionalProperties: true
