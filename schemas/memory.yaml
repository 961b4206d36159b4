$id: http://devicetree.org/schemas/memory.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Memory nodes

properties:
  $nodename:
    const: /

patternProperties:
  '^memory(@[0-9a-f]+)?$':
    description: RAM that the operating system may use. The boot loader often fills in its size.
    type: object
    required: [device_type, reg]
    additionalProperties: false
    properties:
      device_type:
        const: memory
      reg:
        description: The start and size of each bank.
        minItems: 1
        maxItems: 1024
      numa-node-id:
        $ref: /schemas/types.yaml#/definitions/uint32
        description: The NUMA node that this memory is local to.
      ecc-detection-bits:
        description: How many wrong bits in a word are noticed.
      ecc-correction-bits:
        description: How many wrong bits in a word are mended.

additionalProperties: true
