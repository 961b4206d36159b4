$id: http://devicetree.org/schemas/iommu/iommu.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices behind an IOMMU

select: true

properties:
  iommus:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The IOMMUs that translate the device's DMA, each followed by its #iommu-cells.
  dma-can-stall:
    $ref: /schemas/types.yaml#/definitions/flag
    description: The device can wait for as long as it takes to mend a translation fault.
  pasid-num-bits:
    description: The width of the address space IDs that the device can tag its DMA with.

additionalProperties: true
