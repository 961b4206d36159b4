$id: http://devicetree.org/schemas/phy/phy-provider.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: PHYs

select: true

properties:
  '#phy-cells':
    description: How many cells choose one of this node's PHYs.
  phy-supply: true
  phy-type:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The protocol that the PHY is set up for, as a PHY_TYPE_ constant.
    minimum: 1
    maximum: 32

dependentRequired:
  phy-type: ['#phy-cells']

additionalProperties: true
