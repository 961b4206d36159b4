$id: http://devicetree.org/schemas/dma/dma.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use a DMA controller

select: true

properties:
  dmas:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The DMA channels or requests, each a controller followed by its #dma-cells.
  dma-names:
    description: What each entry of dmas is for. "rx" and "tx" may repeat, where several controllers can serve.
    anyOf:
      - uniqueItems: true
      - items:
          enum: [tx, rx]

dependentRequired:
  dma-names: [dmas]

additionalProperties: true
