$id: http://devicetree.org/schemas/pci/pci-device.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices on a PCI bus
description: They are found by probing, and need a node only for what probing can't tell.

properties:
  compatible:
    description: '"pciVENDOR,DEVICE" or "pciclass,CLASS", in lower-case hexadecimal.'
    contains:
      pattern: '^pci([0-9a-f]{2,4},[0-9a-f]{1,4}|class,[01][0-9a-f]{3}([0-9a-f]{2})?)$'
  reg:
    description: The device's configuration space.
    items:
      - items:
          - description: The bus number from bit 16, the device from bit 11 and the function from bit 8.
            multipleOf: 0x100
            maximum: 0xffff00
          - { const: 0 }
          - { const: 0 }
          - { const: 0 }
          - { const: 0 }
  assigned-addresses:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: Where the firmware has placed each of the device's regions.
  interrupts:
    description: The interrupt pin, from 1 for INTA to 4 for INTD.
    items:
      - items:
          - { minimum: 1, maximum: 4 }
  interrupts-extended:
    description: Interrupts that bypass the bus.
  vendor-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The vendor ID in the configuration space.
  device-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The device ID in the configuration space.
  wake-gpios:
    description: The GPIO that the device's WAKE# is wired to.
    maxItems: 1
  t-power-on-us:
    description: How long the device needs to leave L1.2.
    maximum: 3100

required: [reg]

additionalProperties: true
