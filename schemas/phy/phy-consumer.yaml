$id: http://devicetree.org/schemas/phy/phy-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use PHYs

select: true

properties:
  phys:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The PHYs that carry the device's signals, each followed by its #phy-cells.
  phy-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each PHY is for.

dependentRequired:
  phy-names: [phys]

additionalProperties: true
