$id: http://devicetree.org/schemas/cache-controller.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: The geometry of a cache
description: For cache nodes, and for CPU nodes, which describe their own first-level caches.

properties:
  cache-level:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The cache's distance from the CPU. Level 1 is described in the CPU's own node.
    minimum: 2
    maximum: 32
  cache-unified:
    $ref: /schemas/types.yaml#/definitions/flag
    description: One cache holds both instructions and data.
  next-level-cache:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The cache behind this one.

patternProperties:
  '^([id]-)?cache-size$':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The capacity in bytes.
  '^([id]-)?cache-sets$':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of sets.
  '^([id]-)?cache-(line|block)-size$':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bytes in a line, or in the block that cache instructions act on.

dependentRequired:
  cache-level: [compatible]
  cache-line-size: [cache-unified]
  cache-block-size: [cache-unified]
  cache-sets: [cache-unified]
  cache-size: [cache-unified]

dependentSchemas:
  cache-unified:
    patternProperties:
      '^(i|d)-cache-': false

if:
  required: [device_type]
  properties:
    device_type:
      const: cpu
else:
  required: [cache-level]

additionalProperties: true
