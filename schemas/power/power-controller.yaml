$id: http://devicetree.org/schemas/power/power-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that can switch the system off

properties:
  system-power-controller:
    $ref: /schemas/types.yaml#/definitions/flag
    description: This is the device that cuts the board's power.

additionalProperties: true
