$id: http://devicetree.org/schemas/simple-bus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: A memory bus that needs no driver
description: Its children are found from the devicetree, and can be used as soon as their addresses are known.

properties:
  $nodename:
    pattern: '^(soc|axi|ahb|apb|localbus|([a-z][a-z0-9-]+-)?bus)(@.+)?$'
  compatible:
    contains:
      const: simple-bus
  '#address-cells':
    enum: [1, 2]
  '#size-cells':
    enum: [1, 2]
  ranges: true
  dma-ranges: true
  nonposted-mmio: true

patternProperties:
  # The address may follow a chip select.
  '@([0-9a-f],)?(0|[1-9a-f][0-9a-f]*)$':
    $ref: dtlens/mapped-device.yaml#

required: [compatible, ranges, '#address-cells', '#size-cells']

additionalProperties:
  description: A child with no address can only be a bus that passes addresses through.
  if:
    type: object
  then:
    required: [ranges]
    properties:
      ranges:
        type: boolean
