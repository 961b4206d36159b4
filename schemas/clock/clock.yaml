$id: http://devicetree.org/schemas/clock/clock.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Clocks

select: true

properties:
  # A device that uses clocks
  clocks:
    description: >-
      The clocks that feed the device, each a provider followed by its #clock-cells.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
      - type: object
  clock-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: The name of each clock input, in the order of clocks.
  clock-ranges:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Children may use this node's clocks by name.
  clock-frequency:
    description: A clock rate in hertz. On a bus controller, it is that of the bus.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
  bus-frequency:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The rate of the bus clock in hertz.

  # Settings made before the device's driver starts
  assigned-clocks:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The clocks whose parent or rate is set.
  assigned-clock-parents:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The parent for each assigned clock, or 0 to leave it.
  assigned-clock-rates:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The rate in hertz for each assigned clock, or 0 to leave it.
  assigned-clock-rates-u64:
    $ref: /schemas/types.yaml#/definitions/uint64-array
    description: The same for rates that need 64 bits.
  assigned-clock-sscs:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: The spread spectrum for each assigned clock.
    items:
      items:
        - description: The rate of modulation in hertz.
        - description: The depth, in hundredths of a percent.
        - description: The method, where 0 is none.
          maximum: 3

  # A device that provides clocks
  '#clock-cells':
    description: How many cells choose one of this node's clocks. It is 0 where there is only one.
  clock-output-names:
    description: A name for each clock that this node provides.
  clock-indices:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The number of each output name, where the numbers have gaps.
  protected-clocks:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: Clocks that the firmware owns, and that must not be touched.

dependentRequired:
  clock-names: [clocks]
  clock-ranges: [clocks]
  assigned-clock-parents: [assigned-clocks]
  assigned-clock-rates: [assigned-clocks]
  assigned-clock-rates-u64: [assigned-clocks]
  assigned-clock-sscs: [assigned-clocks]
  clock-output-names: ['#clock-cells']
  protected-clocks: ['#clock-cells']
  clock-indices: [clock-output-names]

dependentSchemas:
  assigned-clocks:
    anyOf:
      - required: [clocks]
      - required: ['#clock-cells']

additionalProperties: true
