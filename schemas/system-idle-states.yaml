$id: http://devicetree.org/schemas/system-idle-states.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Sleep states of the whole system

properties:
  $nodename:
    const: system-idle-states

patternProperties:
  '^system-[a-z0-9-]+$':
    description: A state that wakeup-source can name.
    type: object
    required: [compatible, idle-state-name]
    additionalProperties: false
    properties:
      compatible:
        const: system-idle-state
      idle-state-name:
        $ref: /schemas/types.yaml#/definitions/string
        description: How deep the sleep is.
        enum: [standby, mem, mem-mcu-active, mem-deep, off-wake, 'off']

additionalProperties: false
