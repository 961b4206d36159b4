$id: http://devicetree.org/schemas/pci/pci-pci-bridge.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: PCI-to-PCI bridges and root ports

allOf:
  - $ref: pci-bus-common.yaml#
  - $ref: pci-device.yaml#

properties:
  compatible:
    contains:
      const: pciclass,0604
  port:
    description: The link to the connector that the bridge leads to.
    $ref: /schemas/graph.yaml#/properties/port

additionalProperties: true
