$id: http://devicetree.org/schemas/power-domain/power-domain-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices in power domains

select: true

properties:
  power-domains:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The domains that must be on for the device to work, each a provider followed by its #power-domain-cells.
  power-domain-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each domain powers.

dependentRequired:
  power-domain-names: [power-domains]

additionalProperties: true
