$id: http://devicetree.org/schemas/pci/pci-host-bridge.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: PCI host bridges

allOf:
  - $ref: pci-bus-common.yaml#
  - $ref: pci-iommu.yaml#

properties:
  linux,pci-domain:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: A fixed domain number. Give one to every host bridge or to none.
  msi-map:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: Which MSI controller takes the messages of which devices.
    items:
      items:
        - description: The first requester ID.
        - description: The MSI controller.
        - description: The first ID as the controller sees it.
        - description: How many IDs.
  msi-map-mask:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The bits of a requester ID that are looked up in msi-map.
  vendor-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The vendor ID that the bridge is to report.
  device-id:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The device ID that the bridge is to report.

dependentRequired:
  msi-map-mask: [msi-map]

additionalProperties: true
