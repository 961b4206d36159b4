$id: http://devicetree.org/schemas/pci/pci-iommu.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: IOMMUs of the devices behind a bridge

select: true

properties:
  iommu-map:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: Each entry is a first requester ID, an IOMMU with the first ID as it sees it, and how many IDs.
  iommu-map-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bits of a requester ID that are looked up in iommu-map.
    maximum: 0xffff

additionalProperties: true
