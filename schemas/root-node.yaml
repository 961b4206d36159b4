$id: http://devicetree.org/schemas/root-node.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: The root node

properties:
  $nodename:
    const: /
  model:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: The board's name, for people.
  chassis-type:
    description: The kind of product that the board is in.
    enum:
      [
        all-in-one,
        convertible,
        desktop,
        embedded,
        handheld,
        handset,
        laptop,
        server,
        spectacles,
        tablet,
        television,
        watch,
      ]
  '#address-cells':
    enum: [1, 2]
  '#size-cells':
    enum: [1, 2]
  interrupt-parent: true
  dma-coherent: true
  # A memory node has a unit address.
  memory: false

patternProperties:
  '@(0|[1-9a-f][0-9a-f]*)$':
    $ref: dtlens/mapped-device.yaml#

required: [model, compatible, '#address-cells', '#size-cells']

additionalProperties: true
