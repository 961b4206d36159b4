$id: http://devicetree.org/schemas/isa/isa-bus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: ISA and LPC buses

properties:
  $nodename:
    pattern: '^isa@'
  device_type:
    const: isa
  '#address-cells':
    description: The address space, then the address within it.
    const: 2
  '#size-cells':
    const: 1
  ranges: true

patternProperties:
  '@[mi]?[0-9a-f]{1,8}$':
    description: A device on the bus.
    type: object
    required: [reg]
    properties:
      reg:
        items:
          items:
            - description: 0 for memory, 1 for I/O ports.
              enum: [0, 1]
            - description: The address.
            - description: The size.

required: ['#address-cells', '#size-cells']

additionalProperties: true
