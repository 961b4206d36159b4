$id: http://devicetree.org/schemas/pinctrl/pinctrl-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Pin states of a device

select: true

properties:
  pinctrl-0:
    description: The pin configurations of the first state, which is usually "default".
  pinctrl-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: The name of each state in turn, such as "default" and "sleep".

patternProperties:
  '^pinctrl-\d+$':
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The pin configurations of the state with this number.

dependentRequired:
  pinctrl-names: [pinctrl-0]

additionalProperties: true
