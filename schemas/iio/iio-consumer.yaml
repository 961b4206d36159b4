$id: http://devicetree.org/schemas/iio/iio-consumer.yaml#
$schema: http://devicetree.org/meta-schemas/base.yaml#
title: Devices that use the channels of a sensor or converter

select: true

properties:
  io-channels:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: >-
      The channels, each a provider followed by its #io-channel-cells.
  io-channel-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each channel measures.
  io-backends:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    description: The devices that take a fast converter's data.
  io-backend-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    description: What each back end is for.

dependentRequired:
  io-backend-names: [io-backends]
  io-channel-names: [io-channels]

additionalProperties: true
