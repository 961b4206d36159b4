$id: http://devicetree.org/schemas/reserved-memory/reserved-memory.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: A region under /reserved-memory
description: Memory that is kept from general use. It has a fixed place, or a size for which a place is found at boot.

properties:
  reg:
    description: The fixed place of the region.
    maxItems: 1
  size:
    description: >-
      The bytes to find a place for, in the parent's #size-cells.
    $ref: '#/$defs/length'
  alignment:
    description: What the address of that place must be a multiple of.
    $ref: '#/$defs/length'
  alloc-ranges:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The addresses and sizes within which that place must lie.
  iommu-addresses:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: A device, with an address and a size in its own address space that belong to this region.
  no-map:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The operating system must not map the region, so that not even a speculative access reaches it.
  reusable:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The operating system may use the region, if it can give it back to its owner.

not:
  required: [no-map, reusable]

oneOf:
  - oneOf:
      - required: [reg]
      - required: [size]
  - required: [iommu-addresses]
    not:
      required: [reg]

additionalProperties: true

$defs:
  length:
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
