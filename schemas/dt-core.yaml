$id: http://devicetree.org/schemas/dt-core.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: What holds for every node

select: true

properties:
  $nodename:
    $ref: /schemas/types.yaml#/definitions/string
  compatible:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: |
      The programming models that the device follows, from the most particular to the most general, each in the
      form "vendor,device". Software takes the first that it knows.
    items:
      pattern: '^[a-zA-Z0-9][a-zA-Z0-9+,./_-]+$'
  status:
    description: Whether the device is there to be used. A node with no status is okay.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/string
        oneOf:
          - const: okay
            description: The device works and may be used.
          - const: disabled
            description: Not usable as it stands, as when nothing is wired to it. A board may turn it on.
          - const: reserved
            description: It works, but belongs to other software, such as the firmware.
          - const: fail
            description: It is broken, and won't work without repair.
          - const: fail-needs-probe
            description: One of several parts that may be fitted. Software must find out which is.
      - type: object
  secure-status:
    $ref: /schemas/types.yaml#/definitions/string
    description: The status as the secure world sees it, where that differs.
    enum: [okay, disabled, reserved, fail]
  phandle:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The number by which other nodes refer to this one. The compiler makes it from a label.
  label:
    $ref: /schemas/types.yaml#/definitions/string
    description: A name for people, such as the one printed on the case or the board.
  firmware-name:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: The files that are loaded into the device.
  dma-coherent:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The device's DMA keeps the CPU's caches up to date by itself.
  dma-noncoherent:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Software must clean and invalidate caches around the device's DMA.
  '#daisy-chained-devices':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many devices of this kind are chained behind the one connection.
    default: 1
  cpu:
    description: The CPU that this node belongs to.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle
      - type: object
  cpus:
    description: The CPUs that this node belongs to.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle-array
        items: { maxItems: 1 }
      - type: object

patternProperties:
  '-names$':
    $ref: /schemas/types.yaml#/definitions/non-unique-string-array
    description: A name for each entry of the matching list, in the same order.
  '-supply$':
    description: The regulator that feeds this input.
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/phandle
      - type: object
  '^#.*-cells$':
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many cells follow a reference to this node.
    maximum: 8

  # The forms of name that exist. Anything else is refused below.
  '^#[a-zA-Z0-9+,._-]{0,63}$':
    $ref: /schemas/types.yaml#/definitions/uint32
  '^[a-zA-Z0-9][a-zA-Z0-9#+,._-]{0,63}$':
    type: [array, boolean, integer, object]
  '^[a-zA-Z0-9][a-zA-Z0-9+,._-]{0,63}@(?!,)(?!.*,,)[0-9a-fA-F,]+(?<!,)$':
    type: object

additionalProperties: false
