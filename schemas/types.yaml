$id: http://devicetree.org/schemas/types.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Types of property values
description: |
  A DTB stores only bytes, so a binding names one of these to say how a property is read. An "array" is a list of
  numbers, and a "matrix" a list of entries that each have several. typeSize is the width given with /bits/.

definitions:
  flag:
    description: A property that is true by being there, and has no value.
    type: boolean

  string:
    description: One string.
    items: { type: string }
    minItems: 1
    maxItems: 1
  string-array:
    description: Strings that all differ.
    $ref: '#/definitions/non-unique-string-array'
    uniqueItems: true
  non-unique-string-array:
    description: Strings, which may repeat.
    items: { type: string }
    minItems: 1

  phandle:
    description: One reference to a node, with no arguments.
    items:
      - items:
          - type: integer
  phandle-array:
    description: References to nodes, each followed by its arguments. A 0 stands for an entry that is left out.
    minItems: 1
    items:
      minItems: 1
      maxItems: 1024
      items:
        - type: integer
      additionalItems: { $ref: '#/definitions/uint32' }
  address:
    description: Addresses with their sizes, in as many cells as the parent bus uses.
    minItems: 1
    items: { $ref: '#/definitions/uint32-array', minItems: 1, maxItems: 5 }

  uint8: { type: integer, typeSize: 8, minimum: 0, maximum: 0xff }
  uint16: { type: integer, typeSize: 16, minimum: 0, maximum: 0xffff }
  uint32: { type: integer, typeSize: 32, minimum: 0, maximum: 0xffffffff }
  uint64: { type: integer, typeSize: 64, minimum: 0 }
  int8: { type: integer, typeSize: 8, minimum: -0x80, maximum: 0x7f }
  int16: { type: integer, typeSize: 16, minimum: -0x8000, maximum: 0x7fff }
  int32: { type: integer, minimum: -0x80000000, maximum: 0x7fffffff }
  int64: { type: integer, typeSize: 64 }

  uint8-array: { minItems: 1, items: { $ref: '#/definitions/uint8' } }
  uint16-array: { minItems: 1, items: { $ref: '#/definitions/uint16' } }
  uint32-array: { minItems: 1, items: { $ref: '#/definitions/uint32' } }
  uint64-array: { minItems: 1, items: { $ref: '#/definitions/uint64' } }
  int8-array: { minItems: 1, items: { $ref: '#/definitions/int8' } }
  int16-array: { minItems: 1, items: { $ref: '#/definitions/int16' } }
  int32-array: { minItems: 1, items: { $ref: '#/definitions/int32' } }
  int64-array: { minItems: 1, items: { $ref: '#/definitions/int64' } }

  uint8-matrix: { minItems: 1, items: { $ref: '#/definitions/uint8-array' } }
  uint16-matrix: { minItems: 1, items: { $ref: '#/definitions/uint16-array' } }
  uint32-matrix: { minItems: 1, items: { $ref: '#/definitions/uint32-array' } }
  uint64-matrix: { minItems: 1, items: { $ref: '#/definitions/uint64-array' } }
  int8-matrix: { minItems: 1, items: { $ref: '#/definitions/int8-array' } }
  int16-matrix: { minItems: 1, items: { $ref: '#/definitions/int16-array' } }
  int32-matrix: { minItems: 1, items: { $ref: '#/definitions/int32-array' } }
  int64-matrix: { minItems: 1, items: { $ref: '#/definitions/int64-array' } }
