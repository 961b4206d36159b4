$id: http://devicetree.org/schemas/iommu/iommu-provider.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: IOMMUs

select: true

properties:
  '#iommu-cells':
    description: How many cells tell this IOMMU which device is meant.

additionalProperties: true
