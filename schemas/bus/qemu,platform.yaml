$id: http://devicetree.org/schemas/bus/qemu,platform.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: QEMU's bus for devices added on its command line

select:
  required: [compatible]
  properties:
    compatible:
      contains:
        const: qemu,platform

properties:
  compatible:
    items:
      - const: qemu,platform
      - const: simple-bus
  '#address-cells':
    enum: [1, 2]
  '#size-cells':
    enum: [1, 2]
  ranges: true
  interrupt-parent: true
  nonposted-mmio: true

patternProperties:
  '@(0|[1-9a-f][0-9a-f]*)$':
    type: object

required: [compatible, ranges, '#address-cells', '#size-cells']

additionalProperties: false
