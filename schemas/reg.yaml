$id: http://devicetree.org/schemas/reg.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Addresses

select: true

properties:
  reg:
    $ref: /schemas/types.yaml#/definitions/address
    description: |
      Where the device is on its parent's bus. Each entry is an address and a size, in the parent's
      #address-cells and #size-cells.
  '#address-cells':
    description: How many cells make an address in the reg of a child.
    maximum: 3
  '#size-cells':
    description: How many cells make a size in the reg of a child. It is 0 on buses such as I2C and SPI.
    maximum: 2
  ranges:
    description: |
      How the children's addresses appear on the parent's bus. Each entry is a child address, a parent address and
      a size. With no value, the addresses are the same on both sides.
    $ref: '#/$defs/translation'
  dma-ranges:
    description: Like ranges, for the accesses that the children make themselves.
    $ref: '#/$defs/translation'
  reg-io-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The size in bytes of an access to a register, or a mask of the sizes that work.
    minimum: 1
    maximum: 15
  reg-shift:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Registers are 2 to the power of this many bytes apart.
    maximum: 2
  nonposted-mmio:
    $ref: /schemas/types.yaml#/definitions/flag
    description: Writes to the children's registers must wait for an answer.
  little-endian:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The registers have their least significant byte first. This is the usual default.
  big-endian:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The registers have their most significant byte first.
  native-endian:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The registers have the byte order that the CPU runs in.

dependentRequired:
  '#size-cells': ['#address-cells']
  little-endian: [reg]
  big-endian: [reg]
  native-endian: [reg]

# On the usual memory buses, each entry of a child's reg must be whole.
if:
  required: ['#address-cells', '#size-cells']
then:
  allOf:
    - if: { properties: { '#address-cells': { const: 1 }, '#size-cells': { const: 1 } } }
      then: { patternProperties: { '@': { properties: { reg: { items: { minItems: 2, maxItems: 2 } } } } } }
    - if: { properties: { '#address-cells': { const: 2 }, '#size-cells': { const: 1 } } }
      then: { patternProperties: { '@': { properties: { reg: { items: { minItems: 3, maxItems: 3 } } } } } }
    - if: { properties: { '#address-cells': { const: 2 }, '#size-cells': { const: 2 } } }
      then: { patternProperties: { '@': { properties: { reg: { items: { minItems: 4, maxItems: 4 } } } } } }

additionalProperties: true

$defs:
  translation:
    anyOf:
      - $ref: /schemas/types.yaml#/definitions/uint32-matrix
      - $ref: /schemas/types.yaml#/definitions/flag
