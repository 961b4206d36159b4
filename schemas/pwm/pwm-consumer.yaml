$id: http://devicetree.org/schemas/pwm/pwm-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use PWM outputs

select: true

properties:
  pwms:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The outputs, each a controller followed by its #pwm-cells, mostly the channel, the period in ns and flags.
  pwm-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each output drives.

dependentRequired:
  pwm-names: [pwms]

additionalProperties: true
