$id: http://devicetree.org/schemas/pci/pci-bus.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: PCI host bridges, under their older name
description: New bindings refer to pci-host-bridge.yaml.

$ref: pci-host-bridge.yaml#

properties:
  reg: true

additionalProperties: true
