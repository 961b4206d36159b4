$id: http://devicetree.org/schemas/cpu.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: A CPU
description: One hardware thread that the operating system can run on.

allOf:
  - $ref: cache-controller.yaml#

properties:
  device_type:
    const: cpu
  compatible: true
  reg:
    description: The number by which the architecture knows this CPU.
  status:
    $ref: /schemas/types.yaml#/definitions/string
    description: A disabled CPU is at rest, and its enable-method starts it.
    enum: [okay, disabled, fail]

  enable-method:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: How the CPU is started, such as "psci" or "spin-table".
  cpu-release-addr:
    description: The address that a CPU in a spin table watches for its entry point.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/uint64
      - $ref: /schemas/types.yaml#/definitions/uint32
        deprecated: true

  clocks: true
  clock-names: true
  clock-frequency:
    description: The CPU's clock rate in hertz.
  timebase-frequency:
    description: How fast the time base counts, in hertz.
    minimum: 1
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/uint32
      - $ref: /schemas/types.yaml#/definitions/uint64
  cpu-supply: true
  operating-points-v2: true
  '#cooling-cells':
    description: The CPU can be slowed to cool it. The cells are the lowest and the highest cooling state.
    const: 2
  numa-node-id: true

  mmu-type:
    $ref: /schemas/types.yaml#/definitions/string
    description: The kind of memory management unit.
  tlb-split:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Instructions and data each have a TLB of their own.
  cache-op-block-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bytes that one cache instruction acts on.
  reservation-granule-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bytes that one load-reserved instruction covers.
  l2-cache:
    description: The second-level cache, as a child node. To refer to one, use next-level-cache.
    anyOf:
      - type: object
      - $ref: /schemas/types.yaml#/definitions/phandle
        deprecated: true

patternProperties:
  '^([id]-)?tlb-(size|sets)$':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number of entries or of sets in a TLB.
    minimum: 1

anyOf:
  - required: [reg]
  - required: [compatible]
  - required: [device_type]

dependentRequired:
  cpu-release-addr: [enable-method]
  i-tlb-sets: [tlb-split]
  i-tlb-size: [tlb-split]
  d-tlb-sets: [tlb-split]
  d-tlb-size: [tlb-split]

additionalProperties: true
