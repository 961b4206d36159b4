$id: http://devicetree.org/schemas/pci/pci-bus-common.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: What host bridges and PCI-to-PCI bridges share
description: |
  A PCI address has three cells. The first holds flags and the kind of space: 0x01000000 for I/O, 0x02000000 for
  32-bit and 0x03000000 for 64-bit memory, with 0x40000000 for prefetchable and 0x80000000 for not relocatable.

properties:
  $nodename:
    pattern: '^pcie?@'
  device_type:
    const: pci
  '#address-cells':
    const: 3
  '#size-cells':
    const: 2
  bus-range:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: The first and the last bus number behind the bridge.
    minItems: 2
    maxItems: 2
    items:
      maximum: 0xff

  ranges:
    description: The windows through which the CPU reaches the bus.
    anyOf:
      - minItems: 1
        maxItems: 32
        items:
          minItems: 5
          maxItems: 8
          items:
            - enum:
                - 0x01000000
                - 0x81000000
                - 0x02000000
                - 0x42000000
                - 0x82000000
                - 0xc2000000
                - 0x03000000
                - 0x43000000
                - 0x83000000
                - 0xc3000000
      - type: boolean
  dma-ranges:
    description: The windows through which devices on the bus reach memory.
    anyOf:
      - minItems: 1
        maxItems: 32
        items:
          minItems: 5
          maxItems: 8
          items:
            - enum: [0x02000000, 0x42000000, 0x03000000, 0x43000000]
      - type: boolean

  '#interrupt-cells':
    description: The one cell is the pin, from 1 for INTA to 4 for INTD.
    const: 1
  interrupt-map: true
  interrupt-map-mask:
    items:
      - description: The bits of the device and function numbers that matter.
        maximum: 0xff00
      - const: 0
      - const: 0
      - description: The bits of the pin that matter.
        maximum: 7

  num-lanes:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How many lanes the link has.
    enum: [1, 2, 4, 8, 16, 32]
  max-link-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The highest PCI Express generation that the board can carry.
    minimum: 1
    maximum: 4
  n-fts:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: How many fast training sequences are needed at each speed.
    minItems: 1
    maxItems: 5
  eq-presets-8gts:
    $ref: /schemas/types.yaml#/definitions/uint16-array
    description: The equaliser's preset for each lane at 8 GT/s.
    minItems: 1
    maxItems: 16
  eq-presets-16gts:
    $ref: '#/$defs/presets'
  eq-presets-32gts:
    $ref: '#/$defs/presets'
  eq-presets-64gts:
    $ref: '#/$defs/presets'
  external-facing:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Anyone can plug a device in here, so its DMA is not to be trusted.

  supports-clkreq:
    $ref: /schemas/types.yaml#/definitions/flag
    description: CLKREQ# is wired to the slot.
  aspm-no-l0s:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The link must not enter L0s.
  aspm-no-l1:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The link must not enter L1.
  aspm-no-l1ss:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The link must not enter the substates of L1.
  aspm-l0s-entry-delay-ns:
    description: How long the link is idle before it enters L0s.
  aspm-l1-entry-delay-ns:
    description: How long the link is idle before it enters L1.

  reset-gpios:
    description: The GPIO that drives PERST#.
    maxItems: 1
  wake-gpios:
    description: The GPIO that WAKE# is wired to.
    maxItems: 1
  slot-power-limit-milliwatt:
    description: The most that a card in the slot may draw.
    maxItems: 1
  vpcie12v-supply:
    description: The slot's 12 V.
  vpcie3v3-supply:
    description: The slot's 3.3 V.
  vpcie3v3aux-supply:
    description: The slot's 3.3 V for standby.
  vpcie1v8-supply:
    description: The slot's 1.8 V.

patternProperties:
  '@1?[0-9a-f](,[0-7])?$':
    description: A device on the bus. Its unit address is its device number and, after a comma, its function.
    $ref: pci-device.yaml#

required: [device_type, '#address-cells', '#size-cells', ranges]

additionalProperties: true

$defs:
  presets:
    $ref: /schemas/types.yaml#/definitions/uint8-array
    description: The equaliser's preset for each lane at this speed.
    minItems: 1
    maxItems: 16
